package dcflex.plot.internal.layout;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class CalloutsTest {
  @Test
  void twoNamesDoNotReadAsOne() {
    Axis axis = Axis.numbers(0, 400);
    for (int apart = 20; apart < 120; apart += 4) {
      List<Label> placed =
          Callouts.place(
              List.of(
                  Label.of("CERIT-SC", 150, 200, 10, Label.Anchor.MIDDLE),
                  Label.of("RICC", 150 + apart, 200, 10, Label.Anchor.MIDDLE)),
              new Panel(0, 0, 400, 400, axis, axis, new ArrayList<>()));
      Label one = placed.get(0);
      Label other = placed.get(1);
      double gap = Math.abs(one.x() - other.x()) - (one.width() + other.width()) / 2;
      assertThat(gap >= 15 || Math.abs(one.y() - other.y()) > 7).as("%s", placed).isTrue();
    }
  }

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
