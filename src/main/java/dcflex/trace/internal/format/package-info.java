/**
 * What the formats share; each scheduler has a folder. Start at {@link
 * dcflex.trace.internal.format.TraceFormat}. No API.
 */
@NullMarked
package dcflex.trace.internal.format;

import org.jspecify.annotations.NullMarked;
