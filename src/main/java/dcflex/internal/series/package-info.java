/**
 * Reads values over time, such as prices and meter readings. {@link dcflex.internal.series.Series}
 * finds each table's columns, keeps the rows of one series, and turns them into intervals.
 */
@NullMarked
package dcflex.internal.series;

import org.jspecify.annotations.NullMarked;
