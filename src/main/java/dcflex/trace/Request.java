package dcflex.trace;

import dcflex.InputException;
import dcflex.Notation;
import dcflex.internal.io.TextFile;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * The user's word on how to read; see {@link TraceReader}.
 *
 * @param protectBy the column that marks protected jobs, or empty
 */
record Request(
    Notation notation,
    Optional<Format> format,
    Optional<Resource> resource,
    Map<Field, String> columns,
    List<String> header,
    String protectBy,
    Set<String> protectedValues) {
  boolean protects(String value) {
    return protectedValues.contains(value.toLowerCase(Locale.ROOT));
  }

  InputException cannotProtect(TextFile file, Collection<String> known) {
    return new InputException(
        "%s has no column '%s' to protect jobs by. Choose among %s."
            .formatted(file.name(), protectBy, String.join(", ", known)));
  }
}
