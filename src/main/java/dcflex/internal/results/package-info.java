/** Turns results into Tablesaw tables, and reads and writes those tables. No API. */
@NullMarked
package dcflex.internal.results;

import org.jspecify.annotations.NullMarked;
