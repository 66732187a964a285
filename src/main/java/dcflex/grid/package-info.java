/** Power over time: a centre's meter, a grid's load and headroom, and limits on a connection. */
@NullMarked
package dcflex.grid;

import org.jspecify.annotations.NullMarked;
