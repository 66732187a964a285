package dcflex.trace;

import dcflex.internal.io.DataFolders;
import dcflex.internal.io.Source;
import dcflex.internal.io.TextFile;
import dcflex.internal.parse.CsvTable;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.apache.commons.csv.CSVRecord;

/** A real trace in the catalogue. */
public final class Entry {
  private static final List<Entry> OPEN = read("catalogue-v1.tsv");
  private static final List<Entry> PAPER = read("paper-v1.tsv");

  private final CSVRecord row;

  private Entry(CSVRecord row) {
    this.row = row;
  }

  private static List<Entry> read(String table) {
    return CsvTable.shipped("trace/" + table).stream().map(Entry::new).toList();
  }

  static List<Entry> all() {
    return OPEN;
  }

  static List<Entry> paper() {
    return PAPER;
  }

  private Optional<Originals> originals() {
    return panel().equals("paper") ? Optional.of(new Originals(row)) : Optional.empty();
  }

  /** Its label, kind, size and period. */
  @Override
  public String toString() {
    return "%s: %s, %s, %s"
        .formatted(
            label(),
            row.get("kind"),
            size(),
            originals().isPresent() ? row.get("period") : row.get("days") + " days");
  }

  String label() {
    return originals().isPresent() ? row.get("label") : centre().label();
  }

  String size() {
    return row.get("capacity") + " " + resource() + "s";
  }

  String fact(String column) {
    return row.get(column);
  }

  /** The name that {@link Traces#open} takes. */
  public String name() {
    return row.get("name");
  }

  /** Its panel, or empty if it is in none. */
  public String panel() {
    return row.get("panel");
  }

  /** What its capacity counts: gpu, core or node. */
  public String resource() {
    return row.get("resource");
  }

  public String licence() {
    return row.get("licence");
  }

  public String credit() {
    return row.get("credit");
  }

  /** Whether its file is on this machine. */
  public boolean present() {
    return originals()
        .map(files -> !files.find().isEmpty())
        .orElseGet(() -> DataFolders.fromEnvironment().find(source()).isPresent());
  }

  /** Its file, downloaded if need be. */
  public Path get() {
    return originals()
        .map(files -> files.get().get(0))
        .orElseGet(() -> DataFolders.fromEnvironment().get(source()));
  }

  DataCentre centre() {
    if (originals().isPresent()) {
      return originals().get().centre();
    }
    DataCentre recorded = recorded();
    return row.get("replay").equals("yes") ? recorded.replayed() : recorded;
  }

  /** The centre before any replay. */
  DataCentre recorded() {
    String member = row.get("member");
    DataCentre centre =
        new DataCentre(
            row.get("label"),
            Kind.valueOf(row.get("kind").toUpperCase(Locale.ROOT)),
            Double.parseDouble(row.get("capacity")),
            Instant.parse(row.get("start")),
            Duration.ofDays(Long.parseLong(row.get("days"))),
            new DataCentre.Jobs(
                row.get("sha256") + member,
                () ->
                    OpenFormats.read(
                        TextFile.member(get(), member), row.get("format"), resource())));
    return row.get("inferred").equals("yes") ? centre.inferred() : centre;
  }

  private Source source() {
    return new Source(row.get("file"), URI.create(row.get("url")), row.get("sha256"));
  }
}
