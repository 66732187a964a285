/** The open, paper and demo traces, and the replay that gives jobs start times. No API. */
@NullMarked
package dcflex.trace.internal.catalogue;

import org.jspecify.annotations.NullMarked;
