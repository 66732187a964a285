package dcflex;

import dcflex.internal.Provenance;

/**
 * How to cite this version of dcflex, and the paper that it implements.
 *
 * @param text both references as plain text, one on each line
 * @param bibtex both as BibTeX entries
 */
public record Citation(String text, String bibtex) {
  private static final String TITLE =
      "dcflex: the flexibility of data centres for the power grid, and its cost";
  private static final String PAPER =
      "AI-focused HPC Data Centers Can Provide More Power Grid Flexibility and at Lower Cost";

  /** The citation of the version that is running. */
  public static Citation current() {
    String text =
        """
        The dcflex authors. %s. Version %s [software].
        Y. Zhou, \u00c1. Paredes, C. Essayeh and T. Morstyn (2024). %s. arXiv:2410.17435.
        """;
    String bibtex =
        """
        @misc{dcflex,
          author = {{The dcflex authors}},
          title = {{%s}},
          howpublished = {Software, version %s}
        }

        @misc{zhou2024flexibility,
          author = {Zhou, Yihong and Paredes, {\\'A}ngel and Essayeh, Chaimaa and Morstyn, Thomas},
          title = {{%s}},
          year = {2024},
          howpublished = {arXiv:2410.17435},
          url = {https://arxiv.org/abs/2410.17435}
        }
        """;
    return new Citation(
        text.formatted(TITLE, Provenance.VERSION, PAPER),
        bibtex.formatted(TITLE, Provenance.VERSION, PAPER));
  }

  /** The text, and then the BibTeX. */
  @Override
  public String toString() {
    return text + "\n" + bibtex;
  }
}
