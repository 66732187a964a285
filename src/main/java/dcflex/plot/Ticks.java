package dcflex.plot;

import dcflex.internal.Words;
import java.util.List;
import java.util.stream.IntStream;

/** Where an axis is labelled in the picture. */
final class Ticks {
  private static final double ROOM = 70;

  record Tick(double value, String text) {}

  private Ticks() {}

  static List<Tick> of(Panel.Axis axis, int pixels) {
    if (!axis.names().isEmpty()) {
      return IntStream.range(0, axis.names().size())
          .mapToObj(i -> new Tick(i, axis.names().get(i)))
          .toList();
    }
    double rough = (axis.max() - axis.min()) / Math.max(3, pixels / ROOM);
    double power = Math.pow(10, Math.floor(Math.log10(rough)));
    double step =
        power * (rough <= power ? 1 : rough <= 2 * power ? 2 : rough <= 5 * power ? 5 : 10);
    return IntStream.rangeClosed(
            (int) Math.ceil(axis.min() / step), (int) Math.floor(axis.max() / step + 1e-9))
        .mapToObj(i -> new Tick(i * step, Words.of(i * step)))
        .toList();
  }
}
