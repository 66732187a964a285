package dcflex.internal.results;

import dcflex.internal.statistics.Estimate;
import dcflex.internal.statistics.Range;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import org.apache.commons.lang3.EnumUtils;
import org.apache.commons.lang3.math.NumberUtils;
import org.apache.commons.math3.stat.StatUtils;

/**
 * One row of a study: a centre's flexibility for one service, or its cost, or both, with the
 * settings and the basis. A number that is not part of the result is NaN. {@link ResultTable} turns
 * these rows into the public tables and back.
 */
public record Result(
    Centre centre,
    Settings settings,
    Call call,
    Basis basis,
    Mean flexibility,
    Cost cost,
    Load load) {
  /**
   * A data centre.
   *
   * @param ai whether it is AI-focused rather than general-purpose
   */
  public record Centre(String name, boolean ai, boolean capacityInferred) {}

  /** The settings of the model. A table that a user passes in may lack some. */
  public record Settings(Map<SettingColumn, SettingColumn.Value> values) {
    public SettingColumn.Value get(SettingColumn setting) {
      return values.getOrDefault(setting, SettingColumn.Value.MISSING);
    }

    public double maxDelay() {
      return get(SettingColumn.MAX_DELAY).number();
    }

    public double dynamicQuota() {
      return get(SettingColumn.DYNAMIC_QUOTA).number();
    }

    public double horizonDays() {
      return get(SettingColumn.HORIZON).number();
    }

    /** The most groups of jobs a day; empty where every job is kept. */
    public OptionalInt groups() {
      int groups = NumberUtils.toInt(get(SettingColumn.GROUPS).text());
      return groups > 0 ? OptionalInt.of(groups) : OptionalInt.empty();
    }

    /** Whether the two agree in every setting that both have, but for one. */
    public boolean agreeApartFrom(SettingColumn free, Settings other) {
      return values.keySet().stream()
          .allMatch(
              each ->
                  each == free
                      || !other.values.containsKey(each)
                      || get(each).equals(other.get(each)));
    }

    /** These settings in words, each after a comma, to follow a name. */
    public String suffix(List<SettingColumn> named) {
      return named.stream().map(each -> ", " + each.words(get(each))).collect(Collectors.joining());
    }
  }

  /** How long and how often the grid calls. */
  public record Call(double hours, double perYear, String label) {
    /** Whether the two have the same length and frequency, whatever their labels. */
    public boolean sameAs(Call other) {
      return hours == other.hours && perYear == other.perYear;
    }
  }

  /**
   * What a mean rests on.
   *
   * @param draws the draws of activation times in each horizon
   * @param callsPerYear the frequency that was simulated, with a whole number of calls in a horizon
   */
  public record Basis(int horizons, int draws, double callsPerYear, Source source) {
    /** For a published value. */
    public static final Basis UNKNOWN = new Basis(0, 0, Double.NaN, Source.STORED);

    /** Whether it has fewer horizons or draws, or shorter searches, than the full computation. */
    public boolean quick() {
      return source == Source.QUICK_LOOK;
    }
  }

  /** Where a mean comes from. */
  public enum Source {
    /** The full result, all of which was in the store. */
    STORED,
    /** The full result, some of which was computed for this table. */
    COMPUTED_NOW,
    QUICK_LOOK;

    /** The source with this name in a table; any other text counts as computed. */
    static Source of(String words) {
      return EnumUtils.getEnumIgnoreCase(Source.class, words.replace(' ', '_'), COMPUTED_NOW);
    }

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
  }

  /**
   * A mean with its standard error and its 95% interval, which are NaN for a single value. In a
   * quick look the interval is the range in which the full result is expected.
   */
  public record Mean(double value, double standardError, double low, double high) {
    public static final Mean NONE = single(Double.NaN);

    /** A value with no interval. */
    public static Mean single(double value) {
      return new Mean(value, Double.NaN, Double.NaN, Double.NaN);
    }

    /** The same mean with another interval, which is cut off at 0. */
    public Mean within(double least, double most) {
      return new Mean(value, standardError, Math.max(0, least), most);
    }

    private Range interval() {
      return Double.isNaN(low) || Double.isNaN(high) ? Range.UNBOUNDED : new Range(low, high);
    }

    /**
     * Cuts the interval to the possible values: from 0 to {@code most}, or to the mean if higher.
     */
    public static Mean of(Estimate estimate, double most) {
      Range interval = estimate.interval();
      return interval.equals(Range.UNBOUNDED)
          ? single(estimate.value())
          : new Mean(
              estimate.value(),
              estimate.standardError(),
              Math.max(0, interval.low()),
              Math.min(Math.max(most, estimate.value()), interval.high()));
    }
  }

  /** A valuation: the cost scaling factor of each kind of centre. */
  public record Pricing(double aiFactor, double generalFactor, String label) {}

  /**
   * The average cost of a share of the maximum, in USD/kWh at this pricing.
   *
   * @param energy the part that pays for the extra energy of dynamic quota
   * @param bound a lower bound on the mean cost of any schedules
   */
  public record Cost(double share, Pricing pricing, Mean mean, double energy, double bound) {
    public static final Cost NONE =
        new Cost(
            Double.NaN, new Pricing(Double.NaN, Double.NaN, ""), Mean.NONE, Double.NaN, Double.NaN);

    public double value() {
      return mean.value;
    }

    /** The share of this cost that better schedules might save. */
    public double gap() {
      return value() < 1e-9 ? 0 : Math.max(0, 1 - bound / value());
    }
  }

  /** The mean and the standard deviation of the centre's utilisation, as fractions of capacity. */
  public record Load(double mean, double deviation) {
    public static final Load NONE = new Load(Double.NaN, Double.NaN);

    public static Load of(double[] utilisation) {
      return new Load(
          StatUtils.mean(utilisation), Math.sqrt(StatUtils.populationVariance(utilisation)));
    }
  }

  /**
   * The mean flexibility, with the degrees of freedom that {@link Estimate#overHorizons} gave it.
   */
  public Estimate flexibilityEstimate() {
    return new Estimate(
        flexibility.value,
        flexibility.standardError,
        (basis.horizons > 1 ? basis.horizons : basis.draws) - 1);
  }

  /** Where the mean flexibility of every horizon and draw lies. */
  public Range flexibilityRange() {
    return basis.quick() ? flexibility.interval() : Range.exactly(flexibility.value);
  }

  /** Where the least possible cost of the full result's horizons lies. */
  public Range costRange() {
    if (!basis.quick()) {
      return new Range(Double.isNaN(cost.bound) ? 0 : cost.bound, cost.value());
    }
    return new Range(Math.max(0, cost.mean.interval().low()), cost.mean.interval().high());
  }
}
