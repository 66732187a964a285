package dcflex.solver.internal.ortools;

import com.google.ortools.linearsolver.MPModelRequest.SolverType;

/** The solvers of OR-Tools that are used, each quiet and on one thread. */
public enum Backend {
  HIGHS(SolverType.HIGHS_LINEAR_PROGRAMMING, "output_flag=false\nthreads=1"),
  HIGHS_IPM(SolverType.HIGHS_LINEAR_PROGRAMMING, "output_flag=false\nthreads=1\nsolver=ipm"),
  CLP(SolverType.CLP_LINEAR_PROGRAMMING, ""),
  GLOP(SolverType.GLOP_LINEAR_PROGRAMMING, "");

  final SolverType type;
  final String parameters;

  Backend(SolverType type, String parameters) {
    this.type = type;
    this.parameters = parameters;
  }
}
