package dcflex.grid;

import dcflex.InputException;
import dcflex.internal.Require;
import dcflex.internal.Setting;
import dcflex.internal.Words;
import dcflex.internal.series.Interval;
import java.time.Duration;
import java.time.Instant;
import java.time.Year;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.apache.commons.lang3.IntegerRange;

/**
 * A grid's load over time, and the threshold below which new load must keep the total. By default
 * that follows Duke's <i>Rethinking Load Growth</i> (Norris et al., 2025): the record of June to
 * August applies from April to October, and that of December to February in the other months.
 * Immutable. A grid of the catalogue is read only when its load is needed.
 *
 * <pre>{@code
 * PowerGrid.open("grid/pjm").headroom(0.005)
 * }</pre>
 */
public final class PowerGrid {
  private final String name;
  private final String fingerprint;
  private final Supplier<PowerSeries> whole;
  private final Optional<GridEntry> entry;
  private final OptionalDouble thresholdMw;
  private final Optional<IntegerRange> years;

  private PowerGrid(
      String name,
      String fingerprint,
      Supplier<PowerSeries> whole,
      Optional<GridEntry> entry,
      OptionalDouble thresholdMw,
      Optional<IntegerRange> years) {
    this.name = name;
    this.fingerprint = fingerprint;
    this.whole = whole;
    this.entry = entry;
    this.thresholdMw = thresholdMw;
    this.years = years;
  }

  /** The names that {@link #open} takes, such as {@code grid/pjm}. */
  public static List<String> names() {
    return GridEntry.names();
  }

  /** A grid of the catalogue, with its hourly load of 2016 to 2024. */
  public static PowerGrid open(String name) {
    GridEntry entry = GridEntry.named(name);
    return new PowerGrid(
        entry.get("label"),
        entry.fingerprint(),
        new Once<>(entry::load),
        Optional.of(entry),
        OptionalDouble.empty(),
        Optional.empty());
  }

  /** A grid, feeder or substation with this load. */
  public static PowerGrid of(PowerSeries load) {
    return new PowerGrid(
        load.name(),
        load.fingerprint(),
        () -> load,
        Optional.empty(),
        OptionalDouble.empty(),
        Optional.empty());
  }

  /** Sets one threshold for the whole year, in place of the seasons' records. */
  public PowerGrid thresholdMw(double mw) {
    Require.number(Setting.THRESHOLD_MW, mw, mw > 0, "a number above 0");
    return new PowerGrid(name, fingerprint, whole, entry, OptionalDouble.of(mw), years);
  }

  /** Keeps these years, both included. The thresholds still come from all the years. */
  public PowerGrid years(int first, int last) {
    if (first > last || first < 1 || last > 9999) {
      throw new InputException(
          "%s is %d to %d. Give calendar years, the earlier one first."
              .formatted(Setting.YEARS, first, last));
    }
    return new PowerGrid(
        name, fingerprint, whole, entry, thresholdMw, Optional.of(IntegerRange.of(first, last)));
  }

  /** Its name, such as PJM, or that of its file. */
  public String name() {
    return name;
  }

  /** The licence and credit of a grid of the catalogue. */
  public Optional<String> credit() {
    return entry.map(each -> each.get("licence") + "; " + each.get("credit"));
  }

  /** The MW that Duke's Figure 8 gives a grid of the catalogue, at 0.5% curtailment. */
  public OptionalDouble publishedHeadroomMw() {
    return entry.stream()
        .mapToDouble(each -> Double.parseDouble(each.get("published_mw")))
        .findAny();
  }

  /** Its load in the chosen years. This may download it. */
  public PowerSeries load() {
    PowerSeries all = whole.get();
    return years
        .map(range -> all.between(newYear(range.getMinimum()), newYear(range.getMaximum() + 1)))
        .orElse(all);
  }

  /**
   * Duke's headroom: the largest constant load that can be added, if it gives up this share of its
   * energy to keep the total below the threshold.
   */
  public Headroom headroom(double curtailment) {
    boolean valid = curtailment >= 0 && curtailment < 1;
    Require.number(Setting.CURTAILMENT, curtailment, valid, "a fraction below 1 (0.005 for 0.5%)");
    Thresholds thresholds = thresholds();
    PowerSeries room = roomBelow(thresholds);
    List<String> warnings = new ArrayList<>(thresholds.warnings());
    room.gaps("That time is not counted, though it may hide a peak.").ifPresent(warnings::add);
    return new Headroom(toString(), room, thresholds, curtailment, warnings);
  }

  /** The limit of a new load: what the grid's own load leaves below the threshold. */
  public Limit room() {
    return Limit.room(
        "the room in " + this,
        key(),
        () -> {
          Thresholds thresholds = thresholds();
          return new Limit.Values(roomBelow(thresholds), thresholds.warnings());
        });
  }

  /**
   * The starts of its stretches of highest load, in order and apart: at most one a day, and so many
   * in each calendar year, or a part year's share of those.
   */
  public List<ZonedDateTime> peaks(
      Duration length, int perYear, Predicate<ZonedDateTime> mayBegin) {
    return DailyPeaks.of(load(), length, perYear, mayBegin);
  }

  /** Names the load and every setting that changes an answer, without reading the load. */
  public String key() {
    return "grid=%s;threshold=%s;years=%s"
        .formatted(
            fingerprint, thresholdMw.orElse(Double.NaN), years.map(String::valueOf).orElse("all"));
  }

  private Instant newYear(int year) {
    return Year.of(year).atDay(1).atStartOfDay(whole.get().zone()).toInstant();
  }

  private Thresholds thresholds() {
    if (thresholdMw.isEmpty()) {
      return Thresholds.of(whole.get());
    }
    double kw = 1000 * thresholdMw.getAsDouble();
    double least =
        whole.get().intervals().stream().mapToDouble(Interval::value).min().orElseThrow();
    if (kw <= least) {
      throw new InputException(
          "%s is %s MW, but the load of %s never falls below %s MW. Check the units of both."
              .formatted(
                  Setting.THRESHOLD_MW, Words.amount(kw / 1000), name, Words.amount(least / 1000)));
    }
    return new Thresholds(kw, kw, whole.get().zone(), List.of());
  }

  private PowerSeries roomBelow(Thresholds thresholds) {
    PowerSeries load = load();
    return new PowerSeries(
        name,
        load.intervals().stream()
            .map(
                row ->
                    new Interval(
                        row.start(), row.end(), thresholds.room(row), row.file(), row.line()))
            .toList(),
        load.zone());
  }

  @Override
  public String toString() {
    return name
        + years
            .map(range -> " (%d to %d)".formatted(range.getMinimum(), range.getMaximum()))
            .orElse("");
  }
}
