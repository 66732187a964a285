package dcflex.internal.series;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import dcflex.InputException;
import dcflex.internal.io.TextFile;
import dcflex.internal.parse.Header;
import dcflex.internal.parse.RowSource;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ObjLongConsumer;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.math.NumberUtils;
import org.jspecify.annotations.Nullable;

/**
 * A JSON file as a table. The rows are the items of its longest list that holds times, and of any
 * list with the same fields. Each row also has the fields of the objects around it, and its value
 * from each parallel list of plain values.
 */
final class JsonRecords implements RowSource {
  private static final Pattern OPENING = Pattern.compile("\\s*(\\{\\s*[\"}]|\\[\\s*[\\[{\\]])");
  private static final Pattern TIME = Pattern.compile("\\d{4}-\\d\\d-\\d\\d.*|\\d{10}|\\d{13}");
  private static final JsonFactory JSON =
      JsonFactory.builder().enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS).build();
  private static final int MOST_FIELDS = 2000;

  /**
   * An item of a list, or a value at the top of the file. One text holds its fields, to save
   * memory.
   */
  private static final class Item {
    final Items list;
    final @Nullable Item parent;
    final int line;
    String fields = "";

    Item(Items list, @Nullable Item parent, int line) {
      this.list = list;
      this.parent = parent;
      this.line = line;
    }

    /** Adds the fields of this item and of those around it, the nearest first. */
    Map<String, String> addTo(Map<String, String> row) {
      String[] texts = fields.split("\0", -1);
      for (int i = 1; i < texts.length; i += 2) {
        row.putIfAbsent(list.names.get(Integer.parseInt(texts[i])), texts[i + 1]);
      }
      return parent == null ? row : parent.addTo(row);
    }
  }

  /** The items at one path, and the names of their fields. */
  private record Items(String path, List<String> names, List<Item> all) {
    boolean hasTimes() {
      return all.get(0).addTo(new LinkedHashMap<>()).entrySet().stream()
          .anyMatch(
              field -> names.contains(field.getKey()) && isTime(field.getKey(), field.getValue()));
    }
  }

  private final String file;
  private final Map<String, Items> lists = new LinkedHashMap<>();
  private final List<Items> rows;
  private final List<Items> parallel;
  private final List<String> fields = new ArrayList<>();
  private final List<String> names;

  JsonRecords(TextFile text, SeriesOptions options, Assumptions assumptions) {
    file = text.name();
    text.readUnlimited(
        in -> {
          try (JsonParser json = JSON.createParser(in)) {
            while (json.nextToken() != null) {
              item(json, "", null, "value", "");
            }
          } catch (JsonProcessingException e) {
            throw InputException.at(
                file,
                e.getLocation() == null ? 1 : e.getLocation().getLineNr(),
                "the JSON is cut short or damaged. Download it again.");
          }
        });
    Items main =
        lists.values().stream()
            .max(
                Comparator.comparing((Items list) -> list.all.size() > 1 && list.hasTimes())
                    .thenComparing(list -> list.all.size())
                    .thenComparing(Items::hasTimes)
                    .thenComparing(list -> list.path.length()))
            .orElseThrow();
    rows =
        lists.values().stream()
            .filter(list -> Set.copyOf(list.names).equals(Set.copyOf(main.names)))
            .toList();
    parallel =
        lists.values().stream()
            .filter(
                list ->
                    rows.size() == 1
                        && list.names.size() == 1
                        && !list.names.equals(main.names)
                        && list.all.size() == main.all.size()
                        && list.all.get(0).parent == main.all.get(0).parent)
            .toList();
    fields.addAll(main.names);
    parallel.forEach(list -> fields.addAll(list.names));
    // The period and the average price of a whole answer must not pass for those of a row.
    Map<String, String> first = main.all.get(0).addTo(new LinkedHashMap<>());
    boolean dated =
        main.names.stream()
            .map(name -> first.getOrDefault(name, ""))
            .anyMatch(value -> TimeColumn.looksDated(value) || TIME.matcher(value).matches());
    first.forEach(
        (name, value) -> {
          boolean amount =
              NumberUtils.isParsable(value) && options.measure.isNamedBy(Header.tidy(name));
          if (!fields.contains(name) && !amount && !(dated && isTime(name, value))) {
            fields.add(name);
          }
        });
    names = new ArrayList<>(fields);
    for (int i = 0; i < Math.min(names.size(), options.header.size()); i++) {
      names.set(i, options.header.get(i));
    }
    names.addAll(rows.size() > 1 ? List.of("list") : List.of());
    List<String> unread =
        lists.values().stream()
            .filter(
                list ->
                    !list.names.isEmpty()
                        && !first.keySet().containsAll(list.names)
                        && !fields.containsAll(list.names)
                        && list.hasTimes())
            .map(Items::path)
            .toList();
    if (!unread.isEmpty()) {
      assumptions.doubt(
          "The lists %s hold times too, but have other fields and are not read.", unread);
    }
  }

  static boolean isJson(TextFile text) {
    return OPENING.matcher(text.opening()).lookingAt();
  }

  List<String> names() {
    return names;
  }

  @Override
  public void forEach(ObjLongConsumer<List<String>> action) {
    for (Items list : rows) {
      for (int i = 0; i < list.all.size(); i++) {
        Map<String, String> row = list.all.get(i).addTo(new LinkedHashMap<>());
        for (Items beside : parallel) {
          Item item = beside.all.get(i);
          if (item.parent != list.all.get(i).parent) {
            throw InputException.at(
                file,
                item.line,
                "the lists %s and %s differ in length. Give one value for each time."
                    .formatted(list.path, beside.path));
          }
          row.put(
              beside.names.get(0),
              item.addTo(new LinkedHashMap<>()).getOrDefault(beside.names.get(0), ""));
        }
        List<String> values = new ArrayList<>();
        fields.forEach(name -> values.add(row.getOrDefault(name, "")));
        values.addAll(rows.size() > 1 ? List.of(list.path) : List.of());
        action.accept(values, list.all.get(i).line);
      }
    }
  }

  private static boolean isTime(String name, String value) {
    return TimeColumn.namesATime(Header.tidy(name))
        || TimeColumn.looksDated(value)
        || TIME.matcher(value).matches();
  }

  /**
   * Reads the value at the parser as an item.
   *
   * @param plain the field's name if the value is plain
   * @param time its key, in an object whose keys are times; else empty
   */
  private void item(JsonParser json, String path, @Nullable Item parent, String plain, String time)
      throws IOException {
    Items list =
        lists.computeIfAbsent(path, key -> new Items(key, new ArrayList<>(), new ArrayList<>()));
    Item item = new Item(list, parent, json.currentTokenLocation().getLineNr());
    list.all.add(item);
    StringBuilder texts = new StringBuilder();
    if (!time.isEmpty()) {
      field(item, "time", time, texts);
    }
    if (json.currentToken() == JsonToken.START_ARRAY && parent != null && time.isEmpty()) {
      // A list within a list is a row with no names, such as [time, value].
      for (int i = 0; json.nextToken() != JsonToken.END_ARRAY; i++) {
        value(json, item, i == 0 ? "time" : "value" + (i == 1 ? "" : " " + i), texts);
      }
    } else {
      value(json, item, json.currentToken().isScalarValue() ? plain : "", texts);
    }
    item.fields = texts.toString();
  }

  private void value(JsonParser json, Item item, String name, StringBuilder texts)
      throws IOException {
    String path = item.parent == null && !name.isEmpty() ? name : item.list.path + "/" + name;
    if (json.currentToken() == JsonToken.START_ARRAY) {
      while (json.nextToken() != JsonToken.END_ARRAY) {
        item(json, path, item, name.isEmpty() ? "value" : name, "");
      }
    } else if (json.currentToken() == JsonToken.START_OBJECT) {
      for (String key = json.nextFieldName(); key != null; key = json.nextFieldName()) {
        json.nextToken();
        if (TIME.matcher(key).matches()) {
          item(json, path, item, "value", key);
        } else if (!name.isEmpty() && StringUtils.isNumeric(key)) {
          // pandas writes a column as an object whose keys number the rows.
          item(json, path, item, name, "");
        } else {
          value(json, item, name.isEmpty() ? key : name + "." + key, texts);
        }
      }
    } else {
      field(item, name, json.currentToken() == JsonToken.VALUE_NULL ? "" : json.getText(), texts);
    }
  }

  private void field(Item item, String name, String text, StringBuilder texts) {
    List<String> known = item.list.names;
    if (!known.contains(name) && known.add(name) && known.size() > MOST_FIELDS) {
      throw InputException.at(
          file,
          item.line,
          "an object has over " + MOST_FIELDS + " fields. Save the JSON as a list of records.");
    }
    texts.append('\0').append(known.indexOf(name)).append('\0').append(text.replace('\0', ' '));
  }
}
