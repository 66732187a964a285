package dcflex.solver;

/**
 * A change of the user's own to the paper's model, for {@link Flexibility#rule}. It is applied to
 * the model of each horizon, service and draw, on several threads at once.
 */
@FunctionalInterface
public interface ModelRule {
  /**
   * Adds variables and constraints to a model, or tightens its bounds. Keep none of them
   * afterwards.
   */
  void addTo(PaperModel<?> model);
}
