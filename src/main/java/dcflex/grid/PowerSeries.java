package dcflex.grid;

import dcflex.InputException;
import dcflex.internal.Words;
import dcflex.internal.results.Columns;
import dcflex.internal.results.Schema;
import dcflex.internal.series.Interval;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.codec.digest.DigestUtils;
import tech.tablesaw.api.Table;

/**
 * Power in kW over time: a meter's readings, a grid's load or a limit. A {@link PowerReader} makes
 * it. Immutable.
 */
public final class PowerSeries {
  private final String name;
  private final List<Interval> intervals;
  private final ZoneId zone;

  /** Takes at least one interval, in order of time and with no overlap. */
  PowerSeries(String name, List<Interval> intervals, ZoneId zone) {
    this.name = name;
    this.intervals = intervals;
    this.zone = zone;
  }

  /** The name of its file or table. */
  public String name() {
    return name;
  }

  /** When its first interval begins. */
  public Instant start() {
    return Instant.ofEpochSecond(intervals.get(0).start());
  }

  /** When its last interval ends. */
  public Instant end() {
    return Instant.ofEpochSecond(intervals.get(intervals.size() - 1).end());
  }

  /** The intervals that begin at or after one time, and before another. */
  public PowerSeries between(Instant from, Instant to) {
    List<Interval> kept =
        intervals.stream()
            .filter(
                row -> row.start() >= from.getEpochSecond() && row.start() < to.getEpochSecond())
            .toList();
    if (kept.isEmpty()) {
      throw new InputException(
          "%s has no value from %s to %s. Choose a period within its own, %s to %s."
              .formatted(name, from, to, start(), end()));
    }
    return new PowerSeries(name, kept, zone);
  }

  /** One row for each interval: its start, its hours and its kW. */
  public Table table() {
    return Columns.of(intervals)
        .text(Schema.EVENT_START, row -> Instant.ofEpochSecond(row.start()).toString())
        .number(Schema.HOURS, PowerSeries::hours)
        .number(Schema.LOAD, Interval::value)
        .table(this + ".");
  }

  /** A checksum of its times, values and zone. */
  public String fingerprint() {
    MessageDigest digest = DigestUtils.updateDigest(DigestUtils.getSha256Digest(), zone.getId());
    ByteBuffer bytes = ByteBuffer.allocate(3 * Long.BYTES);
    for (Interval row : intervals) {
      digest.update(
          bytes.clear().putLong(row.start()).putLong(row.end()).putDouble(row.value()).flip());
    }
    return HexFormat.of().formatHex(digest.digest());
  }

  List<Interval> intervals() {
    return intervals;
  }

  /** The zone of its own months, weekdays and hours. */
  ZoneId zone() {
    return zone;
  }

  static double hours(Interval row) {
    return (double) row.seconds() / 3600;
  }

  /** Says where it has no value, and then what follows from that. Empty if it has no gap. */
  Optional<String> gaps(String consequence) {
    int[] after =
        IntStream.range(1, intervals.size()).filter(i -> !gapBefore(i).isZero()).toArray();
    if (after.length == 0) {
      return Optional.empty();
    }
    int longest = after[0];
    Duration all = Duration.ZERO;
    for (int i : after) {
      all = all.plus(gapBefore(i));
      longest = gapBefore(i).compareTo(gapBefore(longest)) > 0 ? i : longest;
    }
    return Optional.of(
        "%s has %s with no value, %s in all. The longest lasts %s from %s, after line %d. %s"
            .formatted(
                name,
                Words.count(after.length, "gap"),
                Words.of(all),
                Words.of(gapBefore(longest)),
                Instant.ofEpochSecond(intervals.get(longest - 1).end()),
                intervals.get(longest - 1).line(),
                consequence));
  }

  private Duration gapBefore(int i) {
    return Duration.ofSeconds(intervals.get(i).start() - intervals.get(i - 1).end());
  }

  @Override
  public String toString() {
    return "%s: %s from %s to %s"
        .formatted(name, Words.count(intervals.size(), "value"), start(), end());
  }
}
