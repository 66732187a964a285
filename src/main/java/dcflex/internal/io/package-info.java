/** Finds, downloads, unpacks, decodes and writes files. No API. */
@NullMarked
package dcflex.internal.io;

import org.jspecify.annotations.NullMarked;
