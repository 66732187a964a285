/** Scaling, cloud prices and power markets: whether a service pays. */
@NullMarked
package dcflex.economics;

import org.jspecify.annotations.NullMarked;
