/** What the solvers share. No API: it may change in any release. */
@NullMarked
package dcflex.solver.internal;

import org.jspecify.annotations.NullMarked;
