package dcflex.trace.internal.format;

import dcflex.trace.Field;
import dcflex.trace.Resource;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Recognises the columns of a table of jobs by their usual names. Names are in lower case. */
final class ColumnNames {
  private static final String TIME_ENDINGS = "(time|timestamp|at|datetime|date|ts)?(utc|s|sec|ms)?";
  private static final String UNIT_ENDINGS = "(s|secs?|seconds|ms|mins?|minutes|h|hrs?|hours)?";

  private ColumnNames() {}

  /** The column that holds a field. Where a date and a time share a stem, this is the time. */
  static Optional<String> of(Field field, List<String> header) {
    return first(
        header,
        switch (field) {
          case START ->
              forms(TIME_ENDINGS, "start started begin timestart jobstart scheduled launch");
          case END ->
              forms(
                  TIME_ENDINGS,
                  "end ended finish finished stop timeend jobend completion completed");
          case SUBMIT ->
              forms(TIME_ENDINGS, "submit submitted submission queued timesubmit arrival");
          case DURATION ->
              forms(UNIT_ENDINGS, "elapsedraw elapsed duration runtime elapsedtime service");
          case WAIT -> forms(UNIT_ENDINGS, "wait waittime queuetime");
          case SIZE -> Stream.of("resources", "size");
          case ID -> Stream.of("jobid", "jobidraw", "cobaltjobid", "idjob", "jobnumber", "id");
        });
  }

  /** The patterns for some stems, which are separated by spaces and listed likeliest first. */
  private static Stream<String> forms(String endings, String stems) {
    return Arrays.stream(stems.split(" ", -1))
        .flatMap(stem -> Stream.of(stem, stem + "time", stem + endings));
  }

  /** The column that counts a resource. What was allocated is preferred to what was requested. */
  static Optional<String> count(Resource resource, List<String> header) {
    String unit =
        switch (resource) {
          case GPU -> "gpus?";
          case CORE -> "(cores?|cpus?|procs?|processors)";
          case NODE -> "nodes?";
        };
    return first(
        header,
        Stream.of(
                "(num)?%s(alloc|allocated|used)",
                "(alloc|allocated|used)%s", "(n|num|numberof)%s", "%s(num|count)", "%s")
            .map(form -> form.replace("%s", unit)));
  }

  /** The column that matches the earliest of these patterns. */
  static Optional<String> first(List<String> header, Stream<String> patterns) {
    return patterns
        .flatMap(pattern -> header.stream().filter(name -> bare(name).matches(pattern)))
        .findFirst();
  }

  /** A name with only its letters and digits, which is how patterns see it. */
  static String bare(String name) {
    return name.replaceAll("[^a-z0-9]", "");
  }

  /** Whether these are the columns of dcflex's own plain format. */
  static boolean arePlain(List<String> header) {
    return header.containsAll(List.of("start", "end", "resources"));
  }
}
