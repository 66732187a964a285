package dcflex.trace;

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
import java.io.IOException;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;

/** The formats that are a JSON list of jobs. They stream, one job at a time. */
final class JsonLogs {
  private static final ObjectMapper JSON = new ObjectMapper();

  private final TextFile file;
  private final Records records;
  private final FileConventions habits;
  private long line;

  JsonLogs(TextFile file, Records records) {
    this.file = file;
    this.records = records;
    habits = new FileConventions(records.request.notation(), ' ', action -> {});
  }

  void sacct() {
    records.begin(
        file,
        Format.SACCT_JSON,
        "start = time.start, end = time.end, submit = time.submission, size = tres.allocated ("
            + records.resource.word()
            + "s), id = job_id");
    records.countsResource();
    forEachJob(
        "time",
        "Export with sacct --json, or convert the file to CSV.",
        job -> {
          Map<String, DoubleSupplier> amounts = new HashMap<>();
          for (JsonNode item : job.at("/tres/allocated")) {
            String name = item.path("name").asText("");
            amounts.put(
                item.path("type").asText()
                    + (name.isEmpty() ? "" : "/" + name.strip().toLowerCase(Locale.ROOT)),
                () -> cell("count", item.path("count")).number());
          }
          add(
              job,
              job.path("cluster").asText() + job.path("job_id").asText(),
              epoch(job, "submission"),
              epoch(job, "start"),
              epoch(job, "end"),
              Slurm.amount(amounts, records.resource));
        });
  }

  /** Each attempt of a job is a run of its own. Returns false for cores, which the log lacks. */
  boolean philly() {
    if (records.resource == Resource.CORE) {
      return false;
    }
    records.begin(
        file,
        Format.PHILLY,
        "start = start_time, end = end_time, submit = submitted_time, size = detail ("
            + records.resource.word()
            + "s), id = jobid");
    records.countsResource();
    forEachJob(
        "attempts",
        "A JSON list is read as Philly's job log; convert any other to CSV.",
        job -> {
          if (job.path("attempts").isEmpty()) {
            records.skip("never_started", line);
          }
          double ready = local(job, "submitted_time");
          for (JsonNode attempt : job.path("attempts")) {
            int size = 0;
            for (JsonNode machine : attempt.path("detail")) {
              size += records.resource == Resource.GPU ? machine.path("gpus").size() : 1;
            }
            double start = local(attempt, "start_time");
            double end = local(attempt, "end_time");
            add(job, job.path("jobid").asText(), ready, start, end, size);
            ready = end;
          }
        });
    return true;
  }

  private void add(JsonNode job, String id, double submit, double start, double end, double size) {
    String by = records.request.protectBy();
    if (!by.isEmpty() && !job.has(by)) {
      throw records.request.cannotProtect(
          file,
          job.properties().stream()
              .filter(field -> field.getValue().isTextual())
              .map(Map.Entry::getKey)
              .toList());
    }
    records.add(
        line,
        new Records.Run(
            id, submit, start, end, size, records.request.protects(job.path(by).asText())));
  }

  /** Slurm writes 0 for a time that was not reached, and its newer versions wrap some numbers. */
  private double epoch(JsonNode job, String name) {
    JsonNode time = job.path("time").path(name);
    Cell cell = cell("time." + name, time.isObject() ? time.path("number") : time);
    return cell.isAbsent() || cell.number() == 0 || cell.number() >= 0xfffffffeL
        ? Double.NaN
        : cell.number();
  }

  private double local(JsonNode holder, String name) {
    Cell cell = cell(name, holder.path(name));
    if (cell.isAbsent()) {
      return Double.NaN;
    }
    List<Instant> times = cell.times(records.request.notation().zone());
    if (times.size() > 1) {
      records.assume("a time occurs twice where the clocks change, and the first was taken", line);
    }
    return Trace.seconds(times.get(0));
  }

  private Cell cell(String name, JsonNode value) {
    return new Cell(file.name(), line, name, value.asText(""), habits);
  }

  /** Takes a list, or objects that each hold one under "jobs". */
  private void forEachJob(String required, String remedy, Consumer<JsonNode> action) {
    file.readUnlimited(
        text -> {
          try (JsonParser parser = JSON.createParser(text)) {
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
      JsonNode job = JSON.readTree(parser);
      if (job == null || !job.has(required)) {
        throw InputException.at(
            file.name(), line, "the job has no \"" + required + "\". " + remedy);
      }
      action.accept(job);
    }
  }
}
