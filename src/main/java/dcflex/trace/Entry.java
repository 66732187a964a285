package dcflex.trace;

import dcflex.internal.data.DataFolders;
import dcflex.internal.data.Source;
import dcflex.internal.table.CsvTable;
import dcflex.internal.table.TextFile;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import org.apache.commons.csv.CSVRecord;

/** A real trace in the catalogue. */
public final class Entry {
  private final CSVRecord row;

  private Entry(CSVRecord row) {
    this.row = row;
  }

  static List<Entry> all() {
    return CsvTable.shipped("trace/catalogue-v1.tsv").stream().map(Entry::new).toList();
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
    return DataFolders.fromEnvironment().find(source()).isPresent();
  }

  /** Its file, downloaded if need be. */
  public Path get() {
    return DataFolders.fromEnvironment().get(source());
  }

  DataCentre centre() {
    DataCentre recorded = recorded();
    return row.get("replay").equals("yes") ? recorded.replayed() : recorded;
  }

  /** The centre before any replay. */
  DataCentre recorded() {
    String member = row.get("member");
    return new DataCentre(
        row.get("label"),
        Kind.valueOf(row.get("kind").toUpperCase(Locale.ROOT)),
        Double.parseDouble(row.get("capacity")),
        Instant.parse(row.get("start")),
        Duration.ofDays(Long.parseLong(row.get("days"))),
        new DataCentre.Jobs(
            row.get("sha256") + member,
            () -> OpenFormats.read(new TextFile(get(), member), row.get("format"), resource())));
  }

  private Source source() {
    return new Source(row.get("file"), URI.create(row.get("url")), row.get("sha256"));
  }
}
