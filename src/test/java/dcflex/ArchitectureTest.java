package dcflex;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses SOURCE =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("dcflex");

  @Test
  void dataFlowsOneWayAndNothingDependsOnAnEdge() {
    List<String> layers =
        List.of(
            "internal",
            "trace",
            "workload",
            "model",
            "solver",
            "economics",
            "study",
            "plot",
            "report",
            "notebook",
            "kernel",
            "cli");
    int firstEdge = layers.indexOf("notebook");
    for (int from = 0; from < layers.size(); from++) {
      for (int to = Math.min(from + 1, firstEdge); to < layers.size(); to++) {
        if (to != from) {
          noClasses()
              .that()
              .resideInAPackage("dcflex." + layers.get(from) + "..")
              .and()
              .resideOutsideOfPackage("dcflex.internal.bench")
              .should()
              .dependOnClassesThat()
              .resideInAPackage("dcflex." + layers.get(to) + "..")
              .check(SOURCE);
        }
      }
    }
  }

  @Test
  void foreignRuntimesStayInOnePackageEach() {
    noClasses()
        .that()
        .resideOutsideOfPackage("..ortools")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("com.google.ortools..")
        .check(SOURCE);
    noClasses()
        .that()
        .resideOutsideOfPackage("dcflex.kernel")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.dflib..")
        .check(SOURCE);
  }
}
