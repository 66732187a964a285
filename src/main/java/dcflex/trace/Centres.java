package dcflex.trace;

import dcflex.InputException;
import dcflex.internal.concurrent.Progress;
import dcflex.internal.results.Columns;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tech.tablesaw.api.Table;

/**
 * The data centres that the figures compare: a pair for close study, and a whole panel. Immutable.
 */
public final class Centres {
  private final DataCentre ai;
  private final DataCentre general;
  private final List<DataCentre> all;

  private Centres(DataCentre ai, DataCentre general, List<DataCentre> all) {
    this.ai = ai;
    this.general = general;
    this.all = List.copyOf(all);
  }

  /**
   * A panel by name: "open", whose results are stored; "paper", those of the paper's own centres
   * whose files are on this machine, with a warning that names the others; or "demo".
   */
  public static Centres of(String panel) {
    return switch (panel) {
      case "open" ->
          new Centres(
              Traces.open("venus"),
              Traces.open("theta"),
              entries(panel).map(Entry::centre).toList());
      case "paper" -> paper();
      case "demo" -> of(List.of(Traces.open("demo-ai"), Traces.open("demo-general")));
      default ->
          throw new InputException(
              "There is no panel '" + panel + "'. Choose open, paper or demo.");
    };
  }

  /**
   * These centres. The pair is the first of each kind; for a kind that has none, the first and the
   * last.
   */
  public static Centres of(List<DataCentre> centres) {
    if (centres.isEmpty()) {
      throw new InputException("There is no centre to compare. Give one at least.");
    }
    return new Centres(
        first(centres, Kind.AI).orElse(centres.get(0)),
        first(centres, Kind.GENERAL).orElse(centres.get(centres.size() - 1)),
        centres);
  }

  private static Centres paper() {
    Map<Boolean, List<Entry>> present =
        entries("paper").collect(Collectors.partitioningBy(Entry::present));
    List<String> missing =
        present.getOrDefault(false, List.of()).stream().map(Entry::name).toList();
    List<DataCentre> centres =
        present.getOrDefault(true, List.of()).stream().map(Entry::centre).toList();
    String remedy = " `dcflex data get paper` downloads them, or says where to get them.";
    if (first(centres, Kind.AI).isEmpty() || first(centres, Kind.GENERAL).isEmpty()) {
      throw new InputException(
          "The figures need one centre of each kind, and these are missing: "
              + String.join(", ", missing)
              + "."
              + remedy);
    }
    if (!missing.isEmpty()) {
      Progress.warn(
          "These centres are missing and left out: " + String.join(", ", missing) + "." + remedy);
    }
    return of(centres);
  }

  private static Stream<Entry> entries(String panel) {
    return Stream.concat(Entry.all().stream(), Entry.paper().stream())
        .filter(entry -> entry.panel().equals(panel));
  }

  private static Optional<DataCentre> first(List<DataCentre> centres, Kind kind) {
    return centres.stream().filter(centre -> centre.kind() == kind).findFirst();
  }

  /** The paper's Table I beside the open panel; a row with both is one machine. */
  public static Table sideBySide() {
    record Row(Optional<Entry> paper, Optional<Entry> open) {}
    List<Row> rows = new ArrayList<>();
    for (Entry paper : entries("paper").toList()) {
      Stream<Entry> same =
          entries("open").filter(open -> paper.name().equals("paper/" + open.name()));
      rows.add(new Row(Optional.of(paper), same.findFirst()));
    }
    entries("open")
        .filter(open -> rows.stream().noneMatch(row -> row.open.equals(Optional.of(open))))
        .toList()
        .forEach(open -> rows.add(new Row(Optional.empty(), Optional.of(open))));
    Function<Row, String> kind = row -> row.paper.or(row::open).orElseThrow().kind();
    rows.sort(Comparator.comparing(kind));
    return Columns.of(rows)
        .text("kind", kind)
        .text(
            "the paper's centre",
            row -> row.paper.map(entry -> entry.label().replace(" (original)", "")).orElse(""))
        .text("its size", row -> row.paper.map(Entry::size).orElse(""))
        .text("its period", row -> row.paper.map(Entry::period).orElse(""))
        .text("the open panel", row -> row.open.map(Entry::label).orElse(""))
        .text("size", row -> row.open.map(Entry::size).orElse(""))
        .text(
            "days",
            row ->
                row.open.map(entry -> String.valueOf(entry.centre().length().toDays())).orElse(""))
        .table(
            "Where a row has both, the open trace is a conversion, a sample or another version of"
                + " the same machine's log.");
  }

  /** Puts a centre in the pair, in the place of its kind, and adds it to the panel. */
  public Centres with(DataCentre centre) {
    List<DataCentre> more = new ArrayList<>(all);
    more.removeIf(other -> other.label().equals(centre.label()));
    more.add(centre);
    return centre.kind() == Kind.AI
        ? new Centres(centre, general, more)
        : new Centres(ai, centre, more);
  }

  /** The pair's AI-focused centre. */
  public DataCentre ai() {
    return ai;
  }

  /** The pair's general-purpose centre. */
  public DataCentre general() {
    return general;
  }

  /** The AI-focused centre, then the general-purpose one. */
  public List<DataCentre> pair() {
    return List.of(ai, general);
  }

  public List<DataCentre> all() {
    return all;
  }

  @Override
  public String toString() {
    return "%s against %s, in a panel of %d".formatted(ai.label(), general.label(), all.size());
  }
}
