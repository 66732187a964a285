/** The error that every layer raises for bad input. */
@NullMarked
package dcflex;

import org.jspecify.annotations.NullMarked;
