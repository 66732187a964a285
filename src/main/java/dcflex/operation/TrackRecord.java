package dcflex.operation;

import dcflex.internal.Words;
import dcflex.internal.parse.CsvTable;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVRecord;

/**
 * How often amounts to sign held in the period after the window that they were chosen on. The
 * record of a {@link Promise} is from the half of the catalogue's traces that played no part in
 * choosing the method, for periods of 28 days.
 *
 * @param trials the amounts above 0 that were tried
 * @param held those that kept to every limit in the next period, in the mean over its draws
 * @param kept the mean of the amount to sign over the window's own offer, where that was above 0
 * @param offers the windows whose own offer was above 0
 * @param offersHeld those whose own offer, with no margin, held in the next period
 * @param payInRange under a contract, the trials whose pay in the next period lay in the range
 *     given
 */
public record TrackRecord(
    int trials, int held, double kept, int offers, int offersHeld, int payInRange) {
  /** The length of the periods in the shipped records. */
  public static final Duration PERIOD = Duration.ofDays(28);

  /** A shorter window cannot show how its jobs change, and so gives no amount to sign. */
  public static final Duration SHORTEST_WINDOW = Duration.ofDays(14);

  private static final Map<String, TrackRecord> SHIPPED =
      CsvTable.shipped("operation/track-record-v1.tsv").stream()
          .collect(Collectors.toMap(row -> row.get("terms"), TrackRecord::read));

  /** The record of these trials. */
  public static TrackRecord of(List<RollingTest.Trial> all) {
    List<RollingTest.Trial> offered = all.stream().filter(trial -> trial.offer() > 0).toList();
    return new TrackRecord(
        count(offered, trial -> trial.toSign() > 0),
        count(offered, RollingTest.Trial::toSignHeld),
        offered.stream()
            .mapToDouble(trial -> trial.toSign() / trial.offer())
            .average()
            .orElse(Double.NaN),
        offered.size(),
        count(offered, RollingTest.Trial::offerHeld),
        count(offered, RollingTest.Trial::payInRange));
  }

  private static int count(List<RollingTest.Trial> trials, Predicate<RollingTest.Trial> test) {
    return (int) trials.stream().filter(test).count();
  }

  /**
   * The shipped record for calls of two hours once a day. That of {@link BaselineRule#TEN_IN_TEN}
   * is with an additive adjustment.
   */
  public static TrackRecord under(BaselineRule rule) {
    return shipped(rule.toString());
  }

  /** The shipped record of the example contracts together. */
  public static TrackRecord ofContracts() {
    return shipped("contracts");
  }

  private static TrackRecord shipped(String terms) {
    return Objects.requireNonNull(SHIPPED.get(terms), terms);
  }

  private static TrackRecord read(CSVRecord row) {
    ToIntFunction<String> count = name -> Integer.parseInt(row.get(name));
    return new TrackRecord(
        count.applyAsInt("trials"),
        count.applyAsInt("held"),
        Double.parseDouble(row.get("kept")),
        count.applyAsInt("offers"),
        count.applyAsInt("offers_held"),
        count.applyAsInt("pay_in_range"));
  }

  @Override
  public String toString() {
    return "On public job logs under similar terms, amounts chosen in this way held through the next %s in %d of %s."
        .formatted(Words.of(PERIOD), held, Words.count(trials, "trial"));
  }
}
