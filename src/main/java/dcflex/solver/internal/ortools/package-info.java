/** OR-Tools, wrapped once. No API. */
@NullMarked
package dcflex.solver.internal.ortools;

import org.jspecify.annotations.NullMarked;
