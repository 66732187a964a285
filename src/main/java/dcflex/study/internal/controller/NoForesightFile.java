package dcflex.study.internal.controller;

import dcflex.internal.io.AtomicFile;
import dcflex.internal.results.Columns;
import dcflex.internal.results.Tables;
import dcflex.internal.store.Computation;
import dcflex.internal.store.Store;
import dcflex.study.internal.controller.CentreResults.ByDay;
import dcflex.study.internal.controller.CentreResults.Promises;
import dcflex.study.internal.controller.CentreResults.SecondHalf;
import dcflex.study.internal.sweep.StoredPromise;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.codec.digest.DigestUtils;

/**
 * The format no-foresight-v1, which {@code dcflex no-foresight} writes: one named number a row, to
 * six decimals, under a longer key than the store's. A number that is NaN has no row.
 */
final class NoForesightFile {
  private static final List<String> HEADER = List.of("key", "centre", "name", "value");
  private static final List<String> PROMISES =
      List.of(
          "best mean",
          "promise",
          "cost of the promise",
          "promise with run times known",
          "promise below a level");
  private static final List<String> SECOND_HALF =
      List.of(
          "promise from the first half",
          "calls met in the second half",
          "late work in the second half",
          "held in the second half",
          "draws that held in the second half");

  private NoForesightFile() {}

  /**
   * Gives the store what it lacks of these results, where such a file in its folder has them. A
   * result that only release 0.2 has computed keeps that release's key, which the answer then has.
   */
  static CentreResults adopt(Store store, CentreResults centre) {
    return new CentreResults(
        centre.settings(),
        adopt(
            store, centre.byDay(), days(centre), v -> new ByDay(alternate(v, 1), alternate(v, 0))),
        adopt(store, centre.promises(), PROMISES, v -> new Promises(v[0], v[1], v[2], v[3], v[4])),
        adopt(
            store,
            centre.secondHalf(),
            SECOND_HALF,
            v -> new SecondHalf(v[0], v[1], v[2], v[3] > 0, v[4])),
        centre.metered());
  }

  private static <R extends Record> Computation<R> adopt(
      Store store, Computation<R> current, List<String> names, Function<double[], R> row) {
    Computation<R> released =
        new Computation<>(
            current.kind(),
            current.type(),
            current.settings().map(key -> key.replace(StoredPromise.SEARCH_VERSION, "")),
            current.input(),
            current.download(),
            current.work());
    for (Computation<R> result : List.of(current, released)) {
      Map<String, Double> found = new HashMap<>();
      store
          .files("no-foresight-v1", HEADER)
          .all(key(result))
          .forEach(line -> found.put(line.text("name"), line.number("value")));
      if (!found.isEmpty() && !store.has(result)) {
        store.put(
            result,
            row.apply(
                names.stream()
                    .mapToDouble(name -> found.getOrDefault(name, Double.NaN))
                    .toArray()));
      }
      if (store.has(result)) {
        return result;
      }
    }
    return current;
  }

  /** Computes every result anew, and writes those that have a key. */
  static void write(Path file, List<CentreResults> centres, int threads) {
    AtomicFile.requireWritable(file);
    List<Line> lines = new ArrayList<>();
    for (CentreResults centre : centres) {
      ByDay days = centre.byDay().work().apply(threads);
      double[] daily = new double[2 * days.calls().size()];
      for (int day = 0; day < days.calls().size(); day++) {
        boolean called = days.calls().get(day) > 0;
        daily[2 * day] = called ? days.delivered().get(day) : Double.NaN;
        daily[2 * day + 1] = called ? days.calls().get(day) : Double.NaN;
      }
      lines.addAll(lines(centre, centre.byDay(), days(centre), daily));
      Promises p = centre.promises().work().apply(threads);
      double[] promises = {p.bestMean(), p.promise(), p.cost(), p.runTimesKnown(), p.fixedLevel()};
      lines.addAll(lines(centre, centre.promises(), PROMISES, promises));
      SecondHalf s = centre.secondHalf().work().apply(threads);
      double held = s.offer() == 0 ? Double.NaN : s.held() ? 1 : 0;
      double[] tried = {s.offer(), s.callsMet(), s.lateWork(), held, s.drawsHeld()};
      lines.addAll(lines(centre, centre.secondHalf(), SECOND_HALF, tried));
    }
    Columns<Line> table =
        Columns.of(lines)
            .text("key", Line::key)
            .text("centre", Line::centre)
            .text("name", Line::name);
    AtomicFile.write(
        file,
        Tables.csv(table.number("value", line -> Math.rint(1e6 * line.value) / 1e6).table("")));
  }

  private record Line(String key, String centre, String name, double value) {}

  private static List<Line> lines(
      CentreResults centre, Computation<?> result, List<String> names, double[] values) {
    return IntStream.range(0, values.length)
        .mapToObj(i -> new Line(key(result), centre.centre().label(), names.get(i), values[i]))
        .filter(line -> !line.key.isEmpty() && !Double.isNaN(line.value))
        .toList();
  }

  private static String key(Computation<?> result) {
    return result.settings().map(all -> DigestUtils.sha256Hex(all).substring(0, 20)).orElse("");
  }

  private static List<String> days(CentreResults centre) {
    return IntStream.rangeClosed(1, ByDay.days(centre.settings()))
        .boxed()
        .flatMap(day -> Stream.of("delivered on day " + day, "calls on day " + day))
        .toList();
  }

  /** Every other value from {@code first} on; a day with no call has 0. */
  private static List<Double> alternate(double[] values, int first) {
    return IntStream.range(0, values.length / 2)
        .mapToObj(day -> values[2 * day + first])
        .map(value -> value.isNaN() ? 0 : value)
        .toList();
  }
}
