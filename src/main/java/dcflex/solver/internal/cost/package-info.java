/** The search for the cheapest schedule. No API. */
@NullMarked
package dcflex.solver.internal.cost;

import org.jspecify.annotations.NullMarked;
