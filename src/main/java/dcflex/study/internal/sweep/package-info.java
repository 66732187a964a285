/** Stored results, and the sweeps that compute them. No API; the file formats are versioned. */
@NullMarked
package dcflex.study.internal.sweep;

import org.jspecify.annotations.NullMarked;
