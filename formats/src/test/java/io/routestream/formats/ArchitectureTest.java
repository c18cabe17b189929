package io.routestream.formats;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

/** The formats' layering, as docs/architecture.md states it. */
class ArchitectureTest {
  private static final JavaClasses FORMATS =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("io.routestream.formats");

  @Test
  void theyKnowNothingOfFlagsCallsOrTheSolver() {
    noClasses()
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "picocli..",
            "io.grpc..",
            "io.routestream.cli..",
            "io.routestream.service..",
            "io.routestream.solver..")
        .check(FORMATS);
  }

  @Test
  void theyOpenNoFileAndNoAddress() {
    noClasses()
        .should()
        .dependOnClassesThat()
        .haveNameMatching("java\\.(nio\\.file\\..*|net\\..*|io\\.(RandomAccess)?File.*)")
        .check(FORMATS);
  }

  @Test
  void packagesFormNoCycle() {
    slices().matching("io.routestream.(**)").should().beFreeOfCycles().check(FORMATS);
  }
}
