/** Places axes, marks and text on a page, in pixels. No API. */
@NullMarked
package dcflex.plot.internal.layout;

import org.jspecify.annotations.NullMarked;
