/** Maximum flexibility and its minimum cost. Start at {@link dcflex.solver.Flexibility}. */
@NullMarked
package dcflex.solver;

import org.jspecify.annotations.NullMarked;
