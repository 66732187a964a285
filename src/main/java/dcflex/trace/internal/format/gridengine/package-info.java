/** The accounting of Grid Engine and its forks. No API. */
@NullMarked
package dcflex.trace.internal.format.gridengine;

import org.jspecify.annotations.NullMarked;
