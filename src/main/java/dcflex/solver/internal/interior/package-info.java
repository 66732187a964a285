/** The structured interior-point method. No API. */
@NullMarked
package dcflex.solver.internal.interior;

import org.jspecify.annotations.NullMarked;
