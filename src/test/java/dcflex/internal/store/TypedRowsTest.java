package dcflex.internal.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TypedRowsTest {
  private record Row(double someShare, int count, boolean held, String name, List<Double> series) {}

  private static final Row ROW = new Row(Double.NaN, -3, true, "a, \"b\"", List.of(1e-7, -0.1 / 3));

  @TempDir Path folder;
  private int computed;

  private Computation<Row> of(Optional<String> settings) {
    return new Computation<>(
        "rows-v1",
        Row.class,
        settings,
        "0123456789",
        () -> {},
        threads -> {
          computed++;
          return ROW;
        });
  }

  private Store open() {
    return new Store(folder, folder, true);
  }

  @Test
  void aRowIsComputedOnceForEachSettingAndComesBackWhole() {
    for (String settings : List.of("a", "b", "a")) {
      assertThat(open().get(of(Optional.of(settings)), 1)).isEqualTo(ROW);
    }
    assertThat(computed).isEqualTo(2);
    open().discard(List.of(of(Optional.of("a"))));
    assertThat(Stream.of("a", "b").map(each -> open().has(of(Optional.of(each)))))
        .containsExactly(false, true);
  }

  @Test
  void aResultWithNoNameIsNeverWrittenOrTakenForAnother() {
    Store store = open();
    Computation<Row> own = of(Optional.empty());
    store.get(own, 1);
    store.get(own, 1);
    store.get(of(Optional.empty()), 1);
    assertThat(computed).isEqualTo(2);
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void aDamagedNumberIsReportedWithItsFile() throws IOException {
    Computation<Row> result = of(Optional.of("a"));
    Files.writeString(
        folder.resolve("rows-v1.csv"),
        "key,jobs,some_share,count,held,name,series\n" + result.key() + ",0,1,1,1,a,1 2x\n");
    assertThatThrownBy(() -> open().get(result, 1)).hasMessageContainingAll("2x", "rows-v1.csv");
  }
}
