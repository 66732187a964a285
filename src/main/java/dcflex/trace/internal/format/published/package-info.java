/** The formats in which research traces are published. No API. */
@NullMarked
package dcflex.trace.internal.format.published;

import org.jspecify.annotations.NullMarked;
