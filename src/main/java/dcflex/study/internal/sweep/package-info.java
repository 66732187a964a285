/** Plans of what the tables need, the sweeps that compute it, and the means taken from it. */
@NullMarked
package dcflex.study.internal.sweep;

import org.jspecify.annotations.NullMarked;
