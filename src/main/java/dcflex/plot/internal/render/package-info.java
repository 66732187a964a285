/** Turns a drawing into SVG, PNG, PDF and Tablesaw Plotly figures. No API. */
@NullMarked
package dcflex.plot.internal.render;

import org.jspecify.annotations.NullMarked;
