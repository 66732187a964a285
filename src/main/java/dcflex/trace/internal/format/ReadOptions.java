package dcflex.trace.internal.format;

import dcflex.InputException;
import dcflex.Notation;
import dcflex.internal.io.TextFile;
import dcflex.trace.Field;
import dcflex.trace.Resource;
import dcflex.trace.TraceReader;
import java.time.ZoneOffset;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Options that override what the reader would detect. {@link TraceReader} describes each.
 *
 * @param columns the names, in lower case, that the user gave for some fields
 * @param header the names of all columns of a table with no header row; otherwise empty
 * @param protectBy the column that marks protected jobs, or empty
 * @param protectedValues the values, in lower case, that mark a job as protected
 */
public record ReadOptions(
    Notation notation,
    Optional<TraceFormat> format,
    Optional<Resource> resource,
    Map<Field, String> columns,
    List<String> header,
    String protectBy,
    Set<String> protectedValues,
    GpuOptions gpus) {
  /** Everything is detected, and times with no zone are in UTC. */
  public static final ReadOptions DEFAULT =
      new ReadOptions(
          Notation.in(ZoneOffset.UTC),
          Optional.empty(),
          Optional.empty(),
          Map.of(),
          List.of(),
          "",
          Set.of(),
          GpuOptions.UNKNOWN);

  public ReadOptions withNotation(Notation other) {
    return new ReadOptions(
        other, format, resource, columns, header, protectBy, protectedValues, gpus);
  }

  public ReadOptions withFormat(TraceFormat other) {
    return new ReadOptions(
        notation, Optional.of(other), resource, columns, header, protectBy, protectedValues, gpus);
  }

  public ReadOptions withResource(Resource other) {
    return new ReadOptions(
        notation, format, Optional.of(other), columns, header, protectBy, protectedValues, gpus);
  }

  public ReadOptions withColumns(Map<Field, String> names) {
    return new ReadOptions(
        notation, format, resource, Map.copyOf(names), header, protectBy, protectedValues, gpus);
  }

  public ReadOptions withHeader(List<String> names) {
    return new ReadOptions(
        notation, format, resource, columns, List.copyOf(names), protectBy, protectedValues, gpus);
  }

  public ReadOptions withProtection(String column, Set<String> values) {
    return new ReadOptions(
        notation, format, resource, columns, header, column, Set.copyOf(values), gpus);
  }

  public ReadOptions withGpus(GpuOptions other) {
    return new ReadOptions(
        notation, format, resource, columns, header, protectBy, protectedValues, other);
  }

  /** Whether a job with this value in the column {@link #protectBy} is protected. */
  public boolean protects(String value) {
    return protectedValues.contains(value.toLowerCase(Locale.ROOT));
  }

  /** The error for a file that lacks the column {@link #protectBy}. */
  public InputException cannotProtect(TextFile file, Collection<String> known) {
    return new InputException(
        "%s has no column '%s' to protect jobs by. Choose among %s."
            .formatted(file.name(), protectBy, String.join(", ", known)));
  }
}
