/** The one place where text files and tables are read. No API. */
@NullMarked
package dcflex.internal.table;

import org.jspecify.annotations.NullMarked;
