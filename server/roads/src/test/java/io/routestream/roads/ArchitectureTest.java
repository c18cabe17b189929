package io.routestream.roads;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

/** The layering of the roads, as docs/architecture.md states it. */
class ArchitectureTest {
  private static final JavaClasses ROADS =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("io.routestream.roads");

  @Test
  void theMapAndTheRoutersKnowNothingOfEachOther() {
    slices().matching("io.routestream.roads.(*)..").should().notDependOnEachOther().check(ROADS);
  }

  @Test
  void onlyTheMapReadsFilesAndOnlyTheRoutersOpenAddresses() {
    confine("..map..", "com.graphhopper..", "java.nio.file..");
    confine("..router..", "java.net..");
  }

  private static void confine(String user, String... used) {
    noClasses()
        .that()
        .resideOutsideOfPackage(user)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(used)
        .check(ROADS);
  }
}
