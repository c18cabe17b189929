package io.routestream.cli.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.routestream.formats.PlanFormat;
import io.routestream.formats.ProblemFile;
import io.routestream.v1.EvaluateResponse;
import io.routestream.v1.Plan;
import io.routestream.v1.Rule;
import io.routestream.v1.Violation;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The benchmark formats for pickup and delivery. */
class PairFilesTest extends Fixtures {
  static final String LI_LIM =
      """
      2\t10\t1
      0\t0\t0\t0\t0\t100\t0\t0\t0
      1\t3\t4\t-6\t0\t90\t2\t2\t0
      2\t3\t0\t6\t10\t50\t2\t0\t1
      3\t0\t4\t7\t0\t90\t1\t0\t4
      4\t0\t8\t-7\t0\t90\t1\t3\t0
      """;

  static final String SARTORI =
      """
      NAME: town-n2-1
      LOCATION: Town
      COMMENT: Made up
      TYPE: PDPTW
      SIZE: 3
      DISTRIBUTION: random
      DEPOT: central
      ROUTE-TIME: 60
      TIME-WINDOW: 30
      CAPACITY: 9
      NODES
      0 52.1 5.1 0 0 60 0 0 0
      1 52.2 5.1 4 10 40 5 0 2
      2 52.2 5.2 -4 20 50 5 1 0
      EDGES
      0 7 20
      20 0 8
      9 20 0
      EOF
      """;

  private List<Rule> brokenRules(String problem, String plan) {
    return evaluate(read(problem), plan).getViolationsList().stream()
        .map(Violation::getRule)
        .toList();
  }

  @Test
  void liAndLimsPairsAreShipments() {
    Plan plan = evaluate(read(LI_LIM), "Route 1 : 2 1 3 4").getPlan();
    assertThat(plan.getCost()).isEqualTo(3 + 4 + 3 + 4 + 8);
    assertThat(brokenRules(LI_LIM, "Route 1 : 2 1 3 4")).isEmpty();
    assertThat(brokenRules(LI_LIM, "Route 1 : 2 3 1 4")).contains(Rule.RULE_CAPACITY);
    assertThat(brokenRules(LI_LIM, "Route 1 : 1 2 3 4")).contains(Rule.RULE_SHIPMENT);
  }

  @Test
  void sartoriAndBuriolsCostIsMinutesOfDriving() {
    ProblemFile file = read(SARTORI);
    Plan plan = solve(file);
    assertThat(write(file, plan, PlanFormat.SOL)).isEqualTo("Route #1: 1 2\nCost 24\n");
    assertThat(write(file, plan, PlanFormat.TEXT)).contains("from 3 to 37");
    assertThat(brokenRules(SARTORI.replace("ROUTE-TIME: 60", "ROUTE-TIME: 33"), "Route 1 : 1 2"))
        .containsExactly(Rule.RULE_SHIFT);
  }

  @Test
  void bothAskForTheFewestVehiclesUnlessAFlagSaysOtherwise() {
    for (String text : List.of(LI_LIM, SARTORI)) {
      assertThat(problem(text).getObjective().getFewestVehicles()).isTrue();
      assertThat(problem(text, "--no-fewest-vehicles").getObjective().getFewestVehicles())
          .isFalse();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "5 0 2|5 0 7|line 13: its delivery, node 7, is not in the file",
        "5 1 0|5 2 0|line 13: its delivery, node 2, does not name node 1 in turn",
        "5 0 2|5 0 0|line 13: a node names either its pickup or its delivery",
        "-4 20|-3 20|they have 4 and -3",
        "2 52.2 5.2|3 52.2 5.2|line 14: expected node 2, but found 3",
        "5 1 0|5 1|line 14: a node needs 9 numbers",
        "9 20 0|9 20|EDGES has 8 numbers, but SIZE 3 needs 9",
        "SIZE: 3|SIZE: 5|NODES has 3 rows, but SIZE is 5",
        "DEPOT: central|MAX-RIDE: 5|line 7: \"MAX-RIDE\" is not a supported"
      })
  void aFaultNamesItsLine(String sound, String faulty, String message) {
    assertRefused(SARTORI.replace(sound, faulty), message);
  }

  @ParameterizedTest
  @CsvSource({"lc101, 10, 828.94", "lr201, 4, 1253.23", "bar-n100-1, 6, 732"})
  void publishedSolutionsAreFeasibleAtTheirCost(String name, int vehicles, double cost) {
    ProblemFile file = read(shared("instances/pairs/" + name + ".txt"));
    EvaluateResponse verdict =
        evaluate(file, readPlan(file, shared("instances/pairs/" + name + ".sol")));
    assertThat(verdict.getViolationsList()).isEmpty();
    assertThat(verdict.getPlan().getRouteCount()).isEqualTo(vehicles);
    assertThat(verdict.getPlan().getCost()).isCloseTo(cost, within(0.01));
  }
}
