package dcflex.plot.internal.charts;

import com.fasterxml.jackson.databind.JsonNode;
import dcflex.plot.internal.layout.Axis;
import dcflex.plot.internal.render.PlotlySpec;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeParseException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.columns.Column;

/**
 * Places the values of a user's figure along one axis. Like plotly.js it tells from the values
 * themselves whether they are numbers, dates or categories, unless the figure's axis says so.
 */
final class Coordinates {

  private final JsonNode settings;
  private final Axis.Kind kind;
  private final Map<String, Integer> categories = new LinkedHashMap<>();

  /** Takes the axis of the figure's layout, and the arrays of all traces on that axis. */
  Coordinates(JsonNode settings, List<JsonNode> arrays) {
    this.settings = settings;
    List<String> texts =
        arrays.stream()
            .flatMap(Coordinates::texts)
            .filter(text -> !PlotlySpec.MISSING.contains(text))
            .toList();
    String type = settings.path("type").asText();
    if (!type.equals("category") && texts.stream().noneMatch(text -> Double.isNaN(number(text)))) {
      kind = type.equals("log") ? Axis.Kind.LOG : Axis.Kind.LINEAR;
    } else if (!type.equals("category")
        && texts.stream().noneMatch(text -> Double.isNaN(seconds(text)))) {
      kind = Axis.Kind.TIME;
    } else {
      kind = Axis.Kind.NAMES;
      Stream<String> ordered =
          switch (settings.path("categoryorder").asText()) {
            case "category ascending" -> texts.stream().sorted();
            case "category descending" -> texts.stream().sorted(Comparator.reverseOrder());
            default -> texts.stream();
          };
      ordered.forEach(text -> categories.putIfAbsent(text, categories.size()));
    }
  }

  static Stream<String> texts(JsonNode array) {
    return StreamSupport.stream(array.spliterator(), false).map(JsonNode::asText);
  }

  /** An array's numbers, with NaN for anything else. */
  static double[] numbers(JsonNode array) {
    return texts(array).mapToDouble(Coordinates::number).toArray();
  }

  /** A column of numbers if every value is one or is missing, and of text otherwise. */
  static Column<?> column(String name, List<String> texts) {
    return texts.stream()
            .allMatch(text -> PlotlySpec.MISSING.contains(text) || !Double.isNaN(number(text)))
        ? DoubleColumn.create(name, texts.stream().mapToDouble(Coordinates::number))
        : StringColumn.create(name, texts);
  }

  boolean categorical() {
    return kind == Axis.Kind.NAMES;
  }

  /** The place of each of an array's values; NaN where it is missing. */
  double[] of(JsonNode array) {
    return texts(array).mapToDouble(this::place).toArray();
  }

  private double place(String text) {
    if (categorical()) {
      Integer index = categories.get(text);
      return index == null ? Double.NaN : index;
    }
    return kind == Axis.Kind.TIME ? seconds(text) : number(text);
  }

  /** The axis that shows everything drawn at these places, or the range that the figure sets. */
  Axis axis(double[] places) {
    Axis axis =
        switch (kind) {
          case NAMES, CELLS -> Axis.names(List.copyOf(categories.keySet()));
          case LOG -> Axis.log(places);
          case LINEAR, TIME -> {
            Axis around = Axis.around(places);
            yield new Axis(around.min(), around.max(), kind, List.of());
          }
        };
    double[] range = categorical() ? numbers(settings.path("range")) : of(settings.path("range"));
    if (range.length == 2 && Double.isFinite(range[1] - range[0]) && range[0] != range[1]) {
      double[] ends =
          Arrays.stream(range)
              .map(end -> kind == Axis.Kind.LOG ? Math.pow(10, end) : end)
              .toArray();
      return axis.between(ends[0], ends[1]);
    }
    return settings.path("autorange").asText().equals("reversed")
        ? axis.between(axis.max(), axis.min())
        : axis;
  }

  private static double number(String text) {
    try {
      // Java would also read "1d" and "2f".
      return text.matches(".*[\\d.y]") ? Double.parseDouble(text) : Double.NaN;
    } catch (NumberFormatException e) {
      return Double.NaN;
    }
  }

  private static double seconds(String text) {
    try {
      LocalDateTime time =
          text.length() <= "yyyy-mm-dd".length()
              ? LocalDate.parse(text).atStartOfDay()
              : LocalDateTime.parse(text.replace(' ', 'T').replace("Z", ""));
      return (double) time.toEpochSecond(ZoneOffset.UTC);
    } catch (DateTimeParseException e) {
      return Double.NaN;
    }
  }
}
