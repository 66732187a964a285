/** Self-contained pages for people who run no notebook. */
@NullMarked
package dcflex.report;

import org.jspecify.annotations.NullMarked;
