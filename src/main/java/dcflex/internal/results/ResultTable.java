package dcflex.internal.results;

import static java.util.Map.entry;

import dcflex.InputException;
import dcflex.internal.results.Result.Basis;
import dcflex.internal.results.Result.Call;
import dcflex.internal.results.Result.Centre;
import dcflex.internal.results.Result.Cost;
import dcflex.internal.results.Result.Load;
import dcflex.internal.results.Result.Mean;
import dcflex.internal.results.Result.Pricing;
import dcflex.internal.results.Result.Settings;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tech.tablesaw.api.Table;

/**
 * The layouts in which {@link Result} rows become public tables. New columns go at the end, so that
 * released programs find the others in their places.
 */
public enum ResultTable {
  HEAT_MAPS(maxima(Schema.MAX_DELAY, Schema.HOURS, Schema.PER_YEAR)),
  SERVICES(maxima(Schema.SERVICE, Schema.HORIZON_DAYS, Schema.GROUPS)),
  COST_MAPS(costs(Schema.SHARE, Schema.HOURS, Schema.PER_YEAR, Schema.ENERGY_PART)),
  PANEL(
      costs(
          Schema.SERVICE,
          Schema.CAPACITY,
          Schema.FLEXIBILITY,
          Schema.LOW,
          Schema.HIGH,
          Schema.MEAN_UTILISATION,
          Schema.UTILISATION_SD,
          Schema.STANDARD_ERROR));

  private static final String AI = "AI";
  private static final String GENERAL = "GENERAL";
  private static final String INFERRED = "inferred";

  /**
   * Every layout ends with those of these columns that it does not have yet, and then with the
   * other settings.
   */
  private static final List<ResultColumn> SETTINGS_AND_BASIS =
      List.of(
          Schema.HOURS,
          Schema.PER_YEAR,
          Schema.MAX_DELAY,
          Schema.DYNAMIC_QUOTA,
          Schema.HORIZONS,
          Schema.DRAWS,
          Schema.SOURCE,
          Schema.SIMULATED_PER_YEAR);

  private static final Map<ResultColumn, SettingColumn> SETTINGS =
      Stream.of(SettingColumn.values())
          .collect(Collectors.toMap(SettingColumn::column, each -> each));

  private static final Map<Category, Function<Result, String>> TEXTS =
      Map.of(
          Schema.CENTRE, row -> row.centre().name(),
          Schema.KIND, row -> row.centre().ai() ? AI : GENERAL,
          Schema.CAPACITY, row -> row.centre().capacityInferred() ? INFERRED : "known",
          Schema.SERVICE, row -> row.call().label(),
          Schema.VALUATION, row -> row.cost().pricing().label(),
          Schema.SOURCE, row -> row.basis().source().toString());

  private static final Map<Quantity, ToDoubleFunction<Result>> NUMBERS =
      Map.ofEntries(
          entry(Schema.HOURS, row -> row.call().hours()),
          entry(Schema.PER_YEAR, row -> row.call().perYear()),
          entry(Schema.SIMULATED_PER_YEAR, row -> row.basis().callsPerYear()),
          entry(Schema.HORIZONS, row -> knownOrMissing(row.basis().horizons())),
          entry(Schema.DRAWS, row -> knownOrMissing(row.basis().draws())),
          entry(Schema.FLEXIBILITY, row -> row.flexibility().value()),
          entry(Schema.STANDARD_ERROR, row -> row.flexibility().standardError()),
          entry(Schema.LOW, row -> row.flexibility().low()),
          entry(Schema.HIGH, row -> row.flexibility().high()),
          entry(Schema.SHARE, row -> row.cost().share()),
          entry(Schema.AI_FACTOR, row -> row.cost().pricing().aiFactor()),
          entry(Schema.GENERAL_FACTOR, row -> row.cost().pricing().generalFactor()),
          entry(Schema.COST, row -> row.cost().value()),
          entry(Schema.COST_LOW, row -> row.cost().mean().low()),
          entry(Schema.COST_HIGH, row -> row.cost().mean().high()),
          entry(Schema.ENERGY_PART, row -> row.cost().energy()),
          entry(Schema.BOUND, row -> row.cost().bound()),
          entry(Schema.GAP, row -> row.cost().gap()),
          entry(Schema.MEAN_UTILISATION, row -> row.load().mean()),
          entry(Schema.UTILISATION_SD, row -> row.load().deviation()));

  @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
  private final List<ResultColumn> leading;

  ResultTable(List<ResultColumn> leading) {
    this.leading = leading;
  }

  private static List<ResultColumn> maxima(ResultColumn... own) {
    return around(
        List.of(Schema.CENTRE),
        own,
        List.of(Schema.FLEXIBILITY, Schema.LOW, Schema.HIGH, Schema.STANDARD_ERROR, Schema.KIND));
  }

  private static List<ResultColumn> costs(ResultColumn... own) {
    return around(
        List.of(
            Schema.CENTRE,
            Schema.KIND,
            Schema.VALUATION,
            Schema.COST,
            Schema.COST_LOW,
            Schema.COST_HIGH,
            Schema.BOUND,
            Schema.GAP),
        own,
        List.of(Schema.AI_FACTOR, Schema.GENERAL_FACTOR));
  }

  private static List<ResultColumn> around(
      List<ResultColumn> first, ResultColumn[] own, List<ResultColumn> last) {
    return Stream.of(first, List.of(own), last).flatMap(List::stream).toList();
  }

  public Table write(List<Result> rows, String caption) {
    Set<ResultColumn> columns = new LinkedHashSet<>(leading);
    columns.addAll(SETTINGS_AND_BASIS);
    Stream.of(SettingColumn.values()).forEach(setting -> columns.add(setting.column()));
    Columns<Result> table = Columns.of(rows);
    for (ResultColumn column : columns) {
      if (column instanceof Quantity quantity) {
        table.number(quantity, value(quantity));
      } else {
        table.text(column.name(), text(column));
      }
    }
    return table.table(caption);
  }

  /** The part of a row that this column shows. */
  public static ToDoubleFunction<Result> value(Quantity column) {
    SettingColumn setting = SETTINGS.get(column);
    return setting == null
        ? Objects.requireNonNull(NUMBERS.get(column), column.name())
        : row -> row.settings().get(setting).number();
  }

  private static Function<Result, String> text(ResultColumn column) {
    SettingColumn setting = SETTINGS.get(column);
    return setting == null
        ? Objects.requireNonNull(TEXTS.get(column), column.name())
        : row -> row.settings().get(setting).text();
  }

  /**
   * Reads a table that a user may have filtered, sorted or joined. Columns of other origin are
   * ignored. A row that a join has repeated counts once, and one that lacks a required number not
   * at all.
   */
  public static List<Result> read(Table table, List<? extends ResultColumn> required) {
    Tables.requireColumns(table, required);
    List<Integer> rows =
        IntStream.range(0, table.rowCount())
            .filter(row -> required.stream().noneMatch(column -> column.lacks(table, row)))
            .boxed()
            .toList();
    List<Settings> settings = settings(table, rows);
    return IntStream.range(0, rows.size())
        .mapToObj(i -> read(table, rows.get(i), settings.get(i)))
        .distinct()
        .toList();
  }

  /** The settings in each of these rows. */
  static List<Settings> settings(Table table, List<Integer> rows) {
    List<SettingColumn> present =
        Stream.of(SettingColumn.values()).filter(each -> each.column().isIn(table)).toList();
    List<Settings> settings = new ArrayList<>();
    for (int row : rows) {
      Map<SettingColumn, SettingColumn.Value> values = new EnumMap<>(SettingColumn.class);
      present.forEach(each -> values.put(each, each.at(table, row)));
      settings.add(new Settings(values));
    }
    return settings;
  }

  private static Result read(Table table, int row, Settings settings) {
    return new Result(
        new Centre(
            Schema.CENTRE.at(table, row),
            isAi(Schema.KIND.at(table, row)),
            Schema.CAPACITY.at(table, row).equals(INFERRED)),
        settings,
        new Call(
            Schema.HOURS.at(table, row),
            Schema.PER_YEAR.at(table, row),
            Schema.SERVICE.at(table, row)),
        new Basis(
            (int) Schema.HORIZONS.at(table, row),
            (int) Schema.DRAWS.at(table, row),
            Schema.SIMULATED_PER_YEAR.at(table, row),
            Result.Source.of(Schema.SOURCE.at(table, row))),
        new Mean(
            Schema.FLEXIBILITY.at(table, row),
            Schema.STANDARD_ERROR.at(table, row),
            Schema.LOW.at(table, row),
            Schema.HIGH.at(table, row)),
        new Cost(
            Schema.SHARE.at(table, row),
            new Pricing(
                Schema.AI_FACTOR.at(table, row),
                Schema.GENERAL_FACTOR.at(table, row),
                Schema.VALUATION.at(table, row)),
            new Mean(
                Schema.COST.at(table, row),
                Double.NaN,
                Schema.COST_LOW.at(table, row),
                Schema.COST_HIGH.at(table, row)),
            Schema.ENERGY_PART.at(table, row),
            Schema.BOUND.at(table, row)),
        new Load(Schema.MEAN_UTILISATION.at(table, row), Schema.UTILISATION_SD.at(table, row)));
  }

  private static boolean isAi(String kind) {
    if (!List.of(AI, GENERAL, "").contains(kind)) {
      throw new InputException(
          "The column 'kind' holds '%s'. Write %s or %s.".formatted(kind, AI, GENERAL));
    }
    return kind.equals(AI);
  }

  private static double knownOrMissing(int count) {
    return count > 0 ? count : Double.NaN;
  }
}
