package dcflex.trace.internal.format.table;

import com.fasterxml.jackson.databind.JsonNode;
import dcflex.internal.io.TextFile;
import dcflex.internal.parse.Cell;
import dcflex.internal.parse.Header;
import dcflex.internal.parse.RowSource;
import dcflex.trace.internal.format.Records;
import dcflex.trace.internal.format.slurm.SlurmResources;
import java.util.AbstractList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.ObjLongConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** Presents jobs that are JSON objects as a table, whose columns are the paths to their values. */
public final class JsonTable {
  /** More fields than this are no columns, but the keys of some other structure. */
  private static final int MOST_COLUMNS = 1000;

  private static final Pattern INDEX = Pattern.compile("\\[?(\\d{1,9})]?|\\[]|");

  private JsonTable() {}

  /** Does the work of {@link TraceFormat#read}; {@code jobs} passes on each job and its line. */
  static boolean read(
      TextFile file,
      Consumer<ObjLongConsumer<JsonNode>> jobs,
      Records records,
      TableDialect dialect) {
    // A job may leave out a field, so the columns are known only after all have been seen.
    Set<String> paths = new LinkedHashSet<>();
    Set<String> unseen = new HashSet<>();
    records.options().columns().values().forEach(name -> unseen.addAll(SizeColumns.factors(name)));
    Set<String> named = new TreeSet<>();
    jobs.accept(
        (job, line) -> {
          addPaths("", job, paths);
          unseen.removeIf(path -> at(job, path).anyMatch(JsonNode::isValueNode) && named.add(path));
        });
    paths.forEach(path -> named.remove(Header.tidy(path)));
    paths.addAll(named);
    List<String> names = List.copyOf(paths);
    RowSource rows =
        action ->
            jobs.accept((job, line) -> action.accept(new Values(file, line, job, names), line));
    return JobTable.read(file, names, rows, records, dialect);
  }

  private static void addPaths(String path, JsonNode node, Set<String> paths) {
    if (node.isObject()) {
      node.forEachEntry(
          (key, value) -> addPaths(path.isEmpty() ? key : path + "." + key, value, paths));
    } else if (node.isArray()) {
      addPaths(path + "[0]", node.path(0), paths);
    } else if (node.isValueNode() && paths.size() < MOST_COLUMNS) {
      paths.add(path);
    }
  }

  /**
   * The values at a path such as {@code a.b[0].c}, in any letter case; {@code []} is every item.
   */
  public static Stream<JsonNode> at(JsonNode node, String path) {
    String rest = StringUtils.stripStart(path, ".");
    if (rest.isEmpty() || node.has(rest)) {
      return Stream.of(rest.isEmpty() ? node : node.get(rest));
    }
    Matcher index = INDEX.matcher(rest);
    if (node.isArray() && index.lookingAt()) {
      Stream<JsonNode> items =
          index.group(1) == null
              ? node.valueStream()
              : Stream.ofNullable(node.get(Integer.parseInt(index.group(1))));
      return items.flatMap(item -> at(item, rest.substring(index.end())));
    }
    // A key may itself hold full stops, as nvidia.com/gpu does.
    return node.propertyStream()
        .flatMap(
            field -> {
              int length = field.getKey().length();
              boolean opens =
                  rest.regionMatches(true, 0, field.getKey(), 0, length)
                      && (rest.length() == length || ".[".indexOf(rest.charAt(length)) >= 0);
              return opens ? at(field.getValue(), rest.substring(length)) : Stream.empty();
            });
  }

  /** The value at a path, or the sum of several; empty if there is none. */
  private static Cell cell(String file, long line, JsonNode job, String path) {
    List<Cell> cells =
        at(job, path).map(value -> new Cell(file, line, path, value.asText(""))).toList();
    return cells.size() == 1
        ? cells.get(0)
        : new Cell(
            file,
            line,
            path,
            cells.isEmpty()
                ? ""
                : String.format(
                    Locale.ROOT, "%.6f", cells.stream().mapToDouble(SlurmResources::count).sum()));
  }

  /** A job's row. Most of its values are never asked for, so each is looked up on demand. */
  private static final class Values extends AbstractList<String> {
    private final TextFile file;
    private final long line;
    private final JsonNode job;
    private final List<String> paths;

    Values(TextFile file, long line, JsonNode job, List<String> paths) {
      this.file = file;
      this.line = line;
      this.job = job;
      this.paths = paths;
    }

    @Override
    public String get(int column) {
      String path = paths.get(column);
      String text =
          job.has(path) ? job.get(path).asText("") : cell(file.name(), line, job, path).text();
      // Slurm's plug-ins for Elasticsearch and Kafka write these times in UTC, and do not say so.
      return path.startsWith("@")
              && job.has("jobid")
              && text.length() == 19
              && text.charAt(10) == 'T'
          ? text + "Z"
          : text;
    }

    @Override
    public int size() {
      return paths.size();
    }
  }
}
