package dcflex.study;

import static dcflex.study.internal.claims.RowSelection.values;

import dcflex.economics.CloudOptions;
import dcflex.economics.Factors;
import dcflex.economics.Valuation;
import dcflex.internal.Words;
import dcflex.internal.results.Columns;
import dcflex.internal.results.Result;
import dcflex.internal.results.ResultColumn;
import dcflex.internal.results.ResultRows;
import dcflex.internal.results.Schema;
import dcflex.internal.results.SettingColumn;
import dcflex.internal.results.Tables;
import dcflex.model.Service;
import dcflex.study.internal.claims.RowSelection;
import dcflex.study.internal.sweep.Averages;
import dcflex.trace.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import org.apache.commons.math3.stat.StatUtils;
import tech.tablesaw.api.Table;

/**
 * Every number that the authors print, beside ours. Each table has the columns "quantity",
 * "authors", "ours" and "difference", which is ours less theirs. Ours is missing where the table
 * given lacks the authors' settings. Their centres are Saturn and ORNL's Titan.
 */
public final class Authors {
  private static final String PICTURE =
      "The authors' numbers are model-read: a language model read them from a picture on Yihong"
          + " Zhou's site.";
  private static final String PAPER = "The authors' numbers are those in the paper.";
  private static final double DELAY = 0.2;

  private record Line(String quantity, double authors, double ours) {}

  private Authors() {}

  /** Figure 1's minimum, maximum and mean of each map, from {@link Study#heatMaps}. */
  public static Table flexibility(Table heatMaps) {
    List<Result> rows = heatMapRows(heatMaps);
    double[] delays = {0, 0.1, 0.2};
    double[][] ai = {{0, 0, 0}, {0, 0.69, 0.26}, {0, 0.70, 0.33}};
    double[][] general = {{0, 0, 0}, {0, 0.68, 0.18}, {0, 0.78, 0.27}};
    List<Line> lines =
        summaries(
            ai,
            general,
            i -> " at " + Words.percent(delays[i]) + " delay",
            (kind, i) -> values(select(rows, kind, delays[i], row -> true), Schema.FLEXIBILITY));
    return table(lines, "Flexibility as a fraction of capacity. " + PICTURE);
  }

  private static List<Result> heatMapRows(Table table) {
    return read(table, Schema.KIND, Schema.MAX_DELAY, Schema.FLEXIBILITY);
  }

  /** Each cell of the AI centre's map at 20% delay, from {@link Study#heatMaps}. */
  public static Table cells(Table heatMaps) {
    List<Result> rows = heatMapRows(heatMaps);
    ResultRows published = Study.authorsRows();
    List<Line> lines = new ArrayList<>();
    for (Result cell : published.rows()) {
      List<Result> ours = select(rows, Kind.AI, DELAY, row -> row.call().sameAs(cell.call()));
      String service =
          Words.of(cell.call().hours()) + " h x " + Words.amount(cell.call().perYear()) + " a year";
      lines.add(
          new Line(
              service, cell.flexibility().value(), RowSelection.mean(ours, Schema.FLEXIBILITY)));
    }
    return table(lines, "The AI centre's flexibility at 20% delay. " + published.caption());
  }

  /** The mean utilisation of Figure 1's two centres, from {@link Study#utilisation}. */
  public static Table utilisation(Table utilisation) {
    Tables.requireColumns(utilisation, List.of(Schema.KIND, Schema.UTILISATION));
    List<Line> lines = new ArrayList<>();
    for (Kind kind : Kind.values()) {
      Table own = Tables.where(utilisation, Schema.KIND.name(), kind.name());
      lines.add(
          new Line(
              name(kind) + ": mean utilisation", 0.81, StatUtils.mean(Schema.UTILISATION.in(own))));
    }
    return table(lines, PAPER);
  }

  /**
   * Figure 2's minimum, maximum and mean of each map at the published P50, from {@link
   * Study#costMaps}.
   */
  public static Table costs(Table costMaps) {
    List<Result> rows = atMedian(read(costMaps, Schema.KIND, Schema.SHARE, Schema.COST));
    double[] shares = {0.3, 0.6, 1};
    double[][] ai = {{5.86, 6.73, 5.96}, {5.89, 8.45, 6.19}, {6.0, 11.83, 7.9}};
    double[][] general = {{12.44, 16.06, 12.77}, {13.06, 18.79, 13.88}, {17.11, 27.24, 21.61}};
    List<Line> lines =
        summaries(
            ai,
            general,
            i -> " for " + Words.percent(shares[i]) + " of the maximum",
            (kind, i) ->
                values(
                    select(rows, kind, DELAY, row -> row.cost().share() == shares[i]),
                    Schema.COST));
    return table(lines, "USD/kWh at 20% delay and the published P50. " + PICTURE);
  }

  /** Figure 3's percentiles and numbers of samples, and two medians that its box plots show. */
  public static Table factors(CloudOptions options) {
    List<Line> lines = new ArrayList<>();
    for (Kind kind : Kind.values()) {
      Factors theirs = Factors.published(kind);
      Factors ours = options.factors(kind);
      lines.add(new Line(name(kind) + ": samples", theirs.samples(), ours.samples()));
      lines.add(new Line(name(kind) + ": P25 of the factor", theirs.p25(), ours.p25()));
      lines.add(new Line(name(kind) + ": P50 of the factor", theirs.p50(), ours.p50()));
      lines.add(new Line(name(kind) + ": P75 of the factor", theirs.p75(), ours.p75()));
    }
    Table pairs = Tables.where(options.samples(), Schema.KIND.name(), Kind.GENERAL.name());
    double reduction = StatUtils.percentile(Schema.PRICE_REDUCTION.in(pairs), 50);
    double rent = StatUtils.percentile(options.pricesPerPower(Kind.GENERAL), 50);
    lines.add(new Line("General-purpose: median A", 0.9, reduction));
    lines.add(new Line("General-purpose: median R/G (USD/kWh)", 12, rent));
    return table(lines, PAPER + " The last two are rough, being model-read from their box plots.");
  }

  /** Figure 6's one printed coefficient, from {@link Study#panel}. */
  public static Table correlation(Table panel) {
    Result.Call call = Averages.call(Service.CONGESTION_MANAGEMENT);
    List<Result> rows =
        RowSelection.readUnswept(panel, Set.of(), Schema.FLEXIBILITY, Schema.UTILISATION_SD);
    List<Result> centres =
        RowSelection.panels(rows).stream()
            .filter(
                own -> own.get(0).call().sameAs(call) && own.get(0).settings().maxDelay() == DELAY)
            .findFirst()
            .orElse(List.of());
    double r = RowSelection.pearson(centres, Schema.UTILISATION_SD, Schema.FLEXIBILITY).r();
    String quantity = "Pearson's r of utilisation SD and flexibility, for congestion management";
    return table(List.of(new Line(quantity, -0.87, r)), PAPER);
  }

  /** Figure 7's lowest cost, from {@link Study#costMaps} with dynamic quota. */
  public static Table quota(Table costMaps) {
    List<Result> rows =
        RowSelection.where(
            atMedian(read(costMaps, Schema.COST)),
            row -> row.settings().dynamicQuota() == Study.STORED_QUOTA);
    double lowest = StatUtils.min(values(rows, Schema.COST));
    return table(
        List.of(new Line("Lowest cost with dynamic quota (USD/kWh)", 0.05, lowest)), PAPER);
  }

  private static List<Result> atMedian(List<Result> rows) {
    Valuation median = Valuation.published(50);
    return RowSelection.where(
        rows,
        row ->
            row.cost().pricing().aiFactor() == median.ai()
                && row.cost().pricing().generalFactor() == median.general());
  }

  /**
   * The rows of one kind of centre at this delay limit, with no dynamic quota, that pass a test.
   */
  private static List<Result> select(
      List<Result> rows, Kind kind, double delay, Predicate<Result> test) {
    return rows.stream()
        .filter(
            row ->
                row.centre().ai() == (kind == Kind.AI)
                    && row.settings().maxDelay() == delay
                    && row.settings().dynamicQuota() == 0)
        .filter(test)
        .toList();
  }

  /** The minimum, maximum and mean of each map, whose printed values stand in that order. */
  private static List<Line> summaries(
      double[][] ai,
      double[][] general,
      IntFunction<String> title,
      BiFunction<Kind, Integer, double[]> cells) {
    List<Line> lines = new ArrayList<>();
    for (Kind kind : Kind.values()) {
      for (int i = 0; i < ai.length; i++) {
        double[] printed = (kind == Kind.AI ? ai : general)[i];
        double[] ours = cells.apply(kind, i);
        String map = name(kind) + title.apply(i);
        lines.add(new Line(map + ": min", printed[0], StatUtils.min(ours)));
        lines.add(new Line(map + ": max", printed[1], StatUtils.max(ours)));
        lines.add(new Line(map + ": mean", printed[2], StatUtils.mean(ours)));
      }
    }
    return lines;
  }

  private static String name(Kind kind) {
    return Words.kind(kind == Kind.AI);
  }

  private static Table table(List<Line> lines, String caption) {
    boolean lacking = lines.stream().anyMatch(line -> Double.isNaN(line.ours));
    return Columns.of(lines)
        .text("quantity", Line::quantity)
        .number("authors", Line::authors)
        .number("ours", Line::ours)
        .number("difference", line -> line.ours - line.authors)
        .table(
            caption
                + (lacking ? " Our column is empty where your settings differ from theirs." : ""));
  }

  private static List<Result> read(Table table, ResultColumn... required) {
    return RowSelection.readUnswept(
        table, Set.of(SettingColumn.MAX_DELAY, SettingColumn.DYNAMIC_QUOTA), required);
  }
}
