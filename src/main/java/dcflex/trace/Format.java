package dcflex.trace;

import dcflex.internal.io.TextFile;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The layouts of job records that dcflex reads. */
public enum Format {
  /** Any table with a start, an end or a duration, and a size: CSV, TSV, xlsx or Parquet. */
  TABLE,
  /** Slurm's accounting, parsable or in fixed width. */
  SACCT,
  /** Slurm's accounting as JSON. */
  SACCT_JSON,
  /** A PBS or Torque accounting log. */
  PBS,
  /** The Standard Workload Format. */
  SWF,
  /** Microsoft's Philly job log. */
  PHILLY,
  /** Alibaba PAI's task table, with its job table for the submit times. */
  PAI;

  private static final Pattern SWF_LINE =
      Pattern.compile(
          "(?m)\\A(?:\\s*;.*$)*+\\s*(?:-?[\\d.]+[ \\t]+){17}-?[\\d.]+\\s*$|\\A\\s*; *[A-Za-z]+:");
  private static final Pattern JSON = Pattern.compile("\\s*(\\{\\s*\"|\\[\\s*[{\\]])");

  /** Slurm's tables are told from others later, by their header. */
  static Format of(TextFile file) {
    String opening = file.opening();
    Matcher json = JSON.matcher(opening);
    if (json.lookingAt()) {
      return json.group(1).startsWith("[") ? PHILLY : SACCT_JSON;
    }
    if (opening.lines().limit(20).anyMatch(line -> Pbs.RECORD.matcher(line).matches())) {
      return PBS;
    }
    if (file.name().toLowerCase(Locale.ROOT).matches("(?s).*\\.swf(\\.gz)?")
        || SWF_LINE.matcher(opening).lookingAt()) {
      return SWF;
    }
    return file.name().matches("(?s).*pai_(task|job)_table\\.[a-z.]+") ? PAI : TABLE;
  }

  String word() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
