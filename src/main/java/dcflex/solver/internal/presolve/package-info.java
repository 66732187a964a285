/** The problem after presolve, as the fast solvers take it. No API. */
@NullMarked
package dcflex.solver.internal.presolve;

import org.jspecify.annotations.NullMarked;
