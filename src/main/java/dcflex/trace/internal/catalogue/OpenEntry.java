package dcflex.trace.internal.catalogue;

import dcflex.internal.io.DataFolders;
import dcflex.internal.io.Source;
import dcflex.internal.io.TextFile;
import dcflex.internal.parse.CsvTable;
import dcflex.trace.internal.JobColumns;
import java.net.URI;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import org.apache.commons.csv.CSVRecord;

/**
 * A trace with a pinned address and checksum, and a fixed window.
 *
 * @param capacityInferred whether the capacity was taken from the load, as no source gives it
 * @param start when the window begins
 * @param days the window's length
 * @param needsReplay whether start times are missing or overfill the machine
 * @param layout how its file is read; see {@link OpenLayouts}
 * @param member the file to read where the source is an archive; otherwise empty
 */
public record OpenEntry(
    Description description,
    boolean capacityInferred,
    Instant start,
    int days,
    boolean needsReplay,
    String layout,
    Source source,
    String member)
    implements CatalogueEntry {
  /** Every other entry belongs to the open panel. */
  private static final Set<String> IN_NO_PANEL = Set.of("polaris", "sdsc-par96", "venus-clamped");

  public static final List<OpenEntry> ALL =
      CsvTable.shipped("trace/catalogue-v1.tsv").stream().map(OpenEntry::of).toList();

  private static OpenEntry of(CSVRecord row) {
    return new OpenEntry(
        Description.of(row, IN_NO_PANEL.contains(row.get("name")) ? "" : "open"),
        row.get("inferred").equals("yes"),
        Instant.parse(row.get("start")),
        Integer.parseInt(row.get("days")),
        row.get("replay").equals("yes"),
        row.get("format"),
        new Source(row.get("file"), URI.create(row.get("url")), row.get("sha256")),
        row.get("member"));
  }

  /** Identifies the jobs without reading them. Stored results are keyed by it. */
  public String fingerprint() {
    return source.sha256() + member;
  }

  @Override
  public String period() {
    return days + " days";
  }

  @Override
  public boolean present() {
    return DataFolders.fromEnvironment().find(source).isPresent();
  }

  @Override
  public Path file() {
    return DataFolders.fromEnvironment().get(source);
  }

  @Override
  public JobColumns read() {
    return OpenLayouts.read(TextFile.member(file(), member), layout, description.resource());
  }
}
