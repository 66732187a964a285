/** One class for each kind of chart, which lays out a table as a drawing. No API. */
@NullMarked
package dcflex.plot.internal.charts;

import org.jspecify.annotations.NullMarked;
