/** The rescheduling problem, its schedules, and a checker that knows no solver. */
@NullMarked
package dcflex.model;

import org.jspecify.annotations.NullMarked;
