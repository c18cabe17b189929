package io.routestream.cli.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.routestream.formats.PlanFormat;
import io.routestream.formats.ProblemFile;
import io.routestream.v1.EvaluateResponse;
import io.routestream.v1.Plan;
import io.routestream.v1.Rule;
import io.routestream.v1.VehicleType;
import io.routestream.v1.Violation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VrplibTest extends Fixtures {
  static final String TIDY =
      """
      NAME : tidy
      TYPE : CVRP
      DIMENSION : 4
      EDGE_WEIGHT_TYPE : EXPLICIT
      EDGE_WEIGHT_FORMAT : FULL_MATRIX
      CAPACITY : 10
      EDGE_WEIGHT_SECTION
      0 1 2 3
      1 0 4 5
      2 4 0 6
      3 5 6 0
      DEMAND_SECTION
      1 0
      2 3
      3 4
      4 5
      DEPOT_SECTION
      1
      -1
      EOF
      """;

  /** Vehicles 1 and 3 are alike. Vehicle 2 has its own depot, and may not serve node 3. */
  static final String FLEET =
      """
      TYPE: MDVRPTW
      DIMENSION: 4
      VEHICLES: 3
      EDGE_WEIGHT_TYPE: EUC_2D
      NODE_COORD_SECTION
      1 0 0
      2 10 0
      3 0 3
      4 10 4
      DEMAND_SECTION
      1 0
      2 0
      3 5
      4 5
      TIME_WINDOW_SECTION
      1 0 100
      2 5 90
      3 0 50
      4 0 50
      PRIZE_SECTION
      1 0
      2 0
      3 70
      4 900
      CAPACITY_SECTION
      1 10
      2 5
      3 10
      VEHICLES_DEPOT_SECTION
      1 1
      2 2
      3 1
      VEHICLES_FIXED_COST_SECTION
      1 20
      2 100
      3 20
      VEHICLES_UNIT_DISTANCE_COST_SECTION
      1 1
      2 2
      3 1
      VEHICLES_ALLOWED_CLIENTS_SECTION
      1 3 4
      2 4
      3 3 4
      DEPOT_SECTION
      1
      2
      """;

  static final String SOLOMON =
      """
      SMALL

      VEHICLE
      NUMBER     CAPACITY
        2         50

      CUSTOMER
      CUST NO.  XCOORD.   YCOORD.    DEMAND   READY TIME  DUE DATE   SERVICE   TIME

          0      0         0          0          0       200          0
          1      1         1         10         20        30          5
          2      1         3         10          0        10          5
      """;

  private static String twoNodes(String type, String first, String second) {
    return "TYPE: TSP\nDIMENSION: 2\nEDGE_WEIGHT_TYPE: %s\nNODE_COORD_SECTION\n1 %s\n2 %s\n"
        .formatted(type, first, second);
  }

  @ParameterizedTest
  @CsvSource({
    "LOWER_ROW, 1 2 4|3|5 6",
    "UPPER_COL, 1|2 4|3 5 6",
    "UPPER_ROW, 1 2 3 4 5 6",
    "LOWER_COL, 1 2|3 4|5 6",
    "LOWER_DIAG_ROW, 9 1 9 2 4 9 3 5 6 9",
    "UPPER_DIAG_COL, 0|1 0|2 4 0|3 5 6 0",
    "UPPER_DIAG_ROW, 0 1 2 3 0|4 5 0 6 0",
    "LOWER_DIAG_COL, 0 1 2 3|0 4 5|0 6|0"
  })
  void everyLayoutGivesTheFullMatrixHoweverItIsWrapped(String layout, String weights) {
    String file =
        TIDY.replace("FULL_MATRIX", layout)
            .replaceFirst("(?s)0 1 2 3.*6 0", weights.replace('|', '\n'));
    assertThat(problem(file)).isEqualTo(problem(TIDY));
  }

  @Test
  void aFullMatrixKeepsItsDirection() {
    ProblemFile file = read(TIDY.replace("0 1 2 3", "0 100 2 3"));
    assertThat(evaluate(file, "Route #1: 1 2").getPlan().getCost()).isEqualTo(106);
    assertThat(evaluate(file, "Route #1: 2 1").getPlan().getCost()).isEqualTo(7);
  }

  @Test
  void anUntidyFileEqualsTheTidyOne() {
    String untidy =
        """
        demand_section :
          4\t5
          1 0

          3 4.0
          2 3
        EDGE_WEIGHT_SECTION: 0 1 2 3 1 0
        4 5 2 4 0 6 3 5 6 0
        Depot_Section
        1
        Capacity:10
        DIMENSION 4
        EDGE_WEIGHT_TYPE :\texplicit\t
        EDGE_WEIGHT_FORMAT: FULL_MATRIX""";
    assertThat(problem(untidy.replace("\n", "\r\n"))).isEqualTo(problem(TIDY));
  }

  @Test
  void theDepotMayBeAnyNode() {
    ProblemFile file = read(TIDY.replace("1 0\n2 3\n3 4", "1 4\n2 3\n3 0").replace("1\n-1", "3"));
    Plan plan = evaluate(file, "Route #1: 0 1\nRoute #2: 3").getPlan();
    assertThat(write(file, plan, PlanFormat.SOL))
        .isEqualTo("Route #1: 0 1\nRoute #2: 3\nCost 19\n");
  }

  @ParameterizedTest
  @CsvSource({
    "EUC_2D, 0 0, 1.5 2, 3",
    "EXACT_2D, 0 0, 1.5 2, 2.5",
    "CEIL_2D, 0 0, 1 1, 2",
    "FLOOR_2D, 0 0, 2 2, 2",
    "MAN_2D, 0 0, 1.2 2.4, 4",
    "MAX_2D, 0 0, 1.2 2.4, 2",
    "EUC_3D, 0 0 0, 2 3 6.6, 8",
    "MAN_3D, 0 0 0, 2 3 6, 11",
    "MAX_3D, 0 0 0, 2 3 6, 6",
    "ATT, 0 0, 10 0, 4",
    "GEO, 0 0, 0 1.30, 167"
  })
  void distancesFollowTheDeclaredType(String type, String first, String second, double distance) {
    ProblemFile file = read(twoNodes(type, first, second));
    assertThat(evaluate(file, "Route #1: 1").getPlan().getCost()).isEqualTo(2 * distance);
  }

  @Test
  void decimalsBringAHintAtTheRoundingFlag() {
    String text = twoNodes("EUC_2D", "0 0", "1.5 2");
    assertThat(read(text).notes()).singleElement().asString().contains("--rounding none");
    assertThat(read(twoNodes("EUC_2D", "0 0", "1 2")).notes()).isEmpty();
    ProblemFile unrounded = read(text, "--rounding", "none");
    assertThat(unrounded.notes()).isEmpty();
    assertThat(unrounded.convention()).isEqualTo("Euclidean, rounding none");
    assertThat(evaluate(unrounded, "Route #1: 1").getPlan().getCost()).isEqualTo(5);
  }

  @Test
  void distanceLimitsTheDurationWithServiceTimes() {
    String limited = twoNodes("EUC_2D", "0 0", "3 4") + "DISTANCE: 12\nSERVICE_TIME: ";
    assertThat(evaluate(read(limited + 2), "Route #1: 1").getViolationsList()).isEmpty();
    assertThat(evaluate(read(limited + 3), "Route #1: 1").getViolationsList())
        .extracting(Violation::getRule)
        .containsExactly(Rule.RULE_MAX_DURATION);
  }

  @Test
  void likeVehiclesShareATypeAndKeepTheirNumbers() {
    ProblemFile file = read(FLEET);
    assertThat(file.request().getProblem().getVehicleTypesList())
        .extracting(VehicleType::getCount)
        .containsExactly(2, 1);
    String sol = "Route #1:\nRoute #2: 3\nRoute #3: 2\nCost 142\n";
    EvaluateResponse verdict = evaluate(file, sol);
    assertThat(verdict.getViolationsList()).isEmpty();
    assertThat(write(file, verdict.getPlan(), PlanFormat.SOL)).isEqualTo(sol);
  }

  @Test
  void prizesArePenaltiesAndAllowedClientsBind() {
    assertThat(evaluate(read(FLEET), "Route #2: 3").getPlan().getCost()).isEqualTo(116 + 70);
    assertThat(evaluate(read(FLEET), "Route #2: 2").getViolationsList())
        .extracting(Violation::getRule)
        .containsExactly(Rule.RULE_SKILLS);
  }

  @Test
  void flagsChangeASimpleFleetButNotAListedOne() {
    VehicleType type = problem(TIDY, "--capacity", "7", "--vehicles", "2").getVehicleTypes(0);
    assertThat(type.getCapacityList()).containsExactly(7.0);
    assertThat(type.getCount()).isEqualTo(2);
    assertRefused(FLEET, "a fleet that the file lists", "--vehicles", "2");
    assertRefused(TIDY, "--max-stops can only be used with a CSV file", "--max-stops", "2");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "EOF|BACKHAUL_SECTION|line 20: \"BACKHAUL_SECTION\" is not a supported",
        "NAME : tidy|MAX_SHIFTS : 2|line 1: \"MAX_SHIFTS\" is not a supported",
        "CVRP|VRPB|line 2: TYPE \"VRPB\" is not supported",
        "CVRP|VRPTW|TIME_WINDOW_SECTION is missing",
        "FULL_MATRIX|SPARSE|\"SPARSE\" is not supported",
        "3 5 6 0|3 5 6|has 15 numbers, but FULL_MATRIX with DIMENSION 4 needs 16",
        "2 4 0 6|2 4,5 0 6|line 10: \"4,5\" is not a number",
        "2 4 0 6|2 NaN 0 6|line 10: \"NaN\" is not a number",
        "-1|7|line 19: DEPOT_SECTION names 7",
        "NAME : tidy|CAPACITY : 5|line 6: CAPACITY was already given on line 1"
      })
  void aFaultNamesItsCauseAndLine(String good, String bad, String message) {
    assertRefused(TIDY.replace(good, bad), message);
  }

  @Test
  void hugeSizesInATinyFileAreRefusedWithoutAllocating() {
    String huge = "2000000000";
    assertRefused(TIDY.replace("DIMENSION : 4", "DIMENSION : " + huge), "has 16 numbers");
    assertRefused(FLEET.replace("DIMENSION: 4", "DIMENSION: " + huge), "has 4 rows");
    assertRefused(FLEET.replace("VEHICLES: 3", "VEHICLES: " + huge), "has 3 rows");
    assertRefused(FLEET.replace("DIMENSION: 4", "DIMENSION: 1e30"), "must be a whole number");
  }

  @Test
  void solomonFilesHaveWindowsAndAFleet() {
    ProblemFile file = read(SOLOMON, "--rounding", "dimacs");
    assertThat(file.request().getProblem().getVehicleTypes(0).getCount()).isEqualTo(2);
    EvaluateResponse verdict = evaluate(file, "Route #1: 2 1");
    assertThat(verdict.getViolationsList()).isEmpty();
    assertThat(verdict.getPlan().getCost()).isCloseTo(3.1 + 2 + 1.4, within(1e-9));
    assertThat(evaluate(file, "Route #1: 1 2").getViolationsList())
        .extracting(Violation::getRule)
        .containsExactly(Rule.RULE_TIME_WINDOW);
    assertRefused(SOLOMON.replace("30          5", "30"), "line 11: a customer needs 7 numbers");
  }
}
