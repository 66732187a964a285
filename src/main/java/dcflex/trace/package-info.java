/** Job records from files and from the catalogue. Start at {@link dcflex.trace.Traces}. */
@NullMarked
package dcflex.trace;

import org.jspecify.annotations.NullMarked;
