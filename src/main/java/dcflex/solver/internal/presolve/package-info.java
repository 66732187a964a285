/** Presolve: removes the jobs that cannot move and the constraints that cannot bind. No API. */
@NullMarked
package dcflex.solver.internal.presolve;

import org.jspecify.annotations.NullMarked;
