package dcflex.trace.internal.catalogue;

import dcflex.InputException;
import dcflex.Notation;
import dcflex.internal.io.DataFolders;
import dcflex.internal.io.Source;
import dcflex.internal.io.TextFile;
import dcflex.internal.parse.CsvTable;
import dcflex.trace.internal.JobColumns;
import dcflex.trace.internal.format.ReadOptions;
import dcflex.trace.internal.format.Records;
import java.net.URI;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import org.apache.commons.csv.CSVRecord;
import org.apache.commons.io.FilenameUtils;

/**
 * One of the paper's own data centres, in its publisher's files. A copy on this machine needs no
 * checksum, since results are keyed by the jobs in it.
 *
 * @param zone the zone of times that name none
 * @param glob the pattern that its files' names match
 * @param member the file to read where the download is an archive; otherwise empty
 * @param source the direct download, where there is one
 * @param page where to get the files by hand
 */
public record PaperEntry(
    Description description,
    String period,
    ZoneId zone,
    String glob,
    String member,
    Optional<Source> source,
    String page)
    implements CatalogueEntry {
  public static final List<PaperEntry> ALL =
      CsvTable.shipped("trace/paper-v1.tsv").stream().map(PaperEntry::of).toList();

  private static PaperEntry of(CSVRecord row) {
    return new PaperEntry(
        Description.of(row, "paper"),
        row.get("period"),
        ZoneId.of(row.get("zone")),
        row.get("files"),
        row.get("member"),
        Optional.of(row.get("url"))
            .filter(url -> !url.isEmpty())
            .map(url -> new Source(FilenameUtils.getName(url), URI.create(url), row.get("sha256"))),
        row.get("page"));
  }

  @Override
  public boolean present() {
    return !DataFolders.fromEnvironment().matching(glob).isEmpty();
  }

  @Override
  public Path file() {
    return files().get(0);
  }

  private List<Path> files() {
    DataFolders folders = DataFolders.fromEnvironment();
    if (!present()) {
      folders.get(
          source.orElseThrow(
              () ->
                  new InputException(
                      "%s must be downloaded by hand. Go to %s and put %s in %s."
                          .formatted(description.name(), page, glob, folders.downloads()))));
    }
    return folders.matching(glob);
  }

  @Override
  public JobColumns read() {
    return Records.readFinished(
            files().stream().map(path -> TextFile.member(path, member)).toList(),
            ReadOptions.DEFAULT
                .withResource(description.resource())
                .withNotation(Notation.in(zone)))
        .jobs();
  }
}
