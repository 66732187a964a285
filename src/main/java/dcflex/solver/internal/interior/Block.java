package dcflex.solver.internal.interior;

import dcflex.model.Run;
import dcflex.solver.internal.presolve.ReducedJob;
import java.util.Arrays;

/**
 * One job's variables and prices, and its part of a Newton step. Two rows span the whole job, its
 * work and its limit on slowdowns; they border the {@link JobMatrix}, so the job's inverse is the
 * matrix's inverse less a term of rank two. Every iterate satisfies the job's own constraints.
 */
final class Block {
  /** The share of its rate that a job starts with in faster modes, and at most in slower ones. */
  private static final double FIRST_SHARE = 0.3;

  final ReducedJob job;
  final JobMatrix matrix;

  /** The matrix's inequalities, then the limit on slowdowns. */
  final Barrier barrier;

  /** The inverse applied to the work row, and to the part of the slowdown row that is left. */
  final double[] workResponse;

  final double[] slowResponse;
  double workPivot;
  double slowPivot;

  final double[] value;
  double[] step;

  private final int slowRow;
  private final double[] work;
  private final double[] cost;
  private final double[] gradient;
  private final double[] scratch;
  private double[] keptStep;
  private double overlap;
  private double workPrice;
  private double workPriceStep;
  private double keptWorkPriceStep;
  private double workMissing;

  Block(ReducedJob job, double energyCost, double importance) {
    this.job = job;
    matrix = new JobMatrix(job);
    slowRow = matrix.inequalities;
    barrier = new Barrier(slowRow + 1, importance);
    int size = matrix.variables;
    value = new double[size];
    step = new double[size];
    keptStep = new double[size];
    workResponse = new double[size];
    slowResponse = new double[size];
    gradient = new double[size];
    scratch = new double[size];
    work = Arrays.copyOf(job.steps, size);
    cost = new double[size];
    for (int i = 0; i < job.shares; i++) {
      work[matrix.q + i] = job.shareWork[i];
      cost[matrix.q + i] = energyCost * job.size * job.shareEnergy[i];
    }
    for (int k = 0; k < job.late; k++) {
      int cell = job.cells - job.late + k;
      cost[cell] = job.size * job.window.lateCost()[k];
    }
    spreadEvenly();
  }

  /** The starting point: one rate over the whole window, well inside every constraint. */
  private void spreadEvenly() {
    double most = job.window.steps();
    double lost = 0;
    for (double work : job.shareWork) {
      most += FIRST_SHARE * Math.max(0, work);
      lost += Math.max(0, -work);
    }
    // The caps may lose half of the work that the window has to spare, so the rate stays below 1.
    int caps = job.modes.count(true) - job.modes.count(false);
    double capShare = lost > 0 ? Math.min(FIRST_SHARE / caps, (most - length()) / (2 * lost)) : 0;
    double rate = length() / (most - capShare * lost);
    double spare = (job.slowdowns - rate) / (job.cells + 1);
    Arrays.fill(value, 0, matrix.z, rate);
    Arrays.fill(value, matrix.z, matrix.q, spare);
    value[matrix.q - 1] += rate;
    for (int i = 0; i < job.shares; i++) {
      value[matrix.q + i] = rate * (job.shareWork[i] > 0 ? FIRST_SHARE : capShare);
    }
    matrix.multiply(value, 1, barrier.slack);
    barrier.slack[slowRow] = spare;
  }

  /** Moves the starting point this share of the way to a run that meets the job's constraints. */
  void startNear(Run run, double share) {
    double[] rate = job.rates(run);
    double[] shares = job.shares(run);
    for (int c = 0; c < job.cells; c++) {
      double drop = Math.max(0, rate[c] - (c + 1 < job.cells ? rate[c + 1] : 0));
      value[c] += share * (rate[c] - value[c]);
      value[matrix.z + c] += share * (drop - value[matrix.z + c]);
    }
    for (int i = 0; i < job.shares; i++) {
      value[matrix.q + i] += share * (shares[i] - value[matrix.q + i]);
    }
    double spare = Math.max(1e-9, job.slowdowns - slowdowns(value)) / (job.cells + 1);
    for (int i = matrix.z; i < matrix.q; i++) {
      value[i] += spare;
    }
    matrix.multiply(value, 1, barrier.slack);
    barrier.slack[slowRow] = spare;
  }

  /** Begins an iteration at the given prices of the load rows. */
  void factor(double[] rowPrice) {
    barrier.weigh();
    matrix.factor(barrier.weight);
    int size = matrix.variables;
    System.arraycopy(work, 0, workResponse, 0, size);
    matrix.solve(workResponse);
    workPivot = Vectors.dot(work, workResponse, 0, size);

    Arrays.fill(slowResponse, 0);
    Arrays.fill(slowResponse, matrix.z, matrix.q, 1);
    matrix.solve(slowResponse);
    double whole = slowdowns(slowResponse);
    overlap = slowdowns(workResponse) / workPivot;
    Vectors.add(slowResponse, -overlap, workResponse, 0, size);
    slowPivot = Math.max(slowdowns(slowResponse), 1e-15 * whole) + 1 / barrier.weight[slowRow];

    workMissing = length() - Vectors.dot(work, value, 0, size);
    price(rowPrice);
  }

  /** The gradient of the Lagrangian without the matrix's inequalities, negated. */
  private void price(double[] rowPrice) {
    double perWork = workPrice;
    for (int i = 0; i < gradient.length; i++) {
      gradient[i] = perWork * work[i] - cost[i];
    }
    for (int i = matrix.z; i < matrix.q; i++) {
      gradient[i] = -barrier.price[slowRow];
    }
    charge(rowPrice, gradient);
  }

  /** The step if the load rows' prices stayed as they are. */
  void beginStep() {
    matrix.addTransposed(gradient, barrier.pull, step);
    workPriceStep = 0;
    barrier.priceStep[slowRow] = 0;
    matrix.solve(step);
  }

  /** Makes the step meet the two bordering rows. */
  void border() {
    int size = matrix.variables;
    double forWork = (workMissing - Vectors.dot(work, step, 0, size)) / workPivot;
    double slackStep =
        barrier.freeSlackStep(slowRow) - barrier.priceStep[slowRow] / barrier.weight[slowRow];
    double forSlow = (slowdowns(step) + forWork * overlap * workPivot + slackStep) / slowPivot;
    double[] d = step;
    for (int i = 0; i < size; i++) {
      d[i] += forWork * workResponse[i] - forSlow * slowResponse[i];
    }
    workPriceStep += forWork + forSlow * overlap;
    barrier.priceStep[slowRow] += forSlow;
  }

  /** Completes the step once the change in the load rows' prices is known. */
  void finishStep(double[] rowPriceStep) {
    Arrays.fill(scratch, 0);
    charge(rowPriceStep, scratch);
    matrix.solve(scratch);
    Vectors.add(step, 1, scratch, 0, scratch.length);
    border();
    matrix.multiply(step, 0, barrier.slackStep);
    barrier.slackStep[slowRow] = -slowdowns(step);
    barrier.followSlacks(slowRow);
    barrier.measure();
  }

  /** Sets the current step aside, or takes back the one set aside; the barrier swaps its own. */
  void swapSteps() {
    double[] other = keptStep;
    keptStep = step;
    step = other;
    double otherPrice = keptWorkPriceStep;
    keptWorkPriceStep = workPriceStep;
    workPriceStep = otherPrice;
  }

  void advance(double primal, double dual) {
    Vectors.add(value, primal, step, 0, value.length);
    workPrice += dual * workPriceStep;
    barrier.advance(primal, dual);
  }

  /** Adds the load of {@code v}, the values or their step, to each row. */
  void addLoad(double[] v, double[] rows) {
    addLoad(v, job.size, rows, job.firstRow);
  }

  /** Adds a multiple of the load per unit of size, with the job's first row at {@code first}. */
  void addLoad(double[] v, double factor, double[] rows, int first) {
    for (int r = 0; r < job.rowCell.length; r++) {
      rows[first + r] += factor * v[job.rowCell[r]];
    }
    for (int e = 0; e < job.termRow.length; e++) {
      rows[first + job.termRow[e]] += factor * job.termLoad[e] * v[matrix.q + job.termShare[e]];
    }
  }

  private void charge(double[] rowPrice, double[] v) {
    for (int r = 0; r < job.rowCell.length; r++) {
      v[job.rowCell[r]] -= job.size * rowPrice[job.firstRow + r];
    }
    for (int e = 0; e < job.termRow.length; e++) {
      v[matrix.q + job.termShare[e]] -=
          job.size * job.termLoad[e] * rowPrice[job.firstRow + job.termRow[e]];
    }
  }

  double cost() {
    return Vectors.dot(cost, value, 0, value.length);
  }

  /**
   * A lower bound on the job's cost plus its load at these prices. It holds for any prices,
   * feasible or not, because some best run has every variable between 0 and 1.
   */
  double bound(double[] rowPrice) {
    price(rowPrice);
    matrix.addTransposed(gradient, barrier.price, scratch);
    double bound =
        workPrice * length()
            - barrier.price[slowRow] * job.slowdowns
            - matrix.constants(barrier.price);
    for (double excess : scratch) {
      bound -= Math.max(0, excess);
    }
    return bound;
  }

  Run run() {
    return job.run(value, Arrays.copyOfRange(value, matrix.q, matrix.variables));
  }

  private int length() {
    return job.window.job().length();
  }

  private double slowdowns(double[] v) {
    double sum = 0;
    for (int i = matrix.z; i < matrix.q; i++) {
      sum += v[i];
    }
    return sum;
  }
}
