package dcflex.trace.internal.catalogue;

import dcflex.trace.Kind;
import dcflex.trace.Resource;
import java.util.Locale;
import org.apache.commons.csv.CSVRecord;

/**
 * What the catalogue says of every real trace.
 *
 * @param panel "open", "paper", or empty for a trace in neither
 * @param label the centre's name and what its file is, such as "Venus (converted)"
 * @param capacity the number of GPUs, cores or nodes
 */
public record Description(
    String name,
    String panel,
    String label,
    Kind kind,
    Resource resource,
    int capacity,
    String licence,
    String credit) {
  static Description of(CSVRecord row, String panel) {
    return new Description(
        row.get("name"),
        panel,
        row.get("label"),
        Kind.valueOf(row.get("kind").toUpperCase(Locale.ROOT)),
        Resource.valueOf(row.get("resource").toUpperCase(Locale.ROOT)),
        Integer.parseInt(row.get("capacity")),
        row.get("licence"),
        row.get("credit"));
  }
}
