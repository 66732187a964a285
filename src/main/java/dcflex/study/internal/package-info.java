/** Stored results. No API; the files' format is versioned. */
@NullMarked
package dcflex.study.internal;

import org.jspecify.annotations.NullMarked;
