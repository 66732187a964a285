/** Scores a schedule. It shares no code with the controller, so that it can catch its mistakes. */
@NullMarked
package dcflex.operation.internal.score;

import org.jspecify.annotations.NullMarked;
