/** A small Jupyter kernel for machines that can get neither IJava nor JJava. No API. */
@NullMarked
package dcflex.kernel;

import org.jspecify.annotations.NullMarked;
