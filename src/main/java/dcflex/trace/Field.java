package dcflex.trace;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** What a table's column may hold, with the names that are recognised, the likeliest first. */
public enum Field {
  START(Field.MOMENT, "start", "started", "begin", "timestart", "jobstart", "scheduled", "launch"),
  END(
      Field.MOMENT,
      "end",
      "ended",
      "finish",
      "finished",
      "stop",
      "timeend",
      "jobend",
      "completion",
      "completed"),
  SUBMIT(Field.MOMENT, "submit", "submitted", "submission", "queued", "timesubmit", "arrival"),
  DURATION(Field.LENGTH, "elapsedraw", "elapsed", "duration", "runtime", "elapsedtime", "service"),
  WAIT(Field.LENGTH, "wait", "waittime", "queuetime"),
  /** The size, whatever it counts. */
  SIZE("", "resources", "size"),
  ID("", "jobid", "jobidraw", "cobaltjobid", "idjob", "jobnumber", "id");

  private static final String MOMENT = "(time|timestamp|at|datetime|date|ts)?(utc|s|sec|ms)?";
  private static final String LENGTH = "(s|secs?|seconds|ms|mins?|minutes|h|hrs?|hours)?";

  private final String endings;
  private final String stems;

  Field(String endings, String... stems) {
    this.endings = endings;
    this.stems = String.join(" ", stems);
  }

  /** The header's name for it. Of a date and a time with one stem, that is the time. */
  Optional<String> in(List<String> header) {
    return first(
        header,
        Arrays.stream(stems.split(" ", -1))
            .flatMap(
                stem ->
                    Stream.of(stem, stem + "time", stem + endings)
                        .limit(endings.isEmpty() ? 1 : 3)));
  }

  /**
   * The header's name for a count of one resource; what was allocated comes before what was asked
   * for.
   */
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

  static Optional<String> first(List<String> header, Stream<String> patterns) {
    return patterns
        .flatMap(pattern -> header.stream().filter(name -> bare(name).matches(pattern)))
        .findFirst();
  }

  static String bare(String name) {
    return name.replaceAll("[^a-z0-9]", "");
  }
}
