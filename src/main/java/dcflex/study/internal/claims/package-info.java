/** The paper's claims, and the rules that give each its verdict. No API. */
@NullMarked
package dcflex.study.internal.claims;

import org.jspecify.annotations.NullMarked;
