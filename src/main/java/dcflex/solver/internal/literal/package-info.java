/** The model as the paper writes it, one class per family of constraints. No API. */
@NullMarked
package dcflex.solver.internal.literal;

import org.jspecify.annotations.NullMarked;
