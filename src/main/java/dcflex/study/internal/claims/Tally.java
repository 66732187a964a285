package dcflex.study.internal.claims;

import dcflex.internal.Words;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** The verdicts on one statement in each of several cases, such as the cells of a heat map. */
record Tally(int holds, int fails, int undecided) {
  /** Judges each case. */
  static <T> Tally of(List<T> cases, Function<T, Verdict> rule) {
    return of(cases.stream().map(rule));
  }

  /** Cases with no data are left out. */
  static Tally of(Stream<Verdict> cases) {
    List<Verdict> verdicts = cases.toList();
    return new Tally(
        Collections.frequency(verdicts, Verdict.HOLDS),
        Collections.frequency(verdicts, Verdict.DIFFERS),
        Collections.frequency(verdicts, Verdict.UNDECIDED));
  }

  int total() {
    return holds + fails + undecided;
  }

  /** For the claim that the statement is true in every case. */
  Verdict everywhere() {
    return fails > 0 ? Verdict.DIFFERS : otherwise(Verdict.HOLDS);
  }

  /** For the claim that the statement is true in one case at least. */
  Verdict somewhere() {
    return holds > 0 ? Verdict.HOLDS : otherwise(Verdict.DIFFERS);
  }

  private Verdict otherwise(Verdict ifAllDecided) {
    if (total() == 0) {
      return Verdict.NO_DATA;
    }
    return undecided > 0 ? Verdict.UNDECIDED : ifAllDecided;
  }

  /** Says how far the statement holds, as in "true in 335 of 336 cases, undecided in 1". */
  String words(String noun) {
    return "true in %d of %s".formatted(holds, Words.count(total(), noun))
        + (fails > 0 ? ", false in " + fails : "")
        + (undecided > 0 ? ", undecided in " + undecided : "");
  }
}
