package dcflex.solver.internal.ortools;

import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPSolverParameters;
import dcflex.internal.concurrent.Deadline;
import dcflex.internal.concurrent.Parallel;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * One run of SCIP on an integer programme. It runs on a thread of its own, because SCIP heeds its
 * time limit and interrupts only between steps; the caller never waits past the deadline.
 */
public final class Scip {
  /** Leaves Ctrl-C to the JVM, and completes a hint that names only the binary variables. */
  private static final String PARAMETERS =
      """
      misc/catchctrlc = FALSE
      heuristics/completesol/maxunknownrate = 1
      heuristics/completesol/maxnodes = 50
      """;

  /** The share of its time that SCIP is told of, so that it has returned by the deadline. */
  private static final double MARGIN = 0.96;

  /** How SCIP spends its time. */
  public enum Effort {
    /** Its own defaults. */
    PLAIN(""),
    /** For a bound within seconds. Probing, restarts and long rounds of cuts would use them all. */
    PROVE(LEAN + "separating/maxroundsroot = 10"),
    /** For a better solution to a small part, where the bound is of no use. */
    IMPROVE(LEAN + "separating/maxroundsroot = 3\nseparating/maxrounds = 0");

    private final String parameters;

    Effort(String parameters) {
      this.parameters = parameters;
    }
  }

  private static final String LEAN =
      """
      presolving/maxrestarts = 0
      propagating/probing/maxprerounds = 0
      """;

  private final Effort effort;
  private @Nullable MPSolver running;
  private boolean stopped;

  private Scip(Effort effort) {
    this.effort = effort;
  }

  /**
   * The best solution found by the deadline, if any.
   *
   * @param gap the relative gap at which to stop
   * @param needless tells when the answer is no longer wanted
   */
  public static Optional<Solution> solve(
      LinearModel model, Effort effort, double gap, Deadline deadline, BooleanSupplier needless) {
    return answer(model, effort, gap, deadline, needless).filter(Solution::isFound);
  }

  /** As {@link #solve}, but with SCIP's verdict even if it found no solution. */
  public static Optional<Solution> answer(
      LinearModel model, Effort effort, double gap, Deadline deadline, BooleanSupplier needless) {
    NativeLibraries.load();
    Scip scip = new Scip(effort);
    FutureTask<Optional<Solution>> task = new FutureTask<>(() -> scip.run(model, gap, deadline));
    Parallel.daemon(task).start();
    try {
      while (!deadline.passed() && !needless.getAsBoolean()) {
        try {
          return task.get(20, TimeUnit.MILLISECONDS);
        } catch (TimeoutException e) {
          Parallel.stopIfInterrupted();
        }
      }
      return Optional.empty();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw Parallel.interrupted();
    } catch (ExecutionException e) {
      throw new IllegalStateException("SCIP failed: " + e.getCause(), e);
    } finally {
      scip.stop();
    }
  }

  private Optional<Solution> run(LinearModel model, double gap, Deadline deadline) {
    MPSolver solver = MPSolver.createSolver("SCIP");
    MPSolverParameters parameters = new MPSolverParameters();
    try {
      String fault = solver.loadModelFromProto(model.build());
      if (!fault.isEmpty()
          || !solver.setSolverSpecificParametersAsString(PARAMETERS + effort.parameters)) {
        throw new IllegalStateException("the model or its parameters were refused: " + fault);
      }
      parameters.setDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, gap);
      // A hint from another solver meets its rows only this closely; it must not be refused.
      parameters.setDoubleParam(MPSolverParameters.DoubleParam.PRIMAL_TOLERANCE, 5e-7);
      solver.setTimeLimit(Math.max(1, (long) (1000 * (MARGIN * deadline.secondsLeft() - 0.05))));
      if (!watch(solver)) {
        return Optional.empty();
      }
      solver.solve(parameters);
      return Optional.of(new Solution(solver.createSolutionResponseProto()));
    } finally {
      watch(null);
      parameters.delete();
      solver.delete();
    }
  }

  /** Names the solver that {@link #stop} may touch; false if it is too late to start. */
  private synchronized boolean watch(@Nullable MPSolver solver) {
    running = solver;
    return !stopped;
  }

  private synchronized void stop() {
    stopped = true;
    if (running != null) {
      running.interruptSolve();
    }
  }
}
