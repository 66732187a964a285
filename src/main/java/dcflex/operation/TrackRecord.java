package dcflex.operation;

import dcflex.internal.Words;
import dcflex.internal.parse.CsvTable;
import java.time.Duration;
import java.util.List;
import java.util.function.Predicate;

/**
 * How often amounts to sign held in the period after the window that they were chosen on. The
 * record of a {@link Promise} is from the half of the catalogue's traces that played no part in
 * choosing the method, for periods of 28 days. It has no trials where such terms were not tested.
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
    return CsvTable.shipped("operation/track-record-v1.tsv").stream()
        .filter(row -> row.get("terms").equals(terms))
        .map(
            row ->
                new TrackRecord(
                    Integer.parseInt(row.get("trials")),
                    Integer.parseInt(row.get("held")),
                    Double.parseDouble(row.get("kept")),
                    Integer.parseInt(row.get("offers")),
                    Integer.parseInt(row.get("offers_held")),
                    Integer.parseInt(row.get("pay_in_range"))))
        .findAny()
        .orElseGet(() -> of(List.of()));
  }

  @Override
  public String toString() {
    if (trials == 0) {
      return "How often such amounts hold under these terms has not been measured on public job"
          + " logs. A back-test can measure it on a long log of your own.";
    }
    return "On public job logs under similar terms, amounts chosen in this way held through the next %s in %d of %s."
        .formatted(Words.of(PERIOD), held, Words.count(trials, "trial"));
  }
}
