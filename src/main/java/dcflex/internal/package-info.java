/** Plumbing shared by the layers. No API: it may change in any release. */
@NullMarked
package dcflex.internal;

import org.jspecify.annotations.NullMarked;
