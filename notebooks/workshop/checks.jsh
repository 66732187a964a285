// The exercises' checks. Each works out the right answer itself, and knows the usual wrong ones.
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;

import dcflex.internal.Words;

record Slip(double answer, String hint) {}

void verdict(boolean right, String hint) {
  System.out.println(right ? "Check passed." : ("Check: not yet. " + hint).replaceAll("(.{1,80})( |$)", "$1\n").strip());
}

boolean near(double answer, double right, double share) {
  return Math.abs(answer - right) <= share * Math.abs(right) + 1e-6;
}

void check(double answer, double right, double share, String hint, Slip... slips) {
  for (Slip slip : slips) {
    hint = near(answer, slip.answer(), share) ? slip.hint() : hint;
  }
  verdict(near(answer, right, share), "You have " + Words.of(answer) + ". " + hint);
}

DataCentre realOrDemo(String name) {
  DataCentre centre = Traces.open(name);
  try {
    centre.trace();
    return centre;
  } catch (dcflex.InputException unavailable) {
    System.out.println("This is a synthetic trace, since " + unavailable.getMessage());
    return Traces.open("demo-general");
  }
}

// Lesson 1

void checkGpuHours(double answer, List<Job> jobs) {
  double steps = jobs.stream().mapToDouble(Job::work).sum();
  check(answer, steps / 4, 0.001, "Multiply each job's GPUs by its length in hours.",
      new Slip(steps, "That counts steps, and a step is a quarter of an hour."),
      new Slip(jobs.stream().mapToDouble(job -> job.size() * (job.length() / 4)).sum(),
          "Java divides whole numbers without a remainder, so 10 / 4 is 2. Write 4.0."));
}

double[] loadIf(List<Job> jobs, int steps, java.util.function.BiPredicate<Job, Integer> runs) {
  double[] load = new double[steps];
  Arrays.setAll(load, t -> jobs.stream().filter(job -> runs.test(job, t)).mapToDouble(Job::size).sum());
  return load;
}

void checkLoad(double[] load, List<Job> jobs) {
  double[] right = Horizon.of(Instant.EPOCH, Duration.ofMinutes(15), load.length, 10, jobs).baseline();
  String hint = Arrays.equals(load, loadIf(jobs, load.length, (job, t) -> t >= job.start() && t <= job.end()))
      ? "A job no longer runs in the step job.end(), so write <, not <=."
      : Arrays.equals(load, loadIf(jobs, load.length, (job, t) -> t >= job.start() && t < job.length()))
      ? "job.length() is how long a job runs. It stops at job.end()."
      : load[0] > right[0] ? "A job runs only from job.start() up to job.end()."
      : "In each step from job.start() up to job.end(), add job.size() to load[t] with +=.";
  int step = Arrays.mismatch(load, right);
  verdict(step < 0, step < 0 ? "" : "In step " + step + " you have " + Words.of(load[step]) + " GPUs, but " + Words.of(right[step]) + " are in use. " + hint);
}

void checkPower(double answer, double utilisation, DataCentre centre) {
  double gpus = utilisation * centre.capacity() * 0.7;
  check(answer, gpus + 30, 0.005, "Utilisation times capacity is the number of busy GPUs. Each draws 0.7 kW, and the 30 kW count once.",
      new Slip(gpus, "That is the GPUs alone; add the rest of the building."),
      new Slip(gpus + 30 * utilisation, "The 30 kW are drawn however many GPUs are busy."),
      new Slip(centre.capacity() * 0.7 + 30, "That is the peak; not every GPU is busy."));
}

// Lesson 2. A model is right if it allows the same schedules as the right one, which an optimum alone cannot show.

/** A model's variables, as startModel() makes them. */
record Programme(MPSolver solver, MPVariable s, MPVariable[][] x, List<Job> jobs) {
  /** The right model with the constraints of the first so many exercises. */
  static Programme right(Problem problem, int exercises) {
    MPSolver solver = MPSolver.createSolver("GLOP");
    List<Job> jobs = problem.horizon().jobs();
    Programme model = new Programme(solver, solver.makeNumVar(0, 10, ""), new MPVariable[3][16], jobs);
    for (int j = 0; j < 3; j++) {
      for (int t = 0; t < 16; t++) {
        model.x[j][t] = solver.makeNumVar(0, t >= jobs.get(j).start() && t < problem.deadline(jobs.get(j)) ? 1 : 0, "");
      }
      model.work(j).forEach(solver.makeConstraint(jobs.get(j).length(), jobs.get(j).length())::setCoefficient);
    }
    Activation call = problem.activations().get(0);
    for (int t = 0; t < 16; t++) {
      boolean delivers = exercises >= 2 && t >= call.start() && t < call.end();
      boolean recovers = exercises >= 3 && t >= call.end() && t < call.end() + 4;
      double limit = delivers || recovers ? problem.horizon().baseline()[t] : 10;
      model.load(t, delivers ? 1 : 0).forEach(solver.makeConstraint(0, limit)::setCoefficient);
    }
    return model;
  }

  Map<MPVariable, Double> work(int j) {
    Map<MPVariable, Double> terms = new HashMap<>();
    for (MPVariable rate : x[j]) terms.put(rate, 1.0);
    return terms;
  }

  /** The load in a step, plus a multiple of s. */
  Map<MPVariable, Double> load(int t, double multiple) {
    return Map.of(s, multiple, x[0][t], jobs.get(0).size(), x[1][t], jobs.get(1).size(), x[2][t], jobs.get(2).size());
  }

  /** The least and the most that a sum can be. The learner's objective is put back. */
  double[] range(Map<MPVariable, Double> terms) {
    double[] ends = new double[2];
    for (int end = 0; end < 2; end++) {
      solver.objective().clear();
      terms.forEach(solver.objective()::setCoefficient);
      solver.objective().setOptimizationDirection(end == 1);
      ends[end] = solver.solve() == MPSolver.ResultStatus.OPTIMAL ? Math.round(1e4 * solver.objective().value()) / 1e4 : Double.NaN;
    }
    solver.objective().clear();
    solver.objective().setCoefficient(s, 1);
    solver.objective().setMaximization();
    return ends;
  }

  /** How a sum's range differs from that in the right model; empty if it does not. */
  String differs(Programme right, String name, java.util.function.Function<Programme, Map<MPVariable, Double>> sum) {
    double[] mine = range(sum.apply(this)), theirs = right.range(sum.apply(right));
    return Arrays.equals(mine, theirs) ? "" : "Your model lets " + name + " be " + span(mine) + ", but it should be " + span(theirs) + ". ";
  }

  static String span(double[] ends) {
    return ends[0] == ends[1] ? "just " + Words.of(ends[0]) : "from " + Words.of(ends[0]) + " to " + Words.of(ends[1]);
  }
}

/** What is wrong with a model that should have the constraints of the first so many exercises; empty if nothing is. */
String fault(Programme mine, Problem problem, int exercises) {
  String advice = List.of(
      "Give each job one constraint, with its length as both limits. Each needs its terms: for all 16 steps, give x[j][t] the coefficient 1.",
      "Each step of the activation needs its own constraint, from 0 to baseline[t]. In it each x[j][t] has its job's size as its coefficient, and s has 1.",
      "Each of the four steps from call.end() on needs its own constraint, from 0 to baseline[t]. In it each x[j][t] has its job's size as its coefficient, and s has no part.")
      .get(exercises - 1);
  if (mine.solver().solve() != MPSolver.ResultStatus.OPTIMAL) return "No schedule meets your constraints. " + advice;
  Programme right = Programme.right(problem, exercises);
  for (int job : new int[] {0, 1, 2}) {
    String wrong = mine.differs(right, "the work of job " + job, model -> model.work(job));
    if (!wrong.isEmpty()) {
      return wrong + (exercises > 1 ? "Correct Exercise 1 first." : "A late job still works after job.end(), and those steps count too. " + advice);
    }
  }
  String wrong = mine.differs(right, "s", model -> Map.of(model.s(), 1.0));
  for (int step : java.util.stream.IntStream.range(0, 16).toArray()) {
    if (wrong.isEmpty()) wrong = mine.differs(right, "the load in step " + step, model -> model.load(step, 0));
    if (wrong.isEmpty()) wrong = mine.differs(right, "s plus the load in step " + step, model -> model.load(step, 1));
  }
  return wrong.isEmpty() ? "" : wrong + advice + (exercises > 1 ? " The exercises above must pass too." : "");
}

void checkModel(int exercise, MPSolver solver, MPVariable s, MPVariable[][] x, Problem problem) {
  String fault = fault(new Programme(solver, s, x, problem.horizon().jobs()), problem, exercise);
  if (fault.isEmpty() && exercise > 1) {
    solver.solve();
    System.out.println("Your model gives up " + Words.of(s.solutionValue()) + " GPUs, and the library's "
        + Words.of(Solver.AUTO.maximize(problem).schedule().delivered()[0]) + ".");
  }
  verdict(fault.isEmpty(), fault);
}

// Lesson 3

void checkActive(double answer, Service service) {
  double right = service.duration().toMinutes() / 60.0 * service.frequency() / 8760;
  check(answer, right, 0.02, "Divide the hours of all activations by those of a year, with a decimal point in one number.",
      new Slip(service.frequency() / 8760, "Each of the activations lasts two hours."),
      new Slip(100 * right, "That is a percentage; give a fraction."));
}

void checkSmallestDelay(double answer, double[] limits, DataCentre centre, Service service) {
  double right = Arrays.stream(limits).sorted()
      .filter(limit -> Flexibility.of(centre).maxDelay(limit).maximize(service).normalized() >= 0.25).findFirst().orElse(Double.NaN);
  check(answer, right, 0, Arrays.stream(limits).noneMatch(limit -> limit == answer)
      ? "Print Flexibility.of(centre).maxDelay(limit).maximize(service) for each limit. Then set smallest to one of the limits, as it is written there."
      : answer < right ? "With that limit the flexibility is under 0.25." : "A smaller one of the listed limits is enough.");
}

void checkOffer(double answer, Table maps) {
  double cell = maps.where(maps.doubleColumn("hours").isEqualTo(3).and(maps.doubleColumn("per year").isEqualTo(365)))
      .doubleColumn("flexibility").get(0);
  check(answer, cell * 1080 * 0.3, 0.02, "Take the left map's first column, in the row for 3 hours. It is a fraction of all GPUs.",
      new Slip(cell * 1080, "Those are GPUs; turn them into kW."));
}

void checkPlot(tech.tablesaw.plotly.components.Figure plot, Table maps) {
  Table daily = maps.where(maps.doubleColumn("per year").isEqualTo(365));
  java.util.function.Predicate<tech.tablesaw.plotly.components.Figure> same = other -> Arrays.equals(
      Arrays.stream(plot.getTraces()).map(trace -> trace.asJavascript(0)).toArray(),
      Arrays.stream(other.getTraces()).map(trace -> trace.asJavascript(0)).toArray());
  verdict(same.test(LinePlot.create("", daily, "hours", "flexibility", "centre")),
      plot.getTraces().length != 2 ? "End with \"centre\", which gives each centre its line."
      : same.test(ScatterPlot.create("", daily, "hours", "flexibility", "centre")) ? "The points are right. LinePlot joins them."
      : "Plot only the rows whose \"per year\" is 365, all of them, with the column \"hours\" on x and \"flexibility\" on y.");
}

// Lesson 4

void checkUnitCost(double lost, double givenUp) {
  double worth = 8 * 10 * 3;
  if (!near(lost, worth * 0.5 / 10, 0.001)) {
    check(lost, worth * 0.5 / 10, 0.001, "The whole job is worth 8 x 10 x 3 USD, and it is a tenth late. Write that tenth as 0.1.",
        new Slip(worth / 10, "The job loses only A times its share of delay."),
        new Slip(worth * 0.5, "The job is only a tenth late."));
  } else {
    System.out.println("That is " + Words.of(lost / givenUp) + " USD/kWh.");
    check(givenUp, 8 * 0.4, 0.001, "The loss is right. For givenUp, multiply the GPUs by the kW of each and by the hours of the pause.",
        new Slip(8 * 0.4 * 10, "Power is given up only in the hour of the pause."));
  }
}

double scaled(double nominal) {
  return nominal * Scaling.factor(new Tariff(0.5, 3, 0.4, 0));
}

void checkScaled(double answer, double nominal) {
  check(answer, scaled(nominal), 0.005, "Multiply by your A R / G, and divide by the nominal A R / G.",
      new Slip(scaled(nominal) / 2, "The nominal cost already includes its own A R / G; divide by that."));
}

void checkHours(double answer, double nominal) {
  Table prices = Market.NEM.percentiles().against(scaled(nominal));
  double share = 1 - prices.where(prices.booleanColumn("pays").isTrue()).doubleColumn("percentile").min() / 100;
  check(answer, share * 8760, 0.03, "Find the first row that pays; the table is right once Exercise 2 has passed. Above P99, for example, lies 1% of the year's 8760 hours.",
      new Slip(100 * (1 - share), "That is the percentile. For how many of the year's 8760 hours is the price above it?"),
      new Slip(share * 876_000, "A percentage must be divided by 100."));
}

// Lesson 5

void checkExtraEnergy(double answer) {
  check(answer, 1 / 0.25 - 1, 0.001, "Each hour with the second GPU makes up a quarter of an hour. For how long must the job borrow it?",
      new Slip(1 / 0.25, "That is what the second GPU draws; the pause saved some too."));
}

void checkBorrowing(Flexibility settings, Service service) {
  System.out.println(settings.maximize(service));
  verdict(settings.rules().dynamicQuota() == 0.5 && settings.rules().maxDelay() == 0,
      settings.rules().maxDelay() > 0 ? "Keep the delay limit at 0." : "The setting is called dynamicQuota, and takes K.");
}

// The closing task

double kilowatts(double normalized, Flexibility settings) {
  return normalized * settings.workload().centre().capacity() * 0.4;
}

void checkMeanKw(double answer, Flexibility settings, Service service) {
  double right = kilowatts(settings.maximize(service).normalized(), settings);
  check(answer, right, 0.01, "settings.maximize(contract).normalized() is a fraction of the centre.capacity() nodes, and each node draws 0.4 kW.",
      new Slip(right / 0.4, "Those are nodes; turn them into kW."));
}

void checkFirmKw(double answer, Flexibility settings, Service service) {
  check(answer, kilowatts(FirmFlexibility.of(settings, service).normalized(), settings), 0.01,
      "FirmFlexibility.of(settings, contract).normalized() is a fraction of capacity too. Turn it into kW as in Exercise 1.");
}

void checkBestOffer(double answer, SupplyCurve curve) {
  check(answer, curve.best(3).map(SupplyCurve.Offer::kilowatts).orElse(0.0), 0.01,
      "A row's profit is 3 x its kW x 365, minus its total cost. Give the kW of the most profitable row, or 0 if none makes a profit.");
}

// Lesson 7

/** A score cannot tell two policies apart, so this compares the order in which they put the jobs of each step. */
void checkLeastLaxity(Policy answer, java.util.function.Function<Policy, Simulation> run) {
  Map<Instant, List<double[]>> steps = new HashMap<>();
  run.apply((job, now) -> {
    steps.computeIfAbsent(now.time(), time -> new ArrayList<>()).add(new double[] {job.laxity(), answer.urgency(job, now)});
    return Policy.LEAST_LAXITY.urgency(job, now);
  });
  Set<Double> trends = new HashSet<>();
  for (var jobs : steps.values()) for (double[] one : jobs) for (double[] other : jobs) {
    if (other[0] > one[0] + 1e-6) trends.add(Math.signum(other[1] - one[1]));
  }
  System.out.println("Your policy leaves " + Words.of(100 * run.apply(answer).lateWorkShare()) + "% of the work late.");
  verdict(trends.equals(Set.of(-1.0)), trends.equals(Set.of(1.0))
      ? "It slows the job with the least time to spare first. Reverse the sign."
      : "The urgency should fall whenever job.laxity() rises, below 0 too, and depend on nothing else. If your policy scores well, keep it for Exercise 2.");
}

void checkLessLateWork(Simulation answer, Simulation leastLaxity) {
  System.out.println(answer);
  verdict(answer.lateWorkShare() <= 0.8 * leastLaxity.lateWorkShare(), String.format(Locale.ROOT,
      "You need %.1f%% or less. Try slowing small jobs first, but never one whose laxity is below 1.", 80 * leastLaxity.lateWorkShare()));
}
