package io.routestream.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

/** The command line's layering, as docs/architecture.md states it. */
class ArchitectureTest {
  private static final JavaClasses CLI =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("io.routestream.cli");

  @Test
  void itKnowsTheServerByItsApiAlone() {
    noClasses()
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("io.routestream.service..", "io.routestream.solver..")
        .check(CLI);
  }

  @Test
  void packagesFormNoCycle() {
    slices().matching("io.routestream.(**)").should().beFreeOfCycles().check(CLI);
  }
}
