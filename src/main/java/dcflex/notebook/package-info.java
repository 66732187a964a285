/** Shows tables, charts and progress in Jupyter, on IJava, JJava or our own kernel. */
@NullMarked
package dcflex.notebook;

import org.jspecify.annotations.NullMarked;
