/**
 * Reads price files. {@link dcflex.internal.series.Series} is the entry point: it finds each
 * table's columns of time and price, keeps the rows of one series, and turns them into intervals.
 */
@NullMarked
package dcflex.internal.series;

import org.jspecify.annotations.NullMarked;
