package dcflex.internal;

import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Collectors;

/**
 * A setting that a message can tell the user to change. It prints as the Java method that sets it,
 * unless an edge such as the command line has supplied its own wording. Put it into a message when
 * that is made, never into a constant, which would keep the wording of the first caller.
 */
public enum Setting {
  // Files and their notation
  TIMEZONE("Notation.in"),
  DATES("Notation.with", "Notation.Dates"),
  DECIMALS("Notation.with", "Notation.Decimals"),
  TIME_UNIT("Notation.with", "Notation.TimeUnit"),
  DURATION_UNIT("Notation.with", "Notation.DurationUnit"),
  REPEATED_HOUR("Notation.with", "Notation.RepeatedHour"),
  ENCODING("Notation.encoding"),
  SHEET("Notation.sheet"),

  // Job logs
  FORMAT("TraceReader.format"),
  COLUMN("TraceReader.column"),
  HEADER("TraceReader.header"),
  RESOURCE("TraceReader.resource"),
  SHARDS_PER_GPU("TraceReader.shardsPerGpu"),
  GPU_TRES("TraceReader.gpuTres"),
  CAPACITY("DataCentre.withCapacity"),
  START("DataCentre.withWindow"),
  DAYS("DataCentre.withWindow"),
  REPLAY("DataCentre.replayed"),

  // Prices
  PRICE_COLUMN("PriceReader.column"),
  PRICE_LOCATION("PriceReader.location"),
  PRICE_WHERE("PriceReader.where"),
  PRICE_UNIT("PriceReader.unit"),
  PRICE_TIMEZONE("PriceReader.zone"),
  PRICE_STAMPS("PriceReader.stamps"),
  PRICE_HEADER("PriceReader.header"),
  PRICE_TIME("PriceReader.time"),
  EXCHANGE_RATE("PriceReader.exchangeRate"),

  // The workload
  STEP("Workload.step"),
  HORIZON_DAYS("Workload.horizon"),
  GROUPS("Workload.groups"),
  PROTECT_FROM("Workload.protectFromSize"),
  QUEUE_TIME("Workload.queueTime"),

  // The paper's model
  DURATION("Service.of"),
  FREQUENCY("Service.of"),
  MAX_DELAY("Flexibility.maxDelay"),
  PREEMPTION_MINUTES("Flexibility.preemption"),
  DYNAMIC_QUOTA("Flexibility.dynamicQuota"),
  THREADS("Flexibility.threads"),
  SHARE("Target.share"),
  TARGET_KW("Target.kilowatts"),
  GAP("MinimumCost.gap"),
  TIME_LIMIT("MinimumCost.timeLimit"),
  PRICE_REDUCTION("Tariff.withPriceReduction"),
  HOURLY_PRICE("Tariff.withHourlyPrice"),
  POWER_KW("Tariff.withPowerKw"),
  ENERGY_PRICE("Tariff.withEnergyPrice"),

  // Power
  IDLE_KW("PowerModel.withIdleKw"),
  FIXED_POWER_KW("PowerModel.withFixedKw"),
  PUE("PowerModel.withPue"),
  POWER_CURVE("Flexibility.powerCurve"),

  // The controller
  NOTICE("Operation.notice"),
  BASELINE("Operation.baseline"),
  ADJUSTMENT("LikeDays.adjusted"),
  ADJUSTMENT_CAP("LikeDays.cappedAt"),
  REFERENCE("Operation.reference"),
  REBOUND("Operation.rebound"),
  RECOVERY("Operation.rebound"),
  RELIABILITY("Operation.reliability"),
  MAX_LATE_WORK("Operation.maxLateWork"),
  MAX_OVERRUN("Operation.maxOverrun"),
  BACK_TEST_PERIOD("Operation.backTest"),
  DRAWS("Operation.draws"),
  OFFER("Operation.simulate"),

  // Power over time, grids and connections
  SERIES_COLUMN("PowerReader.column"),
  SERIES_LOCATION("PowerReader.location"),
  SERIES_WHERE("PowerReader.where"),
  SERIES_UNIT("PowerReader.unit"),
  SERIES_TIMEZONE("PowerReader.zone"),
  SERIES_STAMPS("PowerReader.stamps"),
  SERIES_HEADER("PowerReader.header"),
  SERIES_TIME("PowerReader.time"),
  THRESHOLD_MW("PowerGrid.thresholdMw"),
  YEARS("PowerGrid.years"),
  CURTAILMENT("PowerGrid.headroom"),
  LIMIT_KW("Limit.constant"),
  MEAN_MW("Connection.meanMw"),
  BATTERY_KW("Battery.of"),
  BATTERY_KWH("Battery.of"),
  BATTERY_EFFICIENCY("Battery.withEfficiency"),

  // Sweeps
  RECOMPUTE("Batch.recompute"),
  SLURM("Batch.runOnSlurm"),
  PARTS("Batch.runOnSlurm"),
  SBATCH("Batch.runOnSlurm");

  /** Words a setting and the values to give it, of which there may be none. */
  public interface Wording extends BiFunction<Setting, List<Object>, String> {}

  private static volatile Wording wording = Setting::inJava;

  private final String method;
  private final String argumentType;

  Setting(String method) {
    this(method, "");
  }

  /** For a method that takes several settings, and tells them apart by the argument's type. */
  Setting(String method, String argumentType) {
    this.method = method;
    this.argumentType = argumentType;
  }

  /** Words every setting in this way from now on, and returns the way that it replaces. */
  public static Wording wordWith(Wording caller) {
    Wording before = wording;
    wording = caller;
    return before;
  }

  /** The setting with the values that the user should give it: texts, numbers or constants. */
  public String to(Object... values) {
    return wording.apply(this, List.of(values));
  }

  @Override
  public String toString() {
    return to();
  }

  private String inJava(List<Object> values) {
    String arguments =
        values.isEmpty()
            ? argumentType
            : values.stream().map(Setting::literal).collect(Collectors.joining(", "));
    return arguments.isEmpty() ? method : method + "(" + arguments + ")";
  }

  private static String literal(Object value) {
    if (value instanceof Enum<?> constant) {
      Class<?> type = constant.getDeclaringClass();
      return type.getCanonicalName().substring(type.getPackageName().length() + 1)
          + "."
          + constant.name();
    }
    return value instanceof String ? "\"" + value + "\"" : value.toString();
  }
}
