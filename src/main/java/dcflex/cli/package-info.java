/** The {@code dcflex} command line. Its flags and JSON keys are stable; its classes are no API. */
@NullMarked
package dcflex.cli;

import org.jspecify.annotations.NullMarked;
