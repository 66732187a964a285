package dcflex.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dcflex.internal.Setting;
import dcflex.model.Service;
import dcflex.solver.Flexibility;
import dcflex.trace.Traces;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.junit.jupiter.api.Test;

/** A message names a setting by something that its reader can really type. */
class SettingNamesTest {
  @Test
  void everySettingIsAPublicMethod() {
    List<String> methods =
        new ClassFileImporter()
                .withImportOption(new ImportOption.DoNotIncludeTests())
                .importPackages("dcflex")
                .stream()
                .filter(type -> !type.getPackageName().contains("internal"))
                .flatMap(type -> type.getMethods().stream())
                .filter(method -> method.getModifiers().contains(JavaModifier.PUBLIC))
                .map(method -> method.getOwner().getSimpleName() + "." + method.getName())
                .toList();
    assertThat(
            Stream.of(Setting.values())
                .map(setting -> StringUtils.substringBefore(setting.toString(), "("))
                .filter(name -> !methods.contains(name)))
        .isEmpty();
  }

  @Test
  void everySettingIsAFlag() {
    List<String> words =
        Stream.of("cost", "simulate", "offer", "report", "sweep", "headroom", "connect")
            .flatMap(command -> Stream.of(Run.of(command, "--help").out().split("[^\\w-]+", -1)))
            .toList();
    assertThat(
            Stream.of(Setting.values())
                .map(setting -> Main.flag(setting, List.of()))
                .filter(flag -> !words.contains(flag)))
        .isEmpty();
  }

  @Test
  void oneMistakeIsWordedForEachCaller() {
    assertThat(Run.of("flex", "demo-ai", "--duration", "20m", "--frequency", 365).err())
        .contains("--step")
        .doesNotContain("Workload");
    Service service = Service.of(Duration.ofMinutes(20), 365);
    assertThatThrownBy(() -> Flexibility.of(Traces.open("demo-ai")).maximize(service))
        .hasMessageContaining("Workload.step")
        .hasMessageNotContaining("--");
  }
}
