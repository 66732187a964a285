/**
 * Reads price files. {@link dcflex.economics.internal.PriceFiles} is the entry point: it finds each
 * table's columns of time and price, keeps the rows of one series, and turns them into intervals.
 */
@NullMarked
package dcflex.economics.internal;

import org.jspecify.annotations.NullMarked;
