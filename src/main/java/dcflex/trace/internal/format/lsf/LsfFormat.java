package dcflex.trace.internal.format.lsf;

import dcflex.InputException;
import dcflex.internal.io.TextFile;
import dcflex.internal.parse.Cell;
import dcflex.internal.parse.CsvTable;
import dcflex.internal.parse.CsvTable.Row;
import dcflex.internal.parse.RowSource;
import dcflex.trace.internal.format.ReadOptions;
import dcflex.trace.internal.format.Records;
import dcflex.trace.internal.format.TraceFormat;
import dcflex.trace.internal.format.table.JobSize;
import dcflex.trace.internal.format.table.JobTable;
import dcflex.trace.internal.format.table.TableDialect;
import java.io.BufferedReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ObjLongConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;

/** The accounting log of LSF and OpenLava, lsb.acct. A run is a JOB_FINISH record. */
public final class LsfFormat implements TraceFormat, TableDialect {
  private static final Pattern RECORD =
      Pattern.compile("\\s*\"[A-Z_2]+\"\\s+\"\\d[\\d.]*\"\\s+\\d");
  private static final Pattern GPUS =
      Pattern.compile("ngpus(?:_physical|_excl_[pt]|_shared)?=(\\d+(?:\\.\\d+)?)(?:/(\\w+))?");
  private static final List<String> COLUMNS =
      List.of(
          "event",
          "jobid",
          "arrayindex",
          "user",
          "queue",
          "project",
          "submit",
          "start",
          "end",
          "slots",
          "nodes",
          "rusage");

  // The places of fields in a JOB_FINISH record. Two lists of hosts follow ASKED_HOSTS.
  private static final int END = 2;
  private static final int ID = 3;
  private static final int PROCESSORS = 6;
  private static final int SUBMIT = 7;
  private static final int START = 10;
  private static final int USER = 11;
  private static final int QUEUE = 12;
  private static final int REQUEST = 13;
  private static final int ASKED_HOSTS = 22;

  // These count from the end of the second list.
  private static final int COMMAND = 3;
  private static final int PROJECT = 24;
  private static final int ARRAY_INDEX = 29;

  @Override
  public boolean detects(TextFile file, String opening, ReadOptions options) {
    return opening.lines().limit(20).anyMatch(line -> RECORD.matcher(line).lookingAt());
  }

  @Override
  public boolean read(TextFile file, Records records) {
    RowSource rows = action -> file.read(text -> new LsfParser(file, text).forEach(action));
    return JobTable.read(file, COLUMNS, rows, records, this);
  }

  @Override
  public Function<Row, Optional<String>> reasonToSkip(
      CsvTable rows, String idColumn, Records records) {
    return row -> {
      Cell event = row.get("event");
      if (event.text().equals("JOB_RESIZE")) {
        records.assume("a resized job counts at its last size throughout", event.line());
      }
      return event.text().equals("JOB_FINISH") ? Optional.empty() : Optional.of("other_record");
    };
  }

  /** LSF states GPUs only as a request, which holds for each host unless it says otherwise. */
  @Override
  public Optional<JobSize> gpus(Records records) {
    return Optional.of(new JobSize("rusage", row -> gpus(row, records)));
  }

  private static double gpus(Row row, Records records) {
    Cell request = row.get("rusage");
    Matcher gpus = GPUS.matcher(request.text());
    if (!gpus.find()) {
      return 0;
    }
    double each = Double.parseDouble(gpus.group(1));
    String per = StringUtils.defaultString(gpus.group(2));
    if (per.isEmpty() && row.get("slots").number() > 1) {
      records.assume("the GPUs in rusage were taken to be for each host", request.line());
    }
    if (gpus.find()) {
      records.assume("of several requests for GPUs, the first was taken", request.line());
    }
    return per.equals("job")
        ? each
        : each * row.get(per.equals("task") ? "slots" : "nodes").number();
  }

  /** The state of one pass over a file. */
  private static final class LsfParser {
    private final TextFile file;
    private final BufferedReader text;
    private final List<String> fields = new ArrayList<>();
    private long line;
    private long firstLine;

    LsfParser(TextFile file, BufferedReader text) {
      this.file = file;
      this.text = text;
    }

    void forEach(ObjLongConsumer<List<String>> action) throws IOException {
      for (String next = text.readLine(); next != null; next = text.readLine()) {
        firstLine = ++line;
        if (next.isBlank() || next.startsWith("#")) {
          continue;
        }
        if (!RECORD.matcher(next).lookingAt()) {
          throw new Cell(file.name(), line, "the line", next)
              .error(
                  "is not a record of lsb.acct, which begins like \"JOB_FINISH\" \"10.1\". Remove"
                      + " it.");
        }
        split(whole(next));
        action.accept(fields.get(0).equals("JOB_FINISH") ? job() : otherEvent(), firstLine);
      }
    }

    /** A record goes on in the next line while a quotation is open. */
    private String whole(String first) throws IOException {
      StringBuilder record = new StringBuilder(first);
      for (int quotes = StringUtils.countMatches(first, '"'); quotes % 2 == 1; line++) {
        String next = text.readLine();
        if (next == null
            || RECORD.matcher(next).lookingAt()
            || record.length() > TextFile.LONGEST_RECORD) {
          throw broken("a quotation mark opens in this record and never closes");
        }
        quotes += StringUtils.countMatches(next, '"');
        record.append(' ').append(next);
      }
      return record.toString();
    }

    /** Fields are separated by blanks, and a quotation mark within a quoted one is doubled. */
    private void split(String record) {
      fields.clear();
      boolean quoted = false;
      for (int from = 0, to = 0; to <= record.length(); to++) {
        char next = to < record.length() ? record.charAt(to) : ' ';
        quoted ^= next == '"';
        if (!quoted && (next == ' ' || next == '\t')) {
          if (to > from) {
            int mark = record.charAt(from) == '"' ? 1 : 0;
            fields.add(record.substring(from + mark, to - mark));
          }
          from = to + 1;
        }
      }
    }

    private List<String> otherEvent() {
      List<String> row = new ArrayList<>(Collections.nCopies(COLUMNS.size(), ""));
      row.set(0, fields.get(0));
      return row;
    }

    private List<String> job() {
      int hostCount = ASKED_HOSTS + 1 + count(ASKED_HOSTS, "numAskedHosts");
      int rest = hostCount + 1 + count(hostCount, "numExHosts");
      Set<String> hosts = new HashSet<>();
      double slots = 0;
      // A host stands once for each slot, or once as 16*host.
      for (String host : fields.subList(hostCount + 1, rest)) {
        int star = host.indexOf('*');
        slots += star < 0 ? 1 : cell("execHosts", host.substring(0, star)).number();
        hosts.add(host.substring(star + 1));
      }
      // The effective request comes after the command. Its place depends on the version.
      String request =
          fields.stream()
              .skip(rest + COMMAND + 1L)
              .filter(field -> field.contains("rusage[") && field.contains("ngpus"))
              .findFirst()
              .orElse(fields.get(REQUEST));
      return List.of(
          fields.get(0),
          fields.get(ID),
          optional(rest + ARRAY_INDEX),
          fields.get(USER),
          fields.get(QUEUE),
          optional(rest + PROJECT),
          time(SUBMIT),
          time(START),
          time(END),
          hosts.isEmpty() ? fields.get(PROCESSORS) : String.valueOf((long) slots),
          String.valueOf(hosts.size()),
          request.substring(Math.max(0, request.indexOf("rusage["))));
    }

    /** The length of a list, which the record must have room for. */
    private int count(int place, String name) {
      double count = place < fields.size() ? cell(name, fields.get(place)).number() : -1;
      if (count < 0 || place + count + 1 >= fields.size()) {
        throw broken("the record ends within its lists of hosts");
      }
      return (int) count;
    }

    private String optional(int place) {
      return place < fields.size() ? fields.get(place) : "";
    }

    private String time(int place) {
      return fields.get(place).equals("0") ? "" : fields.get(place);
    }

    private Cell cell(String name, String value) {
      return new Cell(file.name(), firstLine, name, value);
    }

    private InputException broken(String problem) {
      return InputException.at(file.name(), firstLine, problem + ". Complete or remove it.");
    }
  }
}
