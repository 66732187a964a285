package dcflex.internal.results;

import dcflex.internal.results.Quantity.Unit;
import java.util.HashSet;
import java.util.Set;

/** The name, title and unit of each column in the tables of results. */
public final class Schema {
  private static final Set<String> SHARES = new HashSet<>();

  // The centre

  public static final Category CENTRE = new Category("centre");

  /** "AI" or "GENERAL". */
  public static final Category KIND = new Category("kind");

  /** "known" or "inferred". */
  public static final Category CAPACITY = new Category("capacity");

  // The settings

  public static final Category SERVICE = new Category("service");
  public static final Quantity HOURS = declare("hours", "Duration", Unit.HOURS);
  public static final Quantity PER_YEAR = declare("per year", "Calls a year", Unit.NONE);
  public static final Quantity MAX_DELAY = declare("max delay", "Delay limit", Unit.SHARE);

  /** The speed gained by doubling a job's resources; 0 where dynamic quota is off. */
  public static final Quantity DYNAMIC_QUOTA = declare("dynamic quota", "Dynamic quota", Unit.NONE);

  public static final Quantity HORIZON_DAYS = declare("horizon (days)", "Horizon", Unit.DAYS);

  /** The most groups of jobs a day, or "none" where every job is kept. */
  public static final Category GROUPS = new Category("groups");

  public static final Quantity PREEMPTION =
      declare("preemption (min)", "Preemption time", Unit.MINUTES);
  public static final Quantity STEP = declare("step (min)", "Step", Unit.MINUTES);
  public static final Category POWER_CURVE = new Category("power curve");

  /** Missing where no size protects a job. */
  public static final Quantity PROTECTED_SIZE =
      declare("protected size", "Protected size", Unit.NONE);

  /** The names of the user's own rules, or "none". */
  public static final Category OWN_RULES = new Category("own rules");

  public static final Quantity SHARE = declare("share", "Share of the maximum", Unit.SHARE);
  public static final Category VALUATION = new Category("valuation");
  public static final Quantity AI_FACTOR =
      declare("AI factor", "Cost scaling factor of AI centres", Unit.NONE);
  public static final Quantity GENERAL_FACTOR =
      declare("general factor", "Cost scaling factor of general-purpose centres", Unit.NONE);

  // What a mean rests on

  public static final Quantity HORIZONS = declare("horizons", "Horizons", Unit.NONE);
  public static final Quantity DRAWS = declare("draws", "Draws", Unit.NONE);

  public static final Quantity SIMULATED_PER_YEAR =
      declare("simulated per year", "Calls a year that were simulated", Unit.NONE);

  /** In a table of single results: the horizon's place in the window, from 0, and the seed. */
  public static final Quantity HORIZON = declare("horizon", "Horizon", Unit.NONE);

  public static final Quantity DRAW = declare("draw", "Draw", Unit.NONE);

  /** "stored", "computed now" or "quick look". */
  public static final Category SOURCE = new Category("source");

  // Flexibility

  public static final Quantity FLEXIBILITY =
      declare("flexibility", "Flexibility", Unit.OF_CAPACITY);
  public static final Quantity LOW =
      declare("low", "Low end of the 95% interval", Unit.OF_CAPACITY);
  public static final Quantity HIGH =
      declare("high", "High end of the 95% interval", Unit.OF_CAPACITY);
  public static final Quantity STANDARD_ERROR =
      declare("standard error", "Standard error", Unit.OF_CAPACITY);

  // Cost

  public static final Quantity COST = declare("cost (USD/kWh)", "Cost", Unit.USD_PER_KWH);
  public static final Quantity COST_LOW =
      declare("cost low", "Low end of the 95% interval", Unit.USD_PER_KWH);
  public static final Quantity COST_HIGH =
      declare("cost high", "High end of the 95% interval", Unit.USD_PER_KWH);
  public static final Quantity ENERGY_PART =
      declare("energy part", "Cost of extra energy", Unit.USD_PER_KWH);
  public static final Quantity BOUND = declare("bound", "Lower bound", Unit.USD_PER_KWH);

  /** The distance from the row's own cost or profit to its bound, as a share of the larger. */
  public static final Quantity GAP = declare("gap", "Optimality gap", Unit.SHARE);

  // Utilisation

  public static final Quantity DAY = declare("day", "Time", Unit.DAYS);
  public static final Quantity UTILISATION =
      declare("utilisation", "Utilisation", Unit.OF_CAPACITY);
  public static final Quantity EXACT =
      declare("exact", "Utilisation before grouping", Unit.OF_CAPACITY);
  public static final Quantity MEAN_UTILISATION =
      declare("mean utilisation", "Mean utilisation", Unit.OF_CAPACITY);
  public static final Quantity UTILISATION_SD =
      declare("utilisation SD", "Utilisation SD", Unit.OF_CAPACITY);

  // Correlations

  public static final Category X = new Category("x");
  public static final Category Y = new Category("y");
  public static final Quantity CENTRES = declare("centres", "Centres", Unit.NONE);
  public static final Quantity PEARSON = declare("Pearson", "Pearson's r", Unit.NONE);
  public static final Quantity PEARSON_LOW =
      declare("low", "Low end of the 95% interval", Unit.NONE);
  public static final Quantity PEARSON_HIGH =
      declare("high", "High end of the 95% interval", Unit.NONE);
  public static final Quantity SPEARMAN = declare("Spearman", "Spearman's rho", Unit.NONE);
  public static final Quantity SPEARMAN_LOW =
      declare("rank low", "Low end of the 95% interval", Unit.NONE);
  public static final Quantity SPEARMAN_HIGH =
      declare("rank high", "High end of the 95% interval", Unit.NONE);

  // Markets

  /** A market's constant, such as "AFRR", or the name of a price series. */
  public static final Category MARKET = new Category("market");

  /** A market as prose spells it, such as "aFRR". */
  public static final Category MARKET_NAME = new Category("market name");

  public static final Quantity PERCENTILE = declare("percentile", "Percentile", Unit.NONE);
  public static final Quantity PRICE = declare("price (USD/kWh)", "Price", Unit.USD_PER_KWH);
  public static final Quantity MARGIN = declare("margin (USD/kWh)", "Margin", Unit.USD_PER_KWH);
  public static final Quantity PAYS_FROM =
      declare("pays from", "Lowest percentile of price that pays", Unit.NONE);

  // The calculator

  public static final Quantity MAXIMUM_KW = declare("maximum (kW)", "Maximum", Unit.KW);
  public static final Quantity OFFER_KW = declare("offer (kW)", "Offer", Unit.KW);
  public static final Quantity SHARE_OF_PEAK =
      declare("share of peak", "Share of peak power", Unit.SHARE);
  public static final Quantity YEARLY_COST = declare("cost (USD a year)", "Cost", Unit.USD_A_YEAR);
  public static final Quantity BREAK_EVEN =
      declare("break-even (USD/kWh)", "Break-even price", Unit.USD_PER_KWH);
  public static final Quantity BREAK_EVEN_BOUND =
      declare("no less than", "Lower bound", Unit.USD_PER_KWH);

  // The supply curve

  public static final Quantity TOTAL_COST =
      declare("total (USD a year)", "Total cost", Unit.USD_A_YEAR);
  public static final Quantity TOTAL_BOUND =
      declare("bound (USD a year)", "Lower bound", Unit.USD_A_YEAR);
  public static final Quantity AVERAGE_COST =
      declare("average (USD/kWh)", "Average cost", Unit.USD_PER_KWH);
  public static final Quantity MARGINAL_COST =
      declare("marginal (USD/kWh)", "Marginal cost", Unit.USD_PER_KWH);

  // The back-test

  public static final Quantity YEARLY_REVENUE =
      declare("revenue (USD a year)", "Revenue", Unit.USD_A_YEAR);
  public static final Quantity YEARLY_PROFIT =
      declare("profit (USD a year)", "Profit", Unit.USD_A_YEAR);
  public static final Quantity PROFIT_BOUND =
      declare("profit at most", "Upper bound on profit", Unit.USD_A_YEAR);
  public static final Quantity JOBS_DELAYED =
      declare("jobs delayed a year", "Jobs delayed a year", Unit.NONE);
  public static final Quantity MEAN_DELAY = declare("mean delay (h)", "Mean delay", Unit.HOURS);
  public static final Quantity LONGEST_DELAY =
      declare("longest delay (h)", "Longest delay", Unit.HOURS);
  public static final Category EVENT_START = new Category("start (UTC)");
  public static final Quantity DELIVERED = declare("delivered (kW)", "Delivered", Unit.KW);
  public static final Quantity REVENUE = declare("revenue (USD)", "Revenue", Unit.USD);
  public static final Quantity SHARE_OF_REVENUE =
      declare("share of revenue", "Share of revenue", Unit.SHARE);

  // Running with no foresight

  public static final Quantity OFFER = declare("offer", "Offer", Unit.OF_CAPACITY);
  public static final Quantity CALLS = declare("calls", "Calls", Unit.NONE);
  public static final Category MET = new Category("met");
  public static final Quantity CALLS_MET = declare("calls met", "Calls met", Unit.SHARE);
  public static final Quantity CALLS_MET_BOUND =
      declare("met at least", "Lower bound on calls met", Unit.SHARE);
  public static final Quantity LATE_WORK = declare("late work", "Late work", Unit.SHARE);
  public static final Quantity LATE_WORK_BOUND =
      declare("late at most", "Upper bound on late work", Unit.SHARE);
  public static final Quantity HOUR = declare("hour", "Time from the call's start", Unit.HOURS);
  public static final Quantity LOAD = declare("load (kW)", "Load", Unit.KW);
  public static final Quantity LOAD_WITHOUT_CALLS =
      declare("with no calls (kW)", "Load with no calls", Unit.KW);
  public static final Quantity LOAD_ALLOWED =
      declare("allowed (kW)", "Most that the call allows", Unit.KW);
  public static final Category CONTRACT = new Category("contract");
  public static final Quantity NET_PAY = declare("net (USD a year)", "Net pay", Unit.USD_A_YEAR);
  public static final Quantity NET_PAY_LOW =
      declare("poor year", "5th percentile of net pay", Unit.USD_A_YEAR);
  public static final Quantity NET_PAY_HIGH =
      declare("good year", "95th percentile of net pay", Unit.USD_A_YEAR);
  public static final Quantity PENALTY_CHANCE =
      declare("years with a penalty", "Chance of a penalty in a year", Unit.SHARE);
  public static final Quantity HORIZON_DAY =
      declare("day of horizon", "Day of the horizon", Unit.NONE);
  public static final Quantity PAPER_MEAN =
      declare("paper's mean", "Mean in the paper's model", Unit.OF_CAPACITY);
  public static final Quantity CONTROLLER_MEAN =
      declare("controller's mean", "Mean with no foresight", Unit.OF_CAPACITY);
  public static final Quantity PROMISE =
      declare("promise", "Promise against the paper's baseline", Unit.OF_CAPACITY);
  public static final Quantity PROMISE_KNOWN =
      declare("promise, run times known", "Promise with run times known", Unit.OF_CAPACITY);
  public static final Quantity PROMISE_LEVEL =
      declare("promise, fixed level", "Promise below the usual peak", Unit.OF_CAPACITY);
  public static final Quantity TO_SIGN = declare("to sign", "Amount to sign", Unit.OF_CAPACITY);
  public static final Quantity PROMISE_METERED =
      declare("promise, like days", "Promise against adjusted like days", Unit.OF_CAPACITY);
  public static final Quantity TO_SIGN_METERED =
      declare("to sign, like days", "Amount to sign against adjusted like days", Unit.OF_CAPACITY);
  public static final Quantity TO_SIGN_LEVEL =
      declare("to sign, fixed level", "Amount to sign below the usual peak", Unit.OF_CAPACITY);
  public static final Quantity TO_SIGN_KW = declare("to sign (kW)", "Amount to sign", Unit.KW);
  public static final Quantity DO_NOTHING_PAY =
      declare("for doing nothing", "Net pay with no job slowed", Unit.USD_A_YEAR);
  public static final Quantity TRIALS = declare("trials", "Trials", Unit.NONE);
  public static final Quantity SHARE_HELD =
      declare("share held", "Amounts to sign that held", Unit.SHARE);
  public static final Quantity SHARE_KEPT =
      declare("share kept", "Share of the offer that is signed", Unit.SHARE);
  public static final Quantity SHARE_HELD_UNCUT =
      declare("held with no margin", "Offers that held with no margin", Unit.SHARE);
  public static final Quantity PAY_IN_RANGE =
      declare("pay in range", "Trials whose pay lay in the range given", Unit.SHARE);
  public static final Category TERMS = new Category("terms");
  public static final Category TRACES = new Category("traces");
  public static final Category PERIOD_START = new Category("period from");
  public static final Category OFFER_HELD = new Category("offer held");
  public static final Category HELD = new Category("held");
  public static final Quantity DRAWS_HELD =
      declare("draws that held", "Draws in which the offer held", Unit.SHARE);
  public static final Category MEASURE = new Category("measure");
  public static final Quantity AI_MEAN = declare("AI", "Mean of the AI centres", Unit.OF_CAPACITY);
  public static final Quantity GENERAL_MEAN =
      declare("general", "Mean of the general-purpose centres", Unit.OF_CAPACITY);
  public static final Quantity LEAD = declare("lead", "Lead of the AI centres", Unit.OF_CAPACITY);
  public static final Quantity LEAD_CHANGE =
      declare("change", "Change from the lead in the paper's model", Unit.OF_CAPACITY);

  // Meters, grids and connections

  public static final Quantity BUSY = declare("busy", "Busy GPUs, cores or nodes", Unit.NONE);
  public static final Quantity METERED = declare("meter (kW)", "Meter", Unit.KW);
  public static final Quantity FITTED = declare("fit (kW)", "Fit", Unit.KW);
  public static final Category GRID = new Category("grid");
  public static final Quantity HEADROOM = declare("headroom (MW)", "Headroom", Unit.MW);
  public static final Quantity PUBLISHED_HEADROOM =
      declare("Duke's (MW)", "Duke's headroom", Unit.MW);
  public static final Quantity DIFFERENCE = declare("difference", "Difference", Unit.SHARE);
  public static final Quantity CURTAILED_HOURS =
      declare("hours a year", "Curtailment in a year", Unit.HOURS);
  public static final Quantity MEAN_EVENT = declare("mean event (h)", "Mean event", Unit.HOURS);
  public static final Quantity LONGEST_EVENT =
      declare("longest event (h)", "Longest event", Unit.HOURS);
  public static final Quantity DEEPEST = declare("deepest (MW)", "Deepest curtailment", Unit.MW);
  public static final Quantity CURTAILED = declare("curtailed (MWh)", "Curtailed energy", Unit.MWH);
  public static final Quantity LIMIT = declare("limit (kW)", "Limit", Unit.KW);
  public static final Quantity UNLIMITED_DRAW =
      declare("with no limit (kW)", "Draw with no limit", Unit.KW);
  public static final Quantity SITE_DRAW =
      declare("site (kW)", "Draw under the controller", Unit.KW);
  public static final Quantity FROM_BATTERY =
      declare("from battery (kW)", "From the battery", Unit.KW);
  public static final Quantity IN_BATTERY = declare("in battery (kWh)", "In the battery", Unit.KWH);
  public static final Quantity UNSERVED = declare("unserved (kW)", "Unserved", Unit.KW);
  public static final Quantity FROM_GRID = declare("from grid (kW)", "From the grid", Unit.KW);
  public static final Quantity ASKED_SHARE =
      declare("asked", "Share of energy asked for", Unit.SHARE);
  public static final Quantity DELIVERED_SHARE =
      declare("jobs deliver", "Share that jobs deliver", Unit.SHARE);
  public static final Quantity BATTERY_HOURS =
      declare("battery (h)", "Battery, in hours of the mean draw", Unit.NONE);
  public static final Quantity BATTERY_POWER =
      declare("battery power", "Battery power over the mean draw", Unit.SHARE);

  // Power models

  public static final Category POWER_MODEL = new Category("power model");
  public static final Quantity SPEED = declare("speed", "Speed", Unit.SHARE);
  public static final Quantity DEVICE_POWER = declare("power", "Power", Unit.SHARE);
  public static final Quantity EXACT_COST =
      declare("on true delays (USD/kWh)", "Cost on true delays", Unit.USD_PER_KWH);
  public static final Quantity ENERGY_SAVED =
      declare("energy saved", "Energy that never comes back", Unit.SHARE);
  public static final Quantity CONSTANT_KW = declare("constant (kW)", "Constant power", Unit.KW);
  public static final Quantity KW_PER_RESOURCE =
      declare("kW per resource", "Power of a busy resource", Unit.KW);
  public static final Quantity R_SQUARED = declare("R squared", "R squared", Unit.NONE);
  public static final Quantity HELD_OUT_ERROR =
      declare("held-out error", "Error on the second half", Unit.SHARE);
  public static final Quantity PROPORTIONAL_ERROR =
      declare("error with no constant", "Error of the paper's model", Unit.SHARE);

  // Cloud prices

  public static final Category PROVIDER = new Category("provider");
  public static final Category MODEL = new Category("model");
  public static final Category FASTER = new Category("faster");
  public static final Category SLOWER = new Category("slower");
  public static final Quantity PRICE_REDUCTION = declare("A", "Price reduction A", Unit.NONE);
  public static final Quantity HOURLY_PRICE =
      declare("R (USD/h)", "Hourly price R", Unit.USD_AN_HOUR);
  public static final Quantity POWER = declare("G (kW)", "Power G", Unit.KW);
  public static final Quantity PRICE_PER_POWER =
      declare("R/G (USD/kWh)", "Price for power R/G", Unit.USD_PER_KWH);
  public static final Quantity FACTOR = declare("factor", "Cost scaling factor", Unit.NONE);

  // Claims

  public static final Category FIGURE = new Category("figure");
  public static final Category CLAIM = new Category("claim");
  public static final Category PAPER = new Category("paper");
  public static final Category OURS = new Category("ours");
  public static final Category VERDICT = new Category("verdict");

  // The AI centres' cost advantage

  public static final Category FACTORS = new Category("factors");
  public static final Category WHICH_CENTRES = new Category("centres");
  public static final Quantity FROM_JOBS =
      declare("from job patterns", "Cost ratio from job patterns", Unit.NONE);
  public static final Quantity FROM_JOBS_LOW =
      declare("job patterns low", "Low end of the 95% interval", Unit.NONE);
  public static final Quantity FROM_JOBS_HIGH =
      declare("job patterns high", "High end of the 95% interval", Unit.NONE);
  public static final Quantity FROM_PRICES =
      declare("from cloud prices", "Cost ratio from cloud prices", Unit.NONE);
  public static final Quantity COST_RATIO =
      declare("AI cost / general cost", "AI cost over general-purpose cost", Unit.NONE);

  private Schema() {}

  private static Quantity declare(String name, String title, Unit unit) {
    if (unit == Unit.SHARE) {
      SHARES.add(name);
    }
    return new Quantity(name, title, unit);
  }

  /** Whether the column of this name is declared as a share. */
  static boolean isShare(String name) {
    return SHARES.contains(name);
  }
}
