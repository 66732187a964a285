/** Finding, downloading and caching public data. No API. */
@NullMarked
package dcflex.internal.data;

import org.jspecify.annotations.NullMarked;
