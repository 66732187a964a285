package dcflex.plot.internal.layout;

import dcflex.internal.Words;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Where an axis is labelled. */
public final class Ticks {
  private static final double ROOM = 60;

  public record Tick(double value, String text) {}

  private Ticks() {}

  public static List<Tick> of(Axis axis, int pixels) {
    return switch (axis.kind()) {
      case NAMES, CELLS ->
          IntStream.range(0, axis.names().size())
              .mapToObj(i -> new Tick(i, axis.names().get(i)))
              .toList();
      case LINEAR -> linear(axis, pixels);
      case LOG -> logarithmic(axis, pixels);
    };
  }

  private static List<Tick> linear(Axis axis, int pixels) {
    double rough = (axis.max() - axis.min()) / Math.max(pixels < 150 ? 4 : 6, pixels / ROOM);
    double power = Math.pow(10, Math.floor(Math.log10(rough)));
    double step =
        power * (rough <= power ? 1 : rough <= 2 * power ? 2 : rough <= 5 * power ? 5 : 10);
    return IntStream.rangeClosed(
            (int) Math.ceil(axis.min() / step), (int) Math.floor(axis.max() / step + 1e-9))
        .mapToObj(i -> tick(i * step))
        .toList();
  }

  private static List<Tick> logarithmic(Axis axis, int pixels) {
    boolean roomy = pixels / Math.log10(axis.max() / axis.min()) > 1.3 * ROOM;
    return IntStream.rangeClosed(
            (int) Math.floor(Math.log10(axis.min())), (int) Math.ceil(Math.log10(axis.max())))
        .boxed()
        .flatMap(
            power ->
                (roomy ? Stream.of(1, 2, 5) : Stream.of(1))
                    .map(digit -> digit * Math.pow(10, power)))
        .filter(value -> value == axis.clamp(value))
        .map(Ticks::tick)
        .toList();
  }

  private static Tick tick(double value) {
    double size = Math.abs(value);
    return new Tick(
        value,
        size >= 1e6
            ? Words.of(value / 1e6) + "M"
            : size >= 1e4 ? Words.of(value / 1e3) + "k" : Words.of(value));
  }
}
