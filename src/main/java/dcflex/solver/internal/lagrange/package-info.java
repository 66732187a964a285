/** The Lagrangian relaxation of the cost problem, which prices the load rows. No API. */
@NullMarked
package dcflex.solver.internal.lagrange;

import org.jspecify.annotations.NullMarked;
