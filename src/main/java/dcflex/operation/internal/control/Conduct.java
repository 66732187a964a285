package dcflex.operation.internal.control;

import dcflex.model.Rules;
import dcflex.operation.Policy;

/**
 * How the centre treats its jobs.
 *
 * @param gridFirst whether a job may be slowed past its delay limit for the grid's sake
 */
public record Conduct(Rules rules, Policy policy, boolean runTimesKnown, boolean gridFirst) {}
