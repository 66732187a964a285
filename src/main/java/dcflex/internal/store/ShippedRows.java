package dcflex.internal.store;

import dcflex.internal.parse.CsvTable;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.apache.commons.lang3.StringUtils;

/**
 * The rows of one kind that ship in the jar. Every notebook waits for them and needs few, so a line
 * is split into cells only when its key is asked for.
 */
final class ShippedRows {
  private final List<String> header;
  private final Map<String, List<String>> lines = new HashMap<>();
  private final Map<String, List<StoredRow>> rows = new ConcurrentHashMap<>();

  ShippedRows(String kind, List<String> header) {
    this.header = header;
    String file = "results/" + kind + ".csv";
    String text = text("/dcflex/" + file);
    if (text.indexOf('"') >= 0) {
      // A quoted cell may hold commas and line breaks.
      rows.putAll(
          CsvTable.shipped(file).stream()
              .map(cells -> row(cells.toList()))
              .collect(Collectors.groupingBy(StoredRow::key)));
    } else {
      text.lines()
          .skip(1)
          .forEach(
              line ->
                  lines
                      .computeIfAbsent(
                          StringUtils.substringBefore(line, ','), key -> new ArrayList<>(1))
                      .add(line));
    }
  }

  /** Empty for a kind of which nothing ships. */
  private static String text(String resource) {
    try (InputStream in = ShippedRows.class.getResourceAsStream(resource)) {
      return in == null ? "" : new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  List<StoredRow> get(String key) {
    return rows.computeIfAbsent(
        key,
        each ->
            lines.getOrDefault(each, List.of()).stream()
                .map(line -> row(List.of(line.split(",", -1))))
                .toList());
  }

  private StoredRow row(List<String> cells) {
    return new StoredRow(Optional.empty(), header, cells);
  }
}
