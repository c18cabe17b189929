package io.routestream.service;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The service's layering, as docs/architecture.md states it. */
class ArchitectureTest {
  private static final String ROOT = "io.routestream.service";

  /** Each may use those after it. The root package, which wires them together, may use all. */
  private static final List<String> LAYERS =
      Stream.of(
              "dashboard",
              "gateway",
              "http",
              "rpc",
              "redis",
              "telemetry",
              "solves",
              "engine",
              "request",
              "access")
          .map(ArchitectureTest::layer)
          .toList();

  private static final JavaClasses SERVICE =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages(ROOT);

  private static String layer(String name) {
    return ROOT + "." + name + "..";
  }

  private static String[] rootAnd(List<String> layers) {
    return Stream.concat(Stream.of(ROOT), layers.stream()).toArray(String[]::new);
  }

  @Test
  void everyPackageHasItsPlaceInTheOrder() {
    classes().should().resideInAnyPackage(rootAnd(LAYERS)).check(SERVICE);
  }

  @Test
  void noLayerUsesOneAboveIt() {
    for (int i = 0; i < LAYERS.size(); i++) {
      noClasses()
          .that()
          .resideInAnyPackage(LAYERS.subList(i, LAYERS.size()).toArray(String[]::new))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(rootAnd(LAYERS.subList(0, i)))
          .check(SERVICE);
    }
  }

  @Test
  void packagesFormNoCycle() {
    slices().matching("io.routestream.(**)").should().beFreeOfCycles().check(SERVICE);
  }

  @Test
  void theSolverIsReachedThroughRequestsAndTheEngine() {
    confine("io.routestream.solver..", layer("request"), layer("engine"));
  }

  @Test
  void theStoreIsChosenInOnePlaceAndUsedThroughItsInterface() {
    confine(layer("redis"), layer("redis"), ROOT);
    confine("redis.clients..", layer("redis"));
  }

  @Test
  void onlyTheHttpPortKnowsItsServer() {
    confine("org.eclipse.jetty..", layer("http"));
  }

  @Test
  void thePrivateServiceLoadsNoHttpServer() {
    noClasses()
        .that()
        .belongToAnyOf(PrivateService.class, Threads.class)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(layer("dashboard"), layer("gateway"), layer("http"))
        .check(SERVICE);
  }

  private static void confine(String used, String... users) {
    noClasses()
        .that()
        .resideOutsideOfPackages(users)
        .should()
        .dependOnClassesThat()
        .resideInAPackage(used)
        .check(SERVICE);
  }
}
