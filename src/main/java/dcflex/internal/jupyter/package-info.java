/** Works with a running Jupyter kernel of any of the three kinds, by reflection. No API. */
@NullMarked
package dcflex.internal.jupyter;

import org.jspecify.annotations.NullMarked;
