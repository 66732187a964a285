package dcflex.operation.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dcflex.internal.RecordComponents;
import dcflex.model.PowerModel;
import dcflex.model.Rules;
import dcflex.model.Tariff;
import dcflex.operation.BaselineRule;
import dcflex.operation.LikeDays;
import dcflex.operation.Operation;
import dcflex.operation.Policy;
import java.lang.reflect.RecordComponent;
import java.time.Duration;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ControllerSettingsTest {
  private static final ControllerSettings USUAL = ControllerSettings.DEFAULTS;

  /** For each type, a value that is no default. A setting of a new type needs one here. */
  private static final Map<Class<?>, Object> OTHER =
      Map.ofEntries(
          Map.entry(Rules.class, new Rules(0.3, Duration.ZERO, 0)),
          Map.entry(Policy.class, Policy.LEAST_LAXITY),
          Map.entry(boolean.class, true),
          Map.entry(Duration.class, Duration.ofMinutes(7)),
          Map.entry(BaselineRule.class, BaselineRule.BEFORE),
          Map.entry(double.class, 0.123),
          Map.entry(ZoneId.class, ZoneId.of("Asia/Tokyo")),
          Map.entry(Tariff.class, new Tariff(1, 2, 3, 4)),
          Map.entry(PowerModel.class, PowerModel.of(2)),
          Map.entry(LikeDays.class, LikeDays.high(4, 5)),
          Map.entry(long.class, 7L),
          Map.entry(int.class, 7));

  @Test
  void everySettingReachesTheKey() {
    List<String> keys = new ArrayList<>(List.of(USUAL.key().orElseThrow()));
    for (RecordComponent changed : ControllerSettings.class.getRecordComponents()) {
      Object other = Objects.requireNonNull(OTHER.get(changed.getType()), changed.toString());
      keys.add(
          RecordComponents.create(
                  ControllerSettings.class,
                  each ->
                      each.getName().equals(changed.getName())
                          ? other
                          : RecordComponents.get(USUAL, each))
              .key()
              .orElseThrow());
    }
    assertThat(keys).doesNotHaveDuplicates();
  }

  @Test
  void anOperationHoldsNoSettingOutsideTheRecord() {
    assertThat(Operation.class.getDeclaredFields())
        .filteredOn(field -> !java.lang.reflect.Modifier.isStatic(field.getModifiers()))
        .extracting(field -> field.getName())
        .containsExactlyInAnyOrder("simulator", "settings", "threads");
  }

  @Test
  void aSettingAddedLaterLeavesTheKeyAloneAtItsDefault() {
    record Before(int draws) {}
    record After(int draws, double idle, double fixed) {}
    After usual = new After(1, 0, 0);
    assertThat(RecordComponents.describe(new After(5, 0, 0), usual, 1))
        .isEqualTo(RecordComponents.describe(new Before(5), new Before(1), 1));
    assertThat(
            Stream.of(usual, new After(1, 2, 0), new After(1, 0, 2))
                .map(each -> RecordComponents.describe(each, usual, 1)))
        .doesNotHaveDuplicates();
  }
}
