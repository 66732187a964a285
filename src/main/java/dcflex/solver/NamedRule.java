package dcflex.solver;

import java.util.List;

/**
 * A user's rule with the name that results show. Two are equal only if they hold the same object.
 */
record NamedRule(String name, ModelRule rule) {
  /** Marks the result of a model that the user held, whose changes no other model can repeat. */
  static List<NamedRule> unrepeatable() {
    return List.of(new NamedRule("changes made to a PaperModel", model -> {}));
  }

  static List<String> names(List<NamedRule> rules) {
    return rules.stream().map(NamedRule::name).toList();
  }
}
