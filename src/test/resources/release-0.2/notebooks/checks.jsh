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
      new Slip(centre.capacity() * 0.7 + 30, "That is the peak; not every GPU is busy."));
}

// Lesson 2

void checkWork(MPSolver solver, MPVariable[][] x, List<Job> jobs) {
  if (solver.solve() != MPSolver.ResultStatus.OPTIMAL) {
    verdict(false, "No schedule meets your constraints. Each needs its terms: for every step t, give x[j][t] the coefficient 1.");
    return;
  }
  for (int j = 0; j < jobs.size(); j++) {
    double done = Arrays.stream(x[j]).mapToDouble(MPVariable::solutionValue).sum();
    if (!near(done, jobs.get(j).length(), 1e-6)) {
      verdict(false, "Job " + j + " does " + Words.of(done) + " of its " + jobs.get(j).length()
          + " steps of work. Set both limits to its length, and give each x[j][t] the coefficient 1.");
      return;
    }
  }
  // The solver may do exactly the right work by chance, though a constraint allows more or less.
  verdict(Arrays.stream(solver.constraints()).filter(each -> each.lb() == each.ub()).count() >= jobs.size(),
      "A job must do exactly its work, so give its constraint the same lower and upper limit.");
}

void checkReduction(MPSolver solver, MPVariable s, Problem problem) {
  if (solver.solve() != MPSolver.ResultStatus.OPTIMAL) {
    verdict(false, "No schedule meets your constraints. The upper limit is baseline[t], and the lower is 0.");
    return;
  }
  check(s.solutionValue(), Solver.AUTO.maximize(problem).schedule().delivered()[0], 1e-4,
      "Each x[j][t] needs its job's size as its coefficient, and s needs 1.",
      new Slip(10, "Nothing limits s yet: it must be a term of each delivery constraint."),
      new Slip(8, "The whole load vanishes. Are the jobs in the constraint, and has Exercise 1 passed?"));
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

void checkPlot(tech.tablesaw.plotly.components.Figure plot, Table rows) {
  var frequencies = rows.doubleColumn("per year");
  boolean filtered = frequencies.min() == 365 && frequencies.max() == 365;
  String picture = Chart.of(plot).svg();
  boolean axes = picture.indexOf(">hours<") >= 0 && picture.indexOf(">hours<") < picture.indexOf(">flexibility<");
  verdict(filtered && axes && plot.getTraces().length == 2,
      !filtered ? "Keep only the rows whose \"per year\" is 365, as the cell above does for \"hours\"."
      : !axes ? "Put the column \"hours\" on x and \"flexibility\" on y." : "End with \"centre\", which gives each centre its line.");
}

// Lesson 4

void checkUnitCost(double answer) {
  double right = new Tariff(0.5, 2, 0.4, 0).delayPrice();
  check(answer, right, 0.001, "The whole job is worth 8 x 10 x 2 USD, and it is a tenth late. Write that tenth as 0.1.",
      new Slip(right / 10, "Power is given up only in the hour of the pause."),
      new Slip(right * 2, "The job loses only A times its share of delay."),
      new Slip(right * 8 * 0.4, "That is the loss in USD; divide it by the kWh given up."));
}

double scaled(double nominal) {
  return nominal * Scaling.factor(new Tariff(0.5, 2, 0.4, 0));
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

void checkLeastLaxity(Simulation answer, Simulation right, Simulation reversed) {
  double late = answer.lateWorkShare();
  verdict(near(late, right.lateWorkShare(), 0.02), "Your policy leaves " + Words.of(100 * late) + "% of the work late. "
      + (near(late, reversed.lateWorkShare(), 0.02) ? "It slows the job with the least time to spare first. Reverse the sign."
      : late < right.lateWorkShare() ? "That beats least laxity, so keep it for Exercise 2. Here the urgency should simply fall as job.laxity() rises."
      : "The urgency should fall as job.laxity() rises."));
}

void checkLessLateWork(Simulation answer, Simulation leastLaxity) {
  System.out.println(answer);
  verdict(answer.lateWorkShare() <= 0.8 * leastLaxity.lateWorkShare(), String.format(Locale.ROOT,
      "You need %.1f%% or less. Try slowing small jobs first, but never one whose laxity is below 1.", 80 * leastLaxity.lateWorkShare()));
}
