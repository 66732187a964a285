package dcflex.trace.internal.format;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dcflex.InputException;
import dcflex.internal.concurrent.Parallel;
import dcflex.internal.io.TextFile;
import dcflex.internal.parse.Cell;
import dcflex.internal.parse.FileConventions;
import dcflex.trace.internal.JobColumns;
import java.io.IOException;
import java.io.Reader;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.commons.io.input.ProxyReader;

/** Streams a JSON file one job at a time, for the formats that hold a list of jobs. */
final class JsonJobs {
  private static final ObjectMapper JSON = new ObjectMapper();

  private final TextFile file;
  private final Records records;
  private final FileConventions conventions;
  private long line;

  /** About how many characters of the current job have been read; -1 between jobs. */
  private long jobLength = -1;

  JsonJobs(TextFile file, Records records) {
    this.file = file;
    this.records = records;
    conventions = new FileConventions(records.options().notation(), ' ', action -> {});
  }

  /** The line in which the current job begins. */
  long line() {
    return line;
  }

  /** Adds one run of the current job, and protects it if the options say so. */
  void add(JsonNode job, String id, double submit, double start, double end, double size) {
    String by = records.options().protectBy();
    if (!by.isEmpty() && !job.has(by)) {
      throw records
          .options()
          .cannotProtect(
              file,
              job.properties().stream()
                  .filter(field -> field.getValue().isTextual())
                  .map(Map.Entry::getKey)
                  .toList());
    }
    records.add(
        line,
        new Records.Run(
            id, submit, start, end, size, records.options().protects(job.path(by).asText())));
  }

  /** Reads a field that holds a date and a time as text; NaN if it is absent. */
  double localTime(JsonNode holder, String name) {
    Cell cell = cell(name, holder.path(name));
    if (cell.isAbsent()) {
      return Double.NaN;
    }
    List<Instant> times = cell.times(records.options().notation().zone());
    if (times.size() > 1) {
      records.assume("a time occurs twice where the clocks change, and the first was taken", line);
    }
    return JobColumns.seconds(times.get(0));
  }

  /** A value of the current job, which an error can point to. */
  Cell cell(String name, JsonNode value) {
    return new Cell(file.name(), line, name, value.asText(""), conventions);
  }

  /**
   * Passes each job to {@code action}. The file holds a list, or objects with a list under "jobs".
   *
   * @param required a field that every job has
   * @param remedy the advice for a file that is not of this format
   */
  void forEach(String required, String remedy, Consumer<JsonNode> action) {
    file.readUnlimited(
        text -> {
          try (JsonParser parser = JSON.createParser(new JobLimit(text))) {
            boolean found = false;
            for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
              if (token == JsonToken.START_ARRAY
                  && (parser.getParsingContext().getParent().inRoot()
                      || "jobs".equals(parser.currentName()))) {
                found = true;
                readList(parser, required, remedy, action);
              } else if (token.isStructStart()
                  && !parser.getParsingContext().getParent().inRoot()) {
                parser.skipChildren();
              }
            }
            if (!found) {
              throw new InputException(file.name() + " holds no list of jobs. " + remedy);
            }
          } catch (JsonProcessingException e) {
            throw InputException.at(
                file.name(),
                e.getLocation() == null ? line : e.getLocation().getLineNr(),
                "the JSON is broken or truncated ("
                    + e.getOriginalMessage()
                    + "). Export it again.");
          }
        });
  }

  private void readList(
      JsonParser parser, String required, String remedy, Consumer<JsonNode> action)
      throws IOException {
    while (parser.nextToken() != JsonToken.END_ARRAY) {
      Parallel.stopIfInterrupted();
      line = parser.currentTokenLocation().getLineNr();
      jobLength = 0;
      JsonNode job = JSON.readTree(parser);
      jobLength = -1;
      if (job == null || !job.has(required)) {
        throw InputException.at(
            file.name(), line, "the job has no \"" + required + "\". " + remedy);
      }
      action.accept(job);
    }
  }

  /** Refuses a job that is too long to hold in memory. */
  private final class JobLimit extends ProxyReader {
    JobLimit(Reader text) {
      super(text);
    }

    @Override
    protected void afterRead(int characters) {
      jobLength += jobLength < 0 ? 0 : Math.max(0, characters);
      if (jobLength > TextFile.LONGEST_RECORD) {
        throw InputException.at(
            file.name(),
            line,
            "the job that begins here has over "
                + TextFile.LONGEST_RECORD
                + " characters, the limit for a record. Check its brackets and quotation marks, or"
                + " export it again.");
      }
    }
  }
}
