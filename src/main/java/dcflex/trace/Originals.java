package dcflex.trace;

import dcflex.InputException;
import dcflex.Notation;
import dcflex.internal.io.DataFolders;
import dcflex.internal.io.Source;
import dcflex.internal.io.TextFile;
import java.net.URI;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.List;
import java.util.Locale;
import org.apache.commons.csv.CSVRecord;
import org.apache.commons.io.FilenameUtils;

/** One of the paper's own data centres, in its publisher's files. */
record Originals(CSVRecord row) {
  /** Its files on this machine. They need no checksum: results are keyed by the jobs in them. */
  List<Path> find() {
    return DataFolders.fromEnvironment().matching(row.get("files"));
  }

  List<Path> get() {
    if (find().isEmpty()) {
      DataFolders folders = DataFolders.fromEnvironment();
      if (row.get("url").isEmpty()) {
        throw new InputException(
            "%s must be downloaded by hand. Go to %s and put %s in %s."
                .formatted(
                    row.get("name"), row.get("page"), row.get("files"), folders.downloads()));
      }
      folders.get(
          new Source(
              FilenameUtils.getName(row.get("url")),
              URI.create(row.get("url")),
              row.get("sha256")));
    }
    return find();
  }

  DataCentre centre() {
    List<TextFile> files =
        get().stream().map(path -> TextFile.member(path, row.get("member"))).toList();
    Trace trace =
        TraceReader.of(find())
            .resource(Resource.valueOf(row.get("resource").toUpperCase(Locale.ROOT)))
            .notation(Notation.in(ZoneId.of(row.get("zone"))))
            .records(files)
            .trace();
    return DataCentre.of(row.get("label"), trace, Double.parseDouble(row.get("capacity")))
        .withKind(Kind.valueOf(row.get("kind").toUpperCase(Locale.ROOT)))
        .trimmed();
  }
}
