/** Keyed, versioned results of any kind, in the jar and in the cache. */
@NullMarked
package dcflex.internal.store;

import org.jspecify.annotations.NullMarked;
