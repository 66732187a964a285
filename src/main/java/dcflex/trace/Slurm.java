package dcflex.trace;

import dcflex.internal.parse.Cell;
import dcflex.internal.parse.CsvTable.Row;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/**
 * What sets Slurm's tables apart: job steps, lists of resources, counts with a unit, and values cut
 * to a column's width.
 */
final class Slurm {
  private static final String WIDEN =
      "is cut off. Export again with sacct --parsable2, or widen the column, as in ";
  private static final Pattern WITH_UNIT =
      Pattern.compile("([\\d.,]+)([KM])", Pattern.CASE_INSENSITIVE);
  private static final Pattern THOUSANDS = Pattern.compile("[.,](?=\\d{3}$|\\d{3}[.,])");
  private static final Pattern LIST = Pattern.compile("(alloc|req)(tres|gres)");

  private Slurm() {}

  static boolean wrote(List<String> names) {
    return names.stream()
        .map(Field::bare)
        .anyMatch(
            name ->
                name.matches("(alloc|req)(tres|gres|cpus|nodes)|jobidraw|elapsedraw")
                    || (name.matches("ncpus|nnodes")
                        && Field.first(names, Stream.of("jobid")).isPresent()));
  }

  /**
   * Counts come before lists, which a fixed width may cut, and what was allocated before what was
   * asked for.
   */
  static Optional<String> sizeColumn(Resource resource, List<String> names) {
    return Field.count(resource, names)
        .or(
            () ->
                Field.first(
                    names,
                    switch (resource) {
                      case GPU -> Stream.of("alloctres", "allocgres", "reqtres", "reqgres");
                      case CORE -> Stream.of("alloctres", "reqcpus", "reqtres");
                      case NODE -> Stream.of("alloctres", "reqnodes", "reqtres");
                    }));
  }

  static boolean listsResources(String column) {
    return LIST.matcher(Field.bare(column)).matches();
  }

  /**
   * A step runs inside its job's allocation. Where the id does not tell, a step shows by having no
   * user or partition.
   */
  static boolean isStep(Row row, Cell id, List<String> names, Records records) {
    if (id.text().contains(".") || !(id.isEmpty() || id.text().endsWith("+"))) {
      return id.text().contains(".");
    }
    Optional<String> ofJobsOnly = Field.first(names, Stream.of("user", "partition", "timelimit"));
    if (ofJobsOnly.isPresent()) {
      return row.get(ofJobsOnly.get()).isEmpty();
    }
    if (!id.isEmpty()) {
      throw id.error(WIDEN + "JobID%30.");
    }
    records.assume(
        "with no JobID, rows were taken for jobs, not steps; export JobID, or use sacct"
            + " --allocations",
        id.line());
    return false;
  }

  /** Slurm's counts are whole, so three digits after a mark are thousands. */
  static Cell whole(Cell count) {
    return count.withText(THOUSANDS.matcher(count.text()).replaceAll(""));
  }

  /** A number, perhaps like 1.50K; Slurm's units go by 1024. */
  static double count(Cell cell) {
    char last = cell.isEmpty() ? '0' : cell.text().charAt(cell.text().length() - 1);
    Matcher count = WITH_UNIT.matcher(Character.isLetter(last) ? cell.text() : "");
    if (!count.matches()) {
      return cell.number();
    }
    return cell.withText(count.group(1)).number()
        * (count.group(2).equalsIgnoreCase("k") ? 1 << 10 : 1 << 20);
  }

  /**
   * From a list such as {@code cpu=32,gres/gpu:a100=1,gres/gpu=1}, or an older {@code gpu:a100:1}.
   */
  static double amount(Cell list, Resource resource) {
    if (list.text().endsWith("+")) {
      throw list.error(WIDEN + "AllocTRES%100.");
    }
    Map<String, DoubleSupplier> amounts = new HashMap<>();
    for (String item : list.text().toLowerCase(Locale.ROOT).split(",", -1)) {
      int split = item.contains("=") ? item.indexOf('=') : item.lastIndexOf(':');
      if (split > 0) {
        amounts.put(
            item.substring(0, split).strip(),
            () -> count(list.withText(item.substring(split + 1).strip())));
      }
    }
    return amount(amounts, resource);
  }

  /** The untyped count of GPUs already includes the typed ones. */
  static double amount(Map<String, DoubleSupplier> amounts, Resource resource) {
    String key =
        switch (resource) {
          case GPU -> "gpu";
          case CORE -> "cpu";
          case NODE -> "node";
        };
    double typed = 0;
    for (Map.Entry<String, DoubleSupplier> item : amounts.entrySet()) {
      String name =
          StringUtils.substringAfter(
              "/" + item.getKey(), item.getKey().startsWith("gres/") ? "gres/" : "/");
      if (name.equals(key)) {
        return item.getValue().getAsDouble();
      }
      typed += name.startsWith(key + ":") ? item.getValue().getAsDouble() : 0;
    }
    return typed;
  }
}
