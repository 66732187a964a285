package dcflex.cli.bench;

import dcflex.internal.io.AtomicFile;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.io.FileUtils;

/** Reads generated five-minute prices, and a quarter as many, with each general layout. */
final class PricesSuite implements Suite {
  private static final ZoneId ZONE = ZoneId.of("America/Chicago");
  private static final Instant FIRST = Instant.parse("2015-01-01T06:00:00Z");
  private static final DateTimeFormatter DATE =
      DateTimeFormatter.ofPattern("MM/dd/yyyy", Locale.ROOT);
  private static final DateTimeFormatter PARTS =
      DateTimeFormatter.ofPattern("yyyy;MM;dd;H;m", Locale.ROOT);
  private static final DateTimeFormatter LOCAL =
      DateTimeFormatter.ofPattern("dd.MM.yyyy HH:mm", Locale.ROOT);

  /**
   * @param row the text for an interval's start, with %s in place of its price
   * @param options what the command needs besides the zone
   */
  private record Layout(
      String name,
      String header,
      Function<ZonedDateTime, String> row,
      String trailer,
      String options) {
    /** A table in which the price follows the time. */
    Layout(String name, String header, Function<ZonedDateTime, String> time) {
      this(name, header + "\n", start -> time.apply(start) + ",%s\n", "", "");
    }
  }

  private static final List<Layout> LAYOUTS =
      List.of(
          new Layout(
              "time with an offset", "time,price", start -> start.toOffsetDateTime().toString()),
          new Layout(
              "local interval",
              "MTU,Price [USD/MWh]",
              start -> LOCAL.format(start) + " - " + LOCAL.format(start.plusMinutes(5))),
          new Layout(
              "date, hour and interval",
              "DeliveryDate,DeliveryHour,DeliveryInterval,SettlementPoint,SettlementPointPrice",
              start ->
                  "%s,%s,%s,HUB"
                      .formatted(
                          DATE.format(start), start.getHour() + 1, start.getMinute() / 5 + 1)),
          new Layout(
              "JSON",
              "{\"prices\": [",
              start ->
                  (start.toInstant().equals(FIRST) ? "" : ",")
                      + "{\"start\": \"%s\", \"end\": \"%s\", \"area\": \"HUB\", \"price\": %%s}"
                          .formatted(start.toInstant(), start.toInstant().plusSeconds(300)),
              "], \"unit\": \"USD/MWh\"}",
              ""),
          new Layout(
              "a column for each period",
              IntStream.rangeClosed(1, 288)
                  .mapToObj(period -> ",P" + period)
                  .collect(Collectors.joining("", "date (UTC-6)", "")),
              start ->
                  (standard(start).toLocalTime().toSecondOfDay() == 0
                          ? "\n" + standard(start).toLocalDate()
                          : "")
                      + ",%s",
              "",
              ""),
          new Layout(
              "no header, date in parts, trailer, Shift_JIS",
              "",
              start -> PARTS.format(start) + ";%s\n",
              "*\n",
              " --encoding Shift_JIS --price-header year,month,day,hour,minute,price"));

  private static ZonedDateTime standard(ZonedDateTime time) {
    return time.withZoneSameInstant(ZoneOffset.ofHours(-6));
  }

  @Override
  public String name() {
    return "prices";
  }

  @Override
  public boolean run(BenchSettings settings, Markdown table) {
    int rows = settings.records();
    table.header(List.of("layout", rows / 4 + " rows", rows + " rows", "ratio", "memory"));
    boolean whole = true;
    for (Layout layout : LAYOUTS) {
      ProcessRun fewer = read(settings, layout, rows / 4);
      ProcessRun more = read(settings, layout, rows);
      whole &= more.number("rows") == rows && Math.round(12 * more.number("hours_covered")) == rows;
      table.row(
          List.of(
              layout.name,
              Markdown.seconds(fewer.seconds()),
              Markdown.seconds(more.seconds()),
              Markdown.times(more.seconds() / fewer.seconds()),
              more.memory()));
    }
    return whole;
  }

  private static ProcessRun read(BenchSettings settings, Layout layout, int rows) {
    Path file =
        FileUtils.getTempDirectory().toPath().resolve("dcflex-" + UUID.randomUUID() + ".csv");
    try {
      AtomicFile.write(file, out -> write(layout, rows, out));
      return ProcessRun.of(
          settings, "prices", file.toString(), "--timezone " + ZONE + layout.options);
    } finally {
      FileUtils.deleteQuietly(file.toFile());
    }
  }

  private static void write(Layout layout, int rows, OutputStream out) throws IOException {
    Random random = new Random(1);
    out.write(layout.header.getBytes(StandardCharsets.UTF_8));
    for (int row = 0; row < rows; row++) {
      String text = layout.row.apply(FIRST.plusSeconds(300L * row).atZone(ZONE));
      out.write(text.formatted(random.nextInt(20_000) / 100.0).getBytes(StandardCharsets.UTF_8));
    }
    out.write(layout.trailer.getBytes(StandardCharsets.UTF_8));
  }
}
