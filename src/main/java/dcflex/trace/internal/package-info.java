/** What the readers and the catalogue share. No API. */
@NullMarked
package dcflex.trace.internal;

import org.jspecify.annotations.NullMarked;
