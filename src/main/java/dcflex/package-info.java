/** The error that is raised for bad input, and the options for reading ambiguous files. */
@NullMarked
package dcflex;

import org.jspecify.annotations.NullMarked;
