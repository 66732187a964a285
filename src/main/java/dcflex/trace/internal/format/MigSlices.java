package dcflex.trace.internal.format;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Tells which part of a GPU a slice of NVIDIA's Multi-Instance GPU (MIG) is. */
public final class MigSlices {
  /** A profile such as 3g.20gb: three compute slices with 20 GB, of which 1c would use one. */
  private static final Pattern PROFILE =
      Pattern.compile("(?<!\\d)(?:([1-7])c[._-])?([1-7])g[._-]?(\\d{1,3})gb?(?![a-z])");

  private static final Pattern UNSIZED = Pattern.compile("(?<![a-z])mig(?![a-z])");
  private static final Pattern FOUR_SLICES = Pattern.compile("a30(?!\\d)|rtx");

  private MigSlices() {}

  /** The share of a GPU that one device of this type is; 1 unless the type names a MIG profile. */
  public static double share(String type, Records records, long line) {
    if (type.isEmpty()) {
      return 1;
    }
    String name = type.toLowerCase(Locale.ROOT);
    Matcher profile = PROFILE.matcher(name);
    if (!profile.find()) {
      if (UNSIZED.matcher(name).find()) {
        records.assume("a MIG slice whose type gives no size was counted as a whole GPU", line);
      }
      return 1;
    }
    int slices = Integer.parseInt(profile.group(2));
    // Only the A30 has 6 GB for each slice. It and the RTX cards have four slices, the rest seven.
    boolean four =
        FOUR_SLICES.matcher(name).find() || Integer.parseInt(profile.group(3)) == 6 * slices;
    records.assume(
        "a MIG slice counts as its share of a GPU, so give the capacity in whole GPUs", line);
    int used = profile.group(1) == null ? slices : Integer.parseInt(profile.group(1));
    return Math.min(1, used / (four ? 4.0 : 7.0));
  }
}
