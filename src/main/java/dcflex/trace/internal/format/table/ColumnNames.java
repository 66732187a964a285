package dcflex.trace.internal.format.table;

import dcflex.trace.Field;
import dcflex.trace.Resource;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Recognises the columns of a table of jobs by their usual names. Names are in lower case. */
public final class ColumnNames {
  private static final String TIME_ENDINGS = "(time|timestamp|at|datetime|date|ts)?(utc|s|sec|ms)?";
  private static final String UNIT_ENDINGS = "(s|secs?|seconds|ms|mins?|minutes|h|hrs?|hours)?";
  private static final String UNITS =
      "(in)?([num]?s|[num]?secs?|(nano|micro|milli)?(s|seconds)|mins?|minutes|h|hrs?|hours|d|days)?";
  private static final Pattern MARKS = Pattern.compile("[^a-z0-9]");
  private static final Map<String, Pattern> COMPILED = new ConcurrentHashMap<>();

  private ColumnNames() {}

  /** The column that holds a field. Where a date and a time share a stem, this is the time. */
  public static Optional<String> of(Field field, List<String> header) {
    return first(header, patterns(field, header));
  }

  /** The names that a field may have, likeliest first. */
  static Stream<String> patterns(Field field, List<String> header) {
    return switch (field) {
      // Where a job was restarted, its first start would count its wait between the runs.
      case START ->
          Stream.concat(
              Stream.of("(job)?(current|last|latest)start(ed)?" + TIME_ENDINGS + "|trun"),
              times(
                  "start started begin timestart jobstart scheduled launch",
                  "start(ed|ing)?|begin|began|launched|dispatch(ed)?|(first|run|exec)start"));
      case END ->
          Stream.concat(
              times(
                  "end ended finish finished stop timeend jobend completion completed",
                  "end(ed|ing)?|finish(ed|ing)?|stop(ped)?|complet(e|ed|ion)|terminat(ed|ion)|delet(ed|ion)"),
              Stream.of("tcleanup", "tinactive"));
      case SUBMIT ->
          times(
              "submit submitted submission queued timesubmit arrival",
              "submit(ted)?|submission|arriv(al|ed)|enqueued?|creat(e|ed|ion)|qsub" + "|q|sub");
      // A column named duration holds the time limit in some logs, so any other is preferred.
      case DURATION ->
          Stream.concat(
              lengths(
                  "lastremotewallclocktime elapsedraw elapsed runtime elapsedtime",
                  "elapsed|(run|running|exec|execution)(time|duration|(?=sec|min|hour))|wallduration|(ru|used|resourcesused|remote)wall(clock|time)|wall(clock|time)used"),
              lengths("duration service", "duration"));
      case WAIT -> lengths("wait waittime queuetime", "wait(ing)?|queuewait|pending(?=time)");
      case SIZE -> Stream.of("resources", "size", "(requested)?(numberof|num|nb)resources");
      case ID ->
          Stream.of(
              "jobid",
              "jobidraw",
              "cobaltjobid",
              "idjob",
              "jobnumber",
              "id",
              header.contains("procid") ? "clusterid" : "id");
    };
  }

  /** The patterns for a time: the usual stems, likeliest first, and then the rarer spellings. */
  private static Stream<String> times(String usual, String rarer) {
    String owner = "(job|task|pod|actual|unix|t)?";
    String notation = "(utc|gmt|local|epoch|unix)?" + UNITS;
    String stem = "(" + rarer + ")";
    // A word such as "deleted" may name a flag, so a rarer stem needs a word for time beside it.
    return Stream.concat(
        forms(TIME_ENDINGS, usual),
        Stream.of(
            owner + stem + "time",
            owner + stem + "(time|timestamp|at|on|datetime|date|ts|dt)" + notation,
            owner + "(time|date|timestamp)" + stem + notation,
            owner + "(" + usual.replace(' ', '|') + ")" + notation));
  }

  private static Stream<String> lengths(String usual, String rarer) {
    return Stream.concat(
        forms(UNIT_ENDINGS, usual),
        Stream.of("(job|task|actual|time)?(" + rarer + ")(time)?" + UNITS));
  }

  private static Stream<String> forms(String endings, String stems) {
    return Arrays.stream(stems.split(" ", -1))
        .flatMap(stem -> Stream.of(stem, stem + "time", stem + endings));
  }

  /** A column such as walltime, which is the run time in some logs and its limit in others. */
  static Optional<String> wallTime(List<String> header) {
    return first(header, Stream.of("wall(time|clock|clocktime)?" + UNITS));
  }

  /** The columns that tell apart records with one id: the cluster, and the task of an array. */
  static List<String> restOfId(List<String> header) {
    return all(
        header,
        Stream.of(
            "cluster(name)?|workloadname|idarraytask|(array)?task(id|number|index|name)"
                + "|(array|jobarray|job)(index|idx)|procid"));
  }

  /** The columns that may count how much of a resource a job was given, likeliest first. */
  static List<String> allocated(Resource resource, List<String> header) {
    return counting(
        resource,
        header,
        "(num)?%s(alloc|allocated|used)",
        "(alloc|allocated|used)%s",
        "(n|num|numberof)%s",
        "%s(num|count)",
        "%s",
        "(nb|nr|no|nrof|noof|numof|numberofallocated|numalloc(ated)?|assigned|granted|nvidiacom)%s",
        "%s(cnt|number|assigned|granted|provisioned)|total(?=.*s$)%s");
  }

  /** The columns that may count how much of a resource a job asked for. */
  static List<String> requested(Resource resource, List<String> header) {
    return counting(
        resource,
        header,
        "(n|num|numberof)?%s(req|requested|request)",
        "(req|requested|request|resourcelist)(n|num|numberof)?%s",
        "%slimit");
  }

  /** The columns that count a resource for each of a job's nodes, workers or other parts. */
  static List<String> per(String part, Resource resource, List<String> header) {
    return counting(resource, header, "(n|num)?%sper" + part);
  }

  /** The column that counts a job's parts of one kind, such as its workers. */
  static Optional<String> countOf(String part, List<String> header) {
    return first(header, "(n|num|numberof|total)%1$ss?|%1$ss?(num|count)|%1$ss".formatted(part));
  }

  private static List<String> counting(Resource resource, List<String> header, String... forms) {
    String unit =
        switch (resource) {
          case GPU -> "gpus?";
          case CORE -> "(cores?|cpus?|procs?|processors)";
          case NODE -> "nodes?";
        };
    String rarer =
        switch (resource) {
          case GPU -> "accelerators";
          case CORE -> "(slots|vcpus?|cpucores)";
          case NODE -> "(?<=.)(ex|exec)?hosts";
        };
    return all(
        header,
        Stream.of(unit, rarer)
            .flatMap(word -> Stream.of(forms).map(form -> form.replace("%s", word))));
  }

  /** The column that matches the earliest of these patterns. */
  public static Optional<String> first(List<String> header, Stream<String> patterns) {
    return matching(header, patterns).findFirst();
  }

  public static Optional<String> first(List<String> header, String pattern) {
    return first(header, Stream.of(pattern));
  }

  /** The columns that match these patterns, in the order of the patterns. */
  static List<String> all(List<String> header, Stream<String> patterns) {
    return matching(header, patterns).distinct().toList();
  }

  private static Stream<String> matching(List<String> header, Stream<String> patterns) {
    List<String> bare = header.stream().map(ColumnNames::bare).toList();
    return patterns
        .map(pattern -> COMPILED.computeIfAbsent(pattern, Pattern::compile))
        .flatMap(
            pattern ->
                IntStream.range(0, bare.size())
                    .filter(i -> pattern.matcher(bare.get(i)).matches())
                    .mapToObj(header::get));
  }

  /** A name with only its letters and digits, which is how patterns see it. */
  public static String bare(String name) {
    return MARKS.matcher(name.replace('\u00b5', 'u').replace('\u03bc', 'u')).replaceAll("");
  }

  /** Whether these are the columns of dcflex's own plain format. */
  public static boolean arePlain(List<String> header) {
    return header.containsAll(List.of("start", "end", "resources"));
  }
}
