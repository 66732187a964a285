/** Tables with one job a row, whose columns are recognised by name. No API. */
@NullMarked
package dcflex.trace.internal.format.table;

import org.jspecify.annotations.NullMarked;
