package dcflex.trace.internal.format;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import dcflex.InputException;
import dcflex.internal.concurrent.Parallel;
import dcflex.internal.io.TextFile;
import dcflex.internal.parse.Cell;
import java.io.IOException;
import java.io.Reader;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.apache.commons.io.input.ProxyReader;

/**
 * Streams a JSON file one job at a time. The jobs may stand in a list, in a list or a map under a
 * key such as "jobs", or one after another as JSON lines.
 */
public final class JsonJobs {
  /** PBS writes backslashes, tabs and numbers into its JSON as the user typed them. */
  private static final ObjectMapper JSON =
      JsonMapper.builder()
          .enable(
              JsonReadFeature.ALLOW_BACKSLASH_ESCAPING_ANY_CHARACTER,
              JsonReadFeature.ALLOW_UNESCAPED_CONTROL_CHARS,
              JsonReadFeature.ALLOW_LEADING_ZEROS_FOR_NUMBERS,
              JsonReadFeature.ALLOW_TRAILING_DECIMAL_POINT_FOR_NUMBERS,
              JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .build();

  private static final Pattern OPENING = Pattern.compile("\\s*(\\{\\s*\"|\\[\\s*[{\\]])");
  private static final Set<String> LISTS = Set.of("jobs", "Jobs", "records", "RECORDS", "data");

  /** These keys also stand within jobs, so they count only for the file's first list. */
  private static final Set<String> FIRST_LISTS = Set.of("items", "results", "rows");

  private static final Pattern WRAPPED =
      Pattern.compile(
          "\"(%s)\"\\s*:\\s*\\[|\"(Jobs|meta|pbs_server)\"\\s*:|\\A[^\\[]*\"(%s)\"\\s*:\\s*\\["
              .formatted(String.join("|", LISTS), String.join("|", FIRST_LISTS)));

  private final TextFile file;
  private long line;
  private String key = "";

  /** About how many characters of the current job have been read; -1 between jobs. */
  private long jobLength = -1;

  public JsonJobs(TextFile file) {
    this.file = file;
  }

  /** Whether a file's opening text is that of a JSON object, or a list of them. */
  public static boolean opens(String opening) {
    return OPENING.matcher(opening).lookingAt();
  }

  /** The line in which the current job begins. */
  public long line() {
    return line;
  }

  /** The key of the current job, where the jobs stand in a map. */
  public String key() {
    return key;
  }

  /** Whether the options protect a job from any change. */
  public boolean isProtected(JsonNode job, ReadOptions options) {
    String by = options.protectBy();
    if (!by.isEmpty() && !job.has(by)) {
      throw options.cannotProtect(
          file,
          job.properties().stream()
              .filter(field -> field.getValue().isTextual())
              .map(Map.Entry::getKey)
              .toList());
    }
    return options.protects(job.path(by).asText());
  }

  /** A value of the current job, which an error can point to. */
  public Cell cell(String name, JsonNode value) {
    return new Cell(file.name(), line, name, value.asText(""));
  }

  /**
   * Passes each job to {@code action}.
   *
   * @param required a field that every job has, or empty
   * @param remedy the advice for a file that is not of this format
   */
  public void forEach(String required, String remedy, Consumer<JsonNode> action) {
    boolean wrapped = WRAPPED.matcher(file.opening()).find();
    file.readUnlimited(
        text -> {
          try (JsonParser parser = JSON.createParser(new JobLimit(text))) {
            boolean found = false;
            for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
              if (!token.isStructStart()) {
                continue;
              }
              boolean outermost = parser.getParsingContext().getParent().inRoot();
              boolean list = token == JsonToken.START_ARRAY;
              if (outermost ? list : holdsJobs(parser.currentName(), list)) {
                found = true;
                while (!parser.nextToken().isStructEnd()) {
                  if (!list) {
                    key = parser.currentName();
                    parser.nextToken();
                  }
                  action.accept(readJob(parser, required, remedy));
                }
              } else if (!outermost) {
                parser.skipChildren();
              } else if (!wrapped) {
                found = true;
                action.accept(readJob(parser, required, remedy));
              }
            }
            if (!found) {
              throw new InputException(
                  file.name() + " holds no list of jobs. " + remedy + Listings.WAY_OUT);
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

  private static boolean holdsJobs(String name, boolean list) {
    return list ? LISTS.contains(name) || FIRST_LISTS.contains(name) : name.equals("Jobs");
  }

  private JsonNode readJob(JsonParser parser, String required, String remedy) throws IOException {
    Parallel.stopIfInterrupted();
    line = parser.currentTokenLocation().getLineNr();
    jobLength = 0;
    JsonNode job = JSON.readTree(parser);
    jobLength = -1;
    if (job == null || !job.isObject()) {
      throw InputException.at(
          file.name(), line, "the job is not a JSON object. " + remedy + Listings.WAY_OUT);
    }
    if (!required.isEmpty() && !job.has(required)) {
      throw InputException.at(
          file.name(), line, "the job has no \"" + required + "\". " + remedy + Listings.WAY_OUT);
    }
    return job;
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
