package io.routestream.service.request;

import static io.routestream.service.oracle.Verifier.sketch;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.routestream.v1.Location;
import io.routestream.v1.Matrix;
import io.routestream.v1.Plan;
import io.routestream.v1.Problem;
import io.routestream.v1.SolveRequest;
import io.routestream.v1.Stop;
import io.routestream.v1.UnassignedReason;
import io.routestream.v1.UnassignedStop;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Ordinary matrices, units and clocks that are known to break routing software. */
class AwkwardTravelTest {
  @Test
  void aOneWayStreetIsDrivenItsWayFromTheStartToTheEnd() {
    String matrix = "0,9,9,1,9 | 9,0,50,9,1 | 9,1,0,50,9 | 9,9,1,0,9 | 0,0,0,0,0";

    Plan plan = Solving.best(onMatrix(matrix, "end: {index: 4}", "").build());

    assertThat(sketch(plan)).isEqualTo("[van[c, b, a]]");
    assertThat(plan.getCost()).isEqualTo(4);
  }

  /** The way to b is short only through a, which costs nothing to leave out. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "maxDistance: 30 | ''",
        "maxDuration: 30 | ''",
        "shift: {end: 30} | ''",
        "count: 2 | timeWindows: [{end: 10}]"
      })
  void aStopThatIsAShortCutStaysWhileALimitNeedsIt(String van, String b) {
    SolveRequest.Builder request =
        onMatrix("0,2,40,1 | 2,0,2,9 | 2,9,0,1 | 1,9,40,0", van + ", costPerDistance: 0", b);
    request.getProblemBuilder().getStopsBuilder(0).setPenalty(0);

    Plan plan = Solving.best(request.build());

    assertThat(plan.getUnassignedList()).isEmpty();
    assertThat(sketch(plan)).contains("a, b");
  }

  @Test
  void theDiagonalCostsNothingAndNorDoesAnUnusedVehicle() {
    SolveRequest.Builder request =
        onMatrix("99,1,1,1 | 1,99,1,1 | 1,1,99,1 | 1,1,1,99", "count: 5, fixedCost: 10", "");
    request.getProblemBuilder().getStopsBuilder(1).getLocationBuilder().setIndex(1);

    assertThat(Solving.best(request.build()).getCost()).isEqualTo(10 + 3);
  }

  /** Only the long way round is open, and c cannot be left. */
  @ParameterizedTest
  @ValueSource(
      strings = {"Infinity", "1e12", "1.7e308", "2147483647", "4294967295", "9223372036854775807"})
  void anImpassableArcIsNeverDriven(String mark) {
    String matrix = "0,X,700,1 | 700,0,X,1 | X,700,0,1 | X,X,X,0".replace("X", mark);

    Plan plan = Solving.best(onMatrix(matrix, "count: 3", "").build());

    assertThat(sketch(plan)).isEqualTo("[van[b, a]]");
    assertThat(plan.getCost()).isEqualTo(2100);
    assertThat(plan.getUnassignedList())
        .extracting(UnassignedStop::getReason)
        .containsExactly(UnassignedReason.UNASSIGNED_REASON_IMPOSSIBLE_UNREACHABLE);
  }

  @Test
  void arcsThatAreOnlyVeryLongAreAvoidedAsWellAsImpassableOnes() {
    double impassable = Solving.best(townWithClosedStreets(Double.POSITIVE_INFINITY)).getCost();

    assertThat(Solving.best(townWithClosedStreets(999_999_999)).getCost())
        .isCloseTo(impassable, withinPercentage(2));
  }

  @ParameterizedTest
  @CsvSource({"1e-5, 0, false", "1e7, 0, false", "1e-3, 0, true", "1e7, 0, true", "1, 1.8e9, true"})
  void qualityDoesNotDependOnTheUnitOrTheClock(double unit, double dawn, boolean windows) {
    double ordinary = Solving.best(town(1, 0, windows)).getCost();

    Plan plan = Solving.best(town(unit, dawn, windows));

    assertThat(plan.getUnassignedList()).isEmpty();
    assertThat(plan.getCost() / unit).isCloseTo(ordinary, withinPercentage(1));
  }

  /** Each limit is met exactly, by sums that no float or double holds. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "maxDistance: 400.7 | ''",
        "maxDuration: 400.7 | ''",
        "shift: {end: 400.7} | timeWindows: [{end: 200.3}]",
        "shift: {start: 1800000000, end: 1800000400.7} | timeWindows: [{end: 1800000200.3}]",
        "shift: {start: 1800000000}, maxDuration: 400.7 | timeWindows: [{end: 1}, {start: 1800000300.1}]"
      })
  void aLimitThatIsMetExactlyIsKept(String van, String b) {
    String matrix = "0,100.1,999,999 | 999,0,100.2,999 | 999,999,0,100.3 | 100.1,999,999,0";
    SolveRequest.Builder request = onMatrix(matrix, van + ", count: 1", b);
    JsonRequests.merge(
        "{plan: {routes: [{visits: [{stopId: a}, {stopId: b}, {stopId: c}]}]}}",
        request.getStartBuilder());

    assertThat(sketch(Solving.best(request.build()))).isEqualTo("[van[a, b, c]]");
  }

  @Test
  void aDistanceLimitHoldsToTheLastUnitOfALongRoute() {
    String matrix =
        "0,100000001,1,1 | 100000001,0,100000001,100000001 | 1,100000001,0,1 | 1,100000001,1,0";

    Plan plan = Solving.best(onMatrix(matrix, "maxDistance: 200000001", "").build());

    assertThat(plan.getUnassignedList()).extracting(UnassignedStop::getStopId).containsExactly("a");
  }

  /** The depot is row 0, and stops a, b and c follow. */
  private static SolveRequest.Builder onMatrix(String rows, String van, String b) {
    return JsonRequests.solve(
        """
        {problem: {depot: {index: 0}, vehicleTypes: [{id: van, %s}],
          stops: [{id: a, location: {index: 1}}, {id: b, location: {index: 2} %s},
                  {id: c, location: {index: 3}}],
          travel: {distances: {rows: [{values: [%s]}]}}},
         options: {iterationLimit: 1000}}
        """
            .formatted(van, b.isEmpty() ? "" : ", " + b, rows.replace("|", "]}, {values: [")));
  }

  /** The town as a matrix, in which a third of the arcs hold the mark. */
  private static SolveRequest townWithClosedStreets(double mark) {
    SolveRequest.Builder request = town(1, 0, false).toBuilder();
    Problem.Builder problem = request.getProblemBuilder();
    List<Location.Builder> places = new ArrayList<>(List.of(problem.getDepotBuilder()));
    problem.getStopsBuilderList().forEach(stop -> places.add(stop.getLocationBuilder()));
    Random random = new Random(3);
    for (Location.Builder from : places) {
      from.setIndex(places.indexOf(from));
      Matrix.Row.Builder row = problem.getTravelBuilder().getDistancesBuilder().addRowsBuilder();
      for (Location.Builder to : places) {
        double distance = Math.hypot(from.getX() - to.getX(), from.getY() - to.getY());
        row.addValues(random.nextInt(3) == 0 ? mark : distance);
      }
    }
    return request.build();
  }

  /** The same 25 stops, with all lengths and times in the given unit. */
  private static SolveRequest town(double unit, double dawn, boolean windows) {
    Random random = new Random(25);
    SolveRequest.Builder request = SolveRequest.newBuilder();
    request.getOptionsBuilder().setIterationLimit(5000);
    Problem.Builder problem = request.getProblemBuilder();
    problem.setDepot(Location.newBuilder().setX(50 * unit).setY(50 * unit));
    problem.addVehicleTypesBuilder().setId("van").addCapacity(30).getShiftBuilder().setStart(dawn);
    for (int s = 0; s < 25; s++) {
      Stop.Builder stop = problem.addStopsBuilder().setId("s" + s).addDemand(random.nextInt(1, 10));
      stop.getLocationBuilder().setX(random.nextInt(100) * unit).setY(random.nextInt(100) * unit);
      if (windows) {
        double opens = dawn + random.nextInt(300) * unit;
        stop.setServiceTime(5 * unit)
            .addTimeWindowsBuilder()
            .setStart(opens)
            .setEnd(opens + 80 * unit);
      }
    }
    return request.build();
  }
}
