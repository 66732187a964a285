package dcflex;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.equivalentTo;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaPackage;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dcflex.operation.NoForesight;
import dcflex.study.internal.controller.ControllerStudy;
import dcflex.trace.internal.format.TraceFormat;
import dcflex.trace.internal.format.TraceFormats;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchitectureTest {
  private static final JavaClasses SOURCE =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("dcflex");

  /** It was released in "operation", and is now only a front for tables that "study" makes. */
  private static final DescribedPredicate<JavaClass> NOT_THE_FRONT =
      not(equivalentTo(NoForesight.class));

  /** Each may use those before it. From "notebook" on they are edges, which nothing uses. */
  private static final List<String> LAYERS =
      List.of(
          "internal",
          "trace",
          "workload",
          "model",
          "solver",
          "economics",
          "grid",
          "operation",
          "study",
          "plot",
          "report",
          "notebook",
          "kernel",
          "cli");

  @Test
  void dataFlowsOneWayAndNothingDependsOnAnEdge() {
    int firstEdge = LAYERS.indexOf("notebook");
    for (int from = 0; from < LAYERS.size(); from++) {
      for (int to = Math.min(from + 1, firstEdge); to < LAYERS.size(); to++) {
        if (to != from) {
          noClasses()
              .that()
              .resideInAPackage("dcflex." + LAYERS.get(from) + "..")
              .and(NOT_THE_FRONT)
              .should()
              .dependOnClassesThat()
              .resideInAPackage("dcflex." + LAYERS.get(to) + "..")
              .check(SOURCE);
        }
      }
    }
  }

  /** What two packages share belongs in dcflex.internal, which is open to all. */
  @Test
  void noPackageUsesAnothersInternals() {
    for (JavaPackage owner : SOURCE.getPackage("dcflex").getSubpackages()) {
      noClasses()
          .that()
          .resideOutsideOfPackage(owner.getName() + "..")
          .and(NOT_THE_FRONT)
          .should()
          .dependOnClassesThat()
          .resideInAPackage(owner.getName() + ".internal..")
          .check(SOURCE);
    }
  }

  @Test
  void theReleasedFrontHidesNoCycle() {
    JavaClass front = SOURCE.get(NoForesight.class);
    assertThat(front.getDirectDependenciesToSelf())
        .allMatch(use -> use.getOriginClass().getPackageName().matches("dcflex.(cli|notebook).*"));
    assertThat(front.getDirectDependenciesFromSelf())
        .extracting(use -> use.getTargetClass().getName())
        .filteredOn(name -> name.matches("dcflex.(study|plot|report|\\w+.internal).*"))
        .containsOnly(ControllerStudy.class.getName());
  }

  /** A new package must take its place in the order above, or nothing would check it. */
  @Test
  void everyPackageIsALayer() {
    assertThat(SOURCE.getPackage("dcflex").getSubpackages())
        .extracting(JavaPackage::getRelativeName)
        .containsExactlyInAnyOrderElementsOf(LAYERS);
  }

  /** Each pair is a package and one that it builds on, which must not use it in turn. */
  @ParameterizedTest
  @CsvSource({
    "internal.parse, internal.io",
    "internal.io, internal.concurrent",
    "trace.internal.catalogue, trace.internal.format",
    "solver.internal.interior, solver.internal.presolve",
    "solver.internal.cost, solver.internal.interior",
    "solver.internal.literal, solver.internal.ortools",
    "study.internal.claims, study.internal.sweep",
    "study.internal.controller, study.internal.sweep",
    "operation.internal.control, operation.internal.score",
    "operation.internal.score, operation.internal.control",
    "plot.internal.charts, plot.internal.layout",
    "plot.internal.render, plot.internal.layout"
  })
  void internalPackagesDependOneWay(String upper, String lower) {
    assertThat(SOURCE.containPackage("dcflex." + upper)).as(upper).isTrue();
    noClasses()
        .that()
        .resideInAPackage("dcflex." + lower)
        .should()
        .dependOnClassesThat()
        .resideInAPackage("dcflex." + upper)
        .check(SOURCE);
  }

  @Test
  void theCommandLineHoldsOnlyCommandsAndTheirOptions() {
    classes()
        .that()
        .resideInAPackage("dcflex.cli")
        .and()
        .areTopLevelClasses()
        .should()
        .haveNameMatching(".*(Main|Command|Options|Converter|Json|ScheduleFile|package-info)")
        .check(SOURCE);
  }

  /** So adding a format takes its class and its line in the list, and no other edit. */
  @Test
  void eachTraceFormatIsListedOnceAndNamedNowhereElse() {
    Set<JavaClass> formats = SOURCE.get(TraceFormat.class).getAllSubclasses();
    assertThat(TraceFormats.ALL)
        .extracting(format -> format.getClass().getName())
        .containsExactlyInAnyOrderElementsOf(formats.stream().map(JavaClass::getName).toList());
    for (JavaClass format : formats) {
      assertThat(format.getPackageName()).startsWith(TraceFormat.class.getPackageName() + ".");
      assertThat(format.getDirectDependenciesToSelf())
          .extracting(use -> use.getOriginClass().getName().replaceFirst("\\$.*", ""))
          .isSubsetOf(format.getName(), TraceFormats.class.getName());
    }
  }

  @Test
  void foreignRuntimesStayInOnePackageEach() {
    noClasses()
        .that()
        .resideOutsideOfPackages("..ortools", "..literal")
        .and()
        .doNotHaveFullyQualifiedName("dcflex.solver.PaperModel")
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
