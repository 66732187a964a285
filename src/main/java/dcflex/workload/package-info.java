/** Job records turned into time steps: rounding, horizons, aggregation and utilisation. */
@NullMarked
package dcflex.workload;

import org.jspecify.annotations.NullMarked;
