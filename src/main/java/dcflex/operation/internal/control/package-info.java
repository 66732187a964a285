/** The controller, which decides each step from the past and the announced calls alone. */
@NullMarked
package dcflex.operation.internal.control;

import org.jspecify.annotations.NullMarked;
