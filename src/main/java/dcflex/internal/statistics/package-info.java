/** Means, correlations and regression lines, with 95% intervals. No API. */
@NullMarked
package dcflex.internal.statistics;

import org.jspecify.annotations.NullMarked;
