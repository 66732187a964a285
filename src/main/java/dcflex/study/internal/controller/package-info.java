/** The controller's stored results, and the tables that compare it with the paper's model. */
@NullMarked
package dcflex.study.internal.controller;

import org.jspecify.annotations.NullMarked;
