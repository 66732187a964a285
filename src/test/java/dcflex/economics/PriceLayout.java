package dcflex.economics;

import java.time.Duration;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Locale;

/** The general forms of a price file, as writers that share no code with the reader. */
enum PriceLayout {
  OFFSETS("time,price"),
  LOCAL_STARTS("time,price"),
  LOCAL_ENDS("interval ending,price"),
  ENDS_TO_24("time,price"),
  RANGES("MTU,Day-ahead Price [EUR/MWh]"),
  START_AND_END("Datum von,Datum bis,Zone [€/MWh]"),
  DATE_AND_CLOCKS("Date,Hours,price"),
  UTC_BESIDE_LOCAL("datetime_beginning,datetime_beginning_utc,lmp"),
  UNIT_ROW("Date,Load,Auction\n,Power (MW),Price (EUR/MWh)"),
  FLAGGED_HOURS("DeliveryDate,DeliveryHour,DeliveryInterval,DSTFlag,SettlementPointPrice"),
  PERIODS("Settlement Date,Settlement Period,price");

  private final String header;

  PriceLayout(String header) {
    this.header = header;
  }

  String header() {
    return header;
  }

  /** Whether the form numbers intervals, and so has one length throughout. */
  boolean isNumbered() {
    return this == FLAGGED_HOURS || this == PERIODS;
  }

  /** What stands before the price in an interval's row. */
  String time(ZonedDateTime start, int minutes) {
    ZonedDateTime end = start.plusMinutes(minutes);
    LocalDateTime label = start.toLocalDateTime().plusMinutes(minutes);
    String date = start.toLocalDate().toString();
    return switch (this) {
      case OFFSETS -> start.toOffsetDateTime().toString();
      case LOCAL_STARTS -> start.toLocalDateTime().toString();
      case LOCAL_ENDS -> end.toLocalDateTime().toString();
      case ENDS_TO_24 -> date + " " + label.toLocalTime().toString().replace("00:00", "24:00");
      case RANGES -> german(start.toLocalDateTime()) + " - " + german(label);
      case START_AND_END -> german(start.toLocalDateTime()) + "," + german(end.toLocalDateTime());
      case DATE_AND_CLOCKS -> date + "," + start.toLocalTime() + " - " + label.toLocalTime();
      case UTC_BESIDE_LOCAL ->
          start.toLocalDateTime()
              + ","
              + start.withZoneSameInstant(ZoneOffset.UTC).toLocalDateTime();
      case UNIT_ROW -> start.toOffsetDateTime() + ",1000";
      case FLAGGED_HOURS ->
          "%s,%s,%s,%s"
              .formatted(
                  date,
                  start.getHour() + 1,
                  start.getMinute() / minutes + 1,
                  start.equals(start.withEarlierOffsetAtOverlap()) ? "N" : "Y");
      case PERIODS ->
          date
              + ","
              + (Duration.between(start.toLocalDate().atStartOfDay(start.getZone()), start)
                          .toMinutes()
                      / minutes
                  + 1);
    };
  }

  private static String german(LocalDateTime time) {
    return DateTimeFormatter.ofPattern("dd.MM.yyyy HH:mm", Locale.ROOT).format(time);
  }
}
