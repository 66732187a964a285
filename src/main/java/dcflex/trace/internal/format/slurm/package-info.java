/** Slurm's accounting, completion log and database. No API. */
@NullMarked
package dcflex.trace.internal.format.slurm;

import org.jspecify.annotations.NullMarked;
