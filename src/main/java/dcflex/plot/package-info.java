/** Figures from tables, each both a picture and an interactive Tablesaw Plotly plot. */
@NullMarked
package dcflex.plot;

import org.jspecify.annotations.NullMarked;
