/** The plain data that passes between the controller and the scoring. */
@NullMarked
package dcflex.operation.internal;

import org.jspecify.annotations.NullMarked;
