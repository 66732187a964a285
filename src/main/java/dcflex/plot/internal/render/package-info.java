/** Turns a drawing into SVG, PNG and Tablesaw Plotly figures. No API. */
@NullMarked
package dcflex.plot.internal.render;

import org.jspecify.annotations.NullMarked;
