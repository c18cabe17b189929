package io.routestream.cli.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.routestream.formats.PlanFormat;
import io.routestream.formats.ProblemFile;
import io.routestream.v1.EvaluateResponse;
import io.routestream.v1.Plan;
import io.routestream.v1.Problem;
import io.routestream.v1.Rule;
import io.routestream.v1.Stop;
import io.routestream.v1.Violation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** VRPLIB's reloads and release times. */
class MultiTripTest extends Fixtures {
  static final String TRIPS =
      """
      TYPE: MTVRPTWR
      EDGE_WEIGHT_TYPE: EUC_2D
      DIMENSION: 4
      VEHICLES: 2
      CAPACITY: 10
      NODE_COORD_SECTION
      1 0 0
      2 10 0
      3 0 5
      4 0 -5
      DEMAND_SECTION
      1 0
      2 0
      3 10
      4 10
      TIME_WINDOW_SECTION
      1 0 200
      2 0 15
      3 0 10
      4 0 100
      RELEASE_TIME_SECTION
      1 0
      2 0
      3 0
      4 40
      VEHICLES_RELOAD_DEPOT_SECTION
      1 1 2
      2 1
      VEHICLES_MAX_RELOADS_SECTION
      1 1
      2 0
      DEPOT_SECTION
      1
      2
      """;

  private List<Rule> brokenRules(String plan) {
    return evaluate(read(TRIPS), plan).getViolationsList().stream()
        .map(Violation::getRule)
        .toList();
  }

  @Test
  void aReloadIsTheDepotsNumberAndWaitsForTheRelease() {
    ProblemFile file = read(TRIPS);
    String sol = "Route #1: 2 0 3\nCost 20\n";
    EvaluateResponse verdict = evaluate(file, sol);
    assertThat(verdict.getViolationsList()).isEmpty();
    assertThat(verdict.getPlan().getRoutes(0).getVisits(2).getArrival()).isEqualTo(45);
    assertThat(write(file, verdict.getPlan(), PlanFormat.SOL)).isEqualTo(sol);
    assertThat(write(ProblemFile.of(problem(TRIPS)), verdict.getPlan(), PlanFormat.SOL))
        .isEqualTo(sol);
  }

  @ParameterizedTest
  @ValueSource(strings = {"Route #2: 2 0 3", "Route #1: 2 0 0 3", "Route #1: 2 1 3"})
  void aVehicleKeepsToItsNumberOfReloadsAndToTheDepotsHours(String plan) {
    assertThat(brokenRules(plan)).contains(Rule.RULE_RELOAD);
  }

  @Test
  void faultsAreNamed() {
    assertRefused(TRIPS.replace("1 1 2\n", "1 3\n"), "names 3, which is no depot");
    assertRefused(TRIPS.replace("1 1\n2 0\nDEP", "1 1.5\n2 0\nDEP"), "needs a whole number");
    assertRefused(
        TRIPS.replace("VEHICLES_RELOAD_DEPOT_SECTION\n1 1 2\n2 1\n", ""),
        "MTVRPTWR has several trips, and needs VEHICLES_RELOAD_DEPOT_SECTION");
  }

  @Test
  void aStopWithAPrizeOfZeroIsRequired() {
    Problem problem = problem(TRIPS + "PRIZE_SECTION\n1 0\n2 0\n3 0\n4 7\n");
    assertThat(problem.getStopsList()).extracting(Stop::hasPenalty).containsExactly(false, true);
  }

  @Test
  void everyPublishedSolutionIsFeasibleAtItsBestKnownCost() throws IOException {
    Path table = shared("instances/trips/best-known.tsv");
    List<String> lines = Files.readAllLines(table);
    assertThat(lines).hasSizeGreaterThan(1);
    for (String line : lines.subList(1, lines.size())) {
      String[] cells = line.split("\t");
      ProblemFile file = read(table.resolveSibling(cells[0]), "--rounding", cells[1]);
      Plan plan = readPlan(file, table.resolveSibling(cells[0].replace(".vrp", ".sol")));
      EvaluateResponse verdict = evaluate(file, plan);
      assertThat(verdict.getViolationsList()).as(line).isEmpty();
      assertThat(verdict.getPlan().getCost()).isCloseTo(Double.parseDouble(cells[2]), within(0.01));
    }
  }
}
