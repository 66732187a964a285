/** The figures' numbers as Tablesaw tables, from stored results or computed now. */
@NullMarked
package dcflex.study;

import org.jspecify.annotations.NullMarked;
