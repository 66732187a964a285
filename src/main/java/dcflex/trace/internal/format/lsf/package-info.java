/** The accounting log of LSF. No API. */
@NullMarked
package dcflex.trace.internal.format.lsf;

import org.jspecify.annotations.NullMarked;
