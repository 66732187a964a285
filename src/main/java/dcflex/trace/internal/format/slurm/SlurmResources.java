package dcflex.trace.internal.format.slurm;

import dcflex.InputException;
import dcflex.internal.Setting;
import dcflex.internal.parse.Cell;
import dcflex.trace.Resource;
import dcflex.trace.internal.format.MigSlices;
import dcflex.trace.internal.format.Records;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;

/**
 * A job's list of resources as Slurm writes it: TRES such as {@code cpu=32,gres/gpu:a100=1}, the
 * older GRES such as {@code PER_NODE:gpu:a100:1}, or the database's {@code 1=32,1001=1}.
 */
public final class SlurmResources {
  private static final Pattern WITH_UNIT = Pattern.compile("([\\d.,]+)([KMkm])");
  private static final Pattern AMOUNT = Pattern.compile("[\\d.]+[KMkm]?");
  private static final Pattern REMARK = Pattern.compile("\\([^)]*\\)");
  private static final Pattern NAME =
      Pattern.compile("(?:per_(node|job|task|socket):)?(?:gres[/:])?([^:]*):?(.*)", Pattern.DOTALL);

  /** Slurm's database numbers the resources that a site adds, GPUs among them, from here. */
  private static final int FIRST_SITE_ID = 1001;

  /** Old versions of Slurm sometimes store this hash in place of the name gpu. */
  private static final String GPU_HASH = "7696487";

  /**
   * One entry of the list.
   *
   * @param per node, job, task or socket where the entry says so; otherwise empty
   * @param type such as a100, or empty
   */
  private record Item(String per, String name, String type, DoubleSupplier amount) {}

  private final List<Item> items = new ArrayList<>();
  private final Records records;
  private final long line;

  SlurmResources(Records records, long line) {
    this.records = records;
    this.line = line;
  }

  public static SlurmResources of(Cell list, Records records) {
    if (list.text().endsWith("+")) {
      throw cutOff(list, "AllocTRES%100");
    }
    SlurmResources resources = new SlurmResources(records, list.line());
    String text =
        list.text().indexOf('(') < 0 ? list.text() : REMARK.matcher(list.text()).replaceAll("");
    for (String entry : StringUtils.split(text, ',')) {
      int split = entry.contains("=") ? entry.indexOf('=') : entry.lastIndexOf(':');
      String amount = entry.substring(split + 1).strip();
      if (split > 0 && (entry.contains("=") || AMOUNT.matcher(amount).matches())) {
        resources.add(entry.substring(0, split), () -> count(list.withText(amount)));
      } else if (!StringUtils.isNumeric(amount) || amount.equals(GPU_HASH)) {
        // A request for gpu or gpu:a100 is for one.
        resources.add(entry, () -> 1);
      }
    }
    return resources;
  }

  /** The error for a value that sacct cut short; {@code wider} is a format that would hold it. */
  static InputException cutOff(Cell cell, String wider) {
    return cell.error(
        "is cut off. Export again with sacct --parsable2, or widen the column, as in "
            + wider
            + ".");
  }

  /** Reads a count such as 32, Slurm's 1.50K, where K is 1024, or Kubernetes' 500m for a half. */
  public static double count(Cell cell) {
    char last = cell.isEmpty() ? '0' : cell.text().charAt(cell.text().length() - 1);
    if (!Character.isLetter(last)) {
      return cell.number();
    }
    Matcher count = WITH_UNIT.matcher(cell.text());
    if (!count.matches()) {
      return cell.number();
    }
    double number = cell.withText(count.group(1)).number();
    return last == 'm' ? number / 1000 : number * (last == 'M' ? 1 << 20 : 1 << 10);
  }

  /** Adds an entry such as gres/gpu:a100. Its amount is read only if it is needed. */
  void add(String name, DoubleSupplier amount) {
    String known = name.strip().toLowerCase(Locale.ROOT);
    Matcher parts = NAME.matcher(records.options().gpus().nameOf(known));
    if (parts.matches()) {
      String kind =
          switch (parts.group(2)) {
            case "1" -> "cpu";
            case "4" -> "node";
            case GPU_HASH -> "gpu";
            default -> parts.group(2);
          };
      items.add(new Item(StringUtils.defaultString(parts.group(1)), kind, parts.group(3), amount));
    }
  }

  /** What the GPUs are counted for, where the list says so: node, job, task or socket. */
  public Optional<String> gpusPer() {
    return items.stream()
        .filter(item -> item.name.equals("gpu") && !item.per.isEmpty())
        .map(Item::per)
        .findFirst();
  }

  public double amount(Resource resource) {
    return switch (resource) {
      case GPU -> gpus();
      case CORE -> total("cpu");
      case NODE -> total("node");
    };
  }

  /** Typed entries, such as gpu:a100, are added up only where no untyped one includes them. */
  private double total(String name) {
    double typed = 0;
    for (Item item : items) {
      if (item.name.equals(name)) {
        if (item.type.isEmpty()) {
          return item.amount.getAsDouble();
        }
        typed += item.amount.getAsDouble();
      }
    }
    return typed;
  }

  private double gpus() {
    double whole = total("gpu");
    double parts = 0;
    for (Item item : items) {
      boolean counted = item.name.equals("gpu");
      if (counted || item.name.contains("gb")) {
        double share = MigSlices.share(counted ? item.type : item.name, records, line);
        if (share < 1) {
          whole -= counted ? item.amount.getAsDouble() : 0;
          parts += share * item.amount.getAsDouble();
        }
      }
    }
    double gpus = Math.max(0, whole) + parts;
    return gpus > 0 ? gpus : shared("shard") + shared("mps") + numbered();
  }

  /** Shards and MPS units divide a GPU in a way that only the cluster's configuration states. */
  private double shared(String name) {
    double units = total(name);
    Optional<Double> perGpu = records.options().gpus().shardsPerGpu();
    if (units > 0 && perGpu.isEmpty()) {
      records.assume(
          "work on shared GPUs (gres/%s) is left out, since the file does not say how many of these make a GPU; set %s"
              .formatted(name, Setting.SHARDS_PER_GPU),
          line);
    }
    return units == 0 ? 0 : units / perGpu.orElse(Double.NaN);
  }

  /** Where nothing says which numbers are GPUs, the lowest that the site added is taken. */
  private double numbered() {
    if (!records.options().gpus().tresNames().isEmpty()) {
      return 0;
    }
    for (Item item : items) {
      if (item.name.length() == 4
          && StringUtils.isNumeric(item.name)
          && Integer.parseInt(item.name) >= FIRST_SITE_ID) {
        records.assume(
            "TRES %s was taken for GPUs, though ids from %s up differ between sites; see `sacctmgr show tres`, and set %s"
                .formatted(item.name, FIRST_SITE_ID, Setting.GPU_TRES),
            line);
        return item.amount.getAsDouble();
      }
    }
    return 0;
  }
}
