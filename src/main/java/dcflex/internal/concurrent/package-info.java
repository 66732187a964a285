/** Runs work on several threads, reports its progress and stops it on an interrupt. No API. */
@NullMarked
package dcflex.internal.concurrent;

import org.jspecify.annotations.NullMarked;
