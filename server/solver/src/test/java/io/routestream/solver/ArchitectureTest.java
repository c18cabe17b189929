package io.routestream.solver;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaAccess;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import io.routestream.solver.stage.Stage;
import java.util.List;
import java.util.concurrent.Executors;
import org.junit.jupiter.api.Test;

/** The solver's layering, as docs/architecture.md states it. */
class ArchitectureTest {
  private static final String ROOT = "io.routestream.solver";
  private static final List<String> STAGE_PACKAGES =
      List.of("clustering", "linkernighan", "osman", "search");
  private static final JavaClasses SOLVER =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages(ROOT);

  @Test
  void itUsesOnlyThePartsOfTheJdkThatDoNoInputOrOutput() {
    classes()
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(
            ROOT + "..",
            "java.lang",
            "java.math",
            "java.time",
            "java.util",
            "java.util.concurrent..",
            "java.util.function",
            "java.util.random",
            "java.util.stream",
            "org.jspecify.annotations")
        .check(SOLVER);
  }

  @Test
  void itsClockItsThreadsAndItsSettingsComeFromTheHost() {
    noClasses()
        .should()
        .accessTargetWhere(named("java\\.lang\\.System\\.(?!arraycopy).*"))
        .orShould()
        .accessTargetWhere(named("java\\.time\\.(?!Duration).*|.*\\.parallel(Stream)?\\(.*"))
        .orShould()
        .dependOnClassesThat()
        .belongToAnyOf(Thread.class, Executors.class, Runtime.class, ProcessBuilder.class)
        .check(SOLVER);
  }

  @Test
  void onlyTheRootPackageKnowsOfTime() {
    noClasses()
        .that()
        .resideOutsideOfPackage(ROOT)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("java.time", ROOT)
        .check(SOLVER);
  }

  @Test
  void onlyTheRootPackageKnowsTheStages() {
    classes().that().implement(Stage.class).should().resideInAnyPackage(stages()).check(SOLVER);
    for (String stages : stages()) {
      noClasses()
          .that()
          .resideOutsideOfPackages(ROOT, stages)
          .should()
          .dependOnClassesThat()
          .resideInAPackage(stages)
          .check(SOLVER);
    }
  }

  @Test
  void packagesFormNoCycle() {
    slices().matching("io.routestream.(**)").should().beFreeOfCycles().check(SOLVER);
  }

  private static String[] stages() {
    return STAGE_PACKAGES.stream().map(name -> ROOT + "." + name + "..").toArray(String[]::new);
  }

  private static DescribedPredicate<JavaAccess<?>> named(String regex) {
    return DescribedPredicate.describe(
        "its name matches " + regex, access -> access.getTarget().getFullName().matches(regex));
  }
}
