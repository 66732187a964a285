/** Reads tables, numbers and times as people and programs write them. No API. */
@NullMarked
package dcflex.internal.parse;

import org.jspecify.annotations.NullMarked;
