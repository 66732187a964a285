package dcflex.plot.internal.layout;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class CalloutsTest {
  @Test
  void aNameTakesTheSideThatNoBarCrosses() {
    for (int side : new int[] {-1, 1}) {
      Axis axis = Axis.numbers(0, 400);
      double bar = 200 + 25 * side;
      Panel panel =
          new Panel(
              0,
              0,
              400,
              400,
              axis,
              axis,
              new ArrayList<>(List.of(Panel.Line.between(Palette.FAINT, bar, 0, bar, 400))));
      Label placed =
          Callouts.place(List.of(Label.of("A long name", 200, 200, 10, Label.Anchor.MIDDLE)), panel)
              .get(0);
      assertThat((placed.x() - 200) * side).isNegative();
    }
  }
}
