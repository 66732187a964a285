/** The suites of {@code dcflex bench}, listed in {@link dcflex.internal.bench.Suite}. No API. */
@NullMarked
package dcflex.internal.bench;

import org.jspecify.annotations.NullMarked;
