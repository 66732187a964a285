/** Runs a centre with no foresight: what it can promise the grid, and what a contract pays. */
@NullMarked
package dcflex.operation;

import org.jspecify.annotations.NullMarked;
