/** The suites of {@code dcflex bench}, listed in {@link dcflex.cli.bench.Suite}. No API. */
@NullMarked
package dcflex.cli.bench;

import org.jspecify.annotations.NullMarked;
