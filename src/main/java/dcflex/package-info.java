/**
 * The error that is raised for bad input, the options for reading ambiguous files, and the
 * citation.
 */
@NullMarked
package dcflex;

import org.jspecify.annotations.NullMarked;
