package dcflex.trace.internal.format;

import dcflex.InputException;
import dcflex.internal.parse.Cell;
import dcflex.trace.Resource;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;

/**
 * Reads Slurm's counts and lists of resources, which also turn up in tables made from its output.
 */
final class SlurmResources {
  private static final Pattern WITH_UNIT =
      Pattern.compile("([\\d.,]+)([KM])", Pattern.CASE_INSENSITIVE);
  private static final Pattern LIST = Pattern.compile("(alloc|req)(tres|gres)");

  private SlurmResources() {}

  /** The error for a value that sacct cut short; {@code wider} is a format that would hold it. */
  static InputException cutOff(Cell cell, String wider) {
    return cell.error(
        "is cut off. Export again with sacct --parsable2, or widen the column, as in "
            + wider
            + ".");
  }

  /** Whether a column holds lists of resources, as AllocTRES does, and not plain counts. */
  static boolean listsResources(String column) {
    return LIST.matcher(ColumnNames.bare(column)).matches();
  }

  /** Reads a count such as 32 or 1.50K, where K is 1024. */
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
   * The amount of a resource in a list such as {@code cpu=32,gres/gpu:a100=1,gres/gpu=1}, or an
   * older {@code gpu:a100:1}.
   */
  static double amount(Cell list, Resource resource) {
    if (list.text().endsWith("+")) {
      throw cutOff(list, "AllocTRES%100");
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

  /**
   * The amount of a resource among named amounts. Typed GPUs, such as {@code gpu:a100}, are added
   * up only where there is no untyped count, which would include them.
   */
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
