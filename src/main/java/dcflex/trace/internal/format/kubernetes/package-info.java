/** The pods of Kubernetes. No API. */
@NullMarked
package dcflex.trace.internal.format.kubernetes;

import org.jspecify.annotations.NullMarked;
