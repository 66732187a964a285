/** The accounting logs and job listings of PBS and Torque. No API. */
@NullMarked
package dcflex.trace.internal.format.pbs;

import org.jspecify.annotations.NullMarked;
