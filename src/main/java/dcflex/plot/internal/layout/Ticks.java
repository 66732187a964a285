package dcflex.plot.internal.layout;

import dcflex.internal.Words;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Chooses where an axis is labelled. */
public final class Ticks {
  /** The font size of their text. */
  public static final int SIZE = 10;

  /** The pixels between two ticks of a number line. */
  private static final double ROOM = 60;

  private static final int LONGEST_NAME_PIXELS = 160;
  private static final long DAY = 86_400;
  private static final List<Long> TIME_STEPS =
      List.of(1L, 10L, 60L, 300L, 900L, 3600L, 3 * 3600L, 6 * 3600L, 12 * 3600L);

  /** A value on an axis, and its text. */
  public record Tick(double value, String text) {}

  private Ticks() {}

  /** The ticks of an axis that is this many pixels long. */
  public static List<Tick> of(Axis axis, int pixels) {
    return switch (axis.kind()) {
      case NAMES, CELLS -> names(axis, pixels);
      case LINEAR -> linear(axis, pixels);
      case LOG -> logarithmic(axis, pixels);
      case TIME -> times(axis, pixels);
    };
  }

  /** Whether the ticks of an x axis read upward, because they would not fit side by side. */
  public static boolean turned(Axis axis, int pixels) {
    return !axis.names().isEmpty()
        && widest(axis, pixels) + 4 > (double) pixels / axis.names().size();
  }

  /** The width in pixels of the longest tick text. */
  public static double widest(Axis axis, int pixels) {
    return of(axis, pixels).stream()
        .mapToDouble(tick -> label(tick.text()).width())
        .max()
        .orElse(0);
  }

  /** The smallest of 1, 2 or 5 times a power of ten that is at least {@code rough}. */
  public static double roundStep(double rough) {
    double power = Math.pow(10, Math.floor(Math.log10(rough)));
    return power * (rough <= power ? 1 : rough <= 2 * power ? 2 : rough <= 5 * power ? 5 : 10);
  }

  /** Where names are too many for the axis, only every second, third and so on shows. */
  private static List<Tick> names(Axis axis, int pixels) {
    int every = (int) Math.ceil(axis.names().size() * (SIZE + 2.0) / Math.max(1, pixels));
    return IntStream.range(0, axis.names().size())
        .filter(i -> i % every == 0 && !axis.names().get(i).isEmpty())
        .mapToObj(i -> new Tick(i, label(axis.names().get(i)).fitted(LONGEST_NAME_PIXELS).text()))
        .toList();
  }

  private static List<Tick> linear(Axis axis, int pixels) {
    double span = axis.highest() - axis.lowest();
    double step = roundStep(span / Math.max(pixels < 150 ? 4 : 6, pixels / ROOM));
    return multiples(axis, step).mapToObj(i -> tick((double) i * step)).toList();
  }

  private static LongStream multiples(Axis axis, double step) {
    return LongStream.rangeClosed(
        (long) Math.ceil(axis.lowest() / step - 1e-9),
        (long) Math.floor(axis.highest() / step + 1e-9));
  }

  private static List<Tick> logarithmic(Axis axis, int pixels) {
    double decades = Math.log10(axis.highest() / axis.lowest());
    if (decades < 0.7) {
      return linear(axis, pixels / 2);
    }
    boolean roomy = pixels / decades > 1.3 * ROOM;
    int every = (int) Math.ceil(decades * 0.6 * ROOM / pixels);
    return IntStream.rangeClosed(
            (int) Math.floor(Math.log10(axis.lowest())),
            (int) Math.ceil(Math.log10(axis.highest())))
        .filter(power -> power % every == 0)
        .boxed()
        .flatMap(
            power ->
                (roomy ? Stream.of(1, 2, 5) : Stream.of(1))
                    .map(digit -> digit * Math.pow(10, power)))
        .filter(axis::contains)
        .map(Ticks::tick)
        .toList();
  }

  private static List<Tick> times(Axis axis, int pixels) {
    double rough = (axis.highest() - axis.lowest()) / Math.max(2, pixels / (2 * ROOM));
    long step =
        TIME_STEPS.stream()
            .filter(seconds -> seconds >= rough)
            .findFirst()
            .orElse(DAY * (long) roundStep(Math.max(1, rough / DAY)));
    DateTimeFormatter format =
        DateTimeFormatter.ofPattern(
                step >= DAY ? "yyyy-MM-dd" : step >= 60 ? "d MMM HH:mm" : "HH:mm:ss",
                Locale.ENGLISH)
            .withZone(ZoneOffset.UTC);
    return multiples(axis, (double) step)
        .mapToObj(
            i -> new Tick((double) (i * step), format.format(Instant.ofEpochSecond(i * step))))
        .toList();
  }

  private static Tick tick(double value) {
    double size = Math.abs(value);
    boolean round = Math.abs(Words.rough(value) - value) <= 1e-9 * size;
    String text =
        round && size >= 1e6
            ? Words.of(value / 1e6) + "M"
            : round && size >= 1e4
                ? Words.of(value / 1e3) + "k"
                : new BigDecimal(value, new MathContext(12)).stripTrailingZeros().toPlainString();
    return new Tick(value, text);
  }

  private static Label label(String text) {
    return Label.of(text, 0, 0, SIZE, Label.Anchor.START);
  }
}
