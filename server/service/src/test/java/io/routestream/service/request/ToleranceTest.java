package io.routestream.service.request;

import static io.routestream.service.oracle.Trials.forAll;
import static org.assertj.core.api.Assertions.assertThat;

import io.routestream.service.oracle.Trials;
import io.routestream.v1.EvaluateRequest;
import io.routestream.v1.EvaluateResponse;
import io.routestream.v1.Location;
import io.routestream.v1.Plan;
import io.routestream.v1.Problem;
import io.routestream.v1.Route;
import io.routestream.v1.Rule;
import io.routestream.v1.SolveRequest;
import io.routestream.v1.Stop;
import io.routestream.v1.UnassignedReason;
import io.routestream.v1.VehicleType;
import io.routestream.v1.Violation;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Validation of locks, the search and Evaluate draw the line of a limit in the same place. */
class ToleranceTest {
  private static final double UNIX_DAWN = 1_800_000_000;

  private enum Bound {
    TIME_WINDOW,
    SHIFT,
    MAX_DISTANCE,
    MAX_DURATION,
    MAX_DRIVING_TIME
  }

  static Stream<Arguments> cases() {
    return Stream.of(Bound.values())
        .flatMap(
            bound ->
                Stream.of(0.0, UNIX_DAWN)
                    .flatMap(
                        dawn ->
                            Stream.of(0.0, 0.9, 1.1).map(over -> Arguments.of(bound, dawn, over))));
  }

  /** {@code over} is by how many tolerances the only way to serve all stops passes the limit. */
  @ParameterizedTest
  @MethodSource("cases")
  void allAgreeOnALimitThatIsBarelyKeptOrBroken(Bound bound, double dawn, double over) {
    forAll(
        12,
        random -> alongARay(random, bound, dawn, over),
        request -> {
          Route whole = request.getStart().getLockedRoutes(0);
          SolveRequest.Builder unlocked = request.toBuilder().clearStart();
          List<Violation> violations = evaluate(request.getProblem(), whole).getViolationsList();
          Plan found = Solving.best(unlocked.build());
          if (over < 1) {
            assertThat(violations).isEmpty();
            assertThat(found.getUnassignedList()).isEmpty();
            assertThat(Solving.best(request).getUnassignedList()).isEmpty();
            assertThat(
                    evaluate(request.getProblem(), Route.getDefaultInstance())
                        .getPlan()
                        .getUnassignedList())
                .allMatch(stop -> stop.getReason() == UnassignedReason.UNASSIGNED_REASON_NO_ROOM);
          } else {
            assertThat(violations)
                .map(Violation::getRule)
                .containsExactly(Rule.valueOf("RULE_" + bound));
            assertThat(found.getUnassignedList()).hasSize(1);
            assertThat(JsonRequests.faults(request.toBuilder()))
                .containsExactly("start.locked_routes[0]: " + violations.get(0).getDescription());
          }
        });
  }

  @ParameterizedTest
  @CsvSource({"0, 5e-8", "1800000000, 1e-4"})
  void aLockThatIsLateWithinTheToleranceDoesNotHoldUpTheSearch(double dawn, double lateness) {
    Plan onTime = Solving.best(withLockedStop(dawn, 0));
    List<Plan> barelyLate = Solving.plans(withLockedStop(dawn, lateness));

    assertThat(barelyLate).hasSizeGreaterThan(1);
    assertThat(barelyLate.get(barelyLate.size() - 1).getCost()).isLessThan(1.02 * onTime.getCost());
  }

  /** One vehicle, and a lock on all stops in the order of their distance from the depot. */
  private static SolveRequest.Builder alongARay(
      Random random, Bound bound, double dawn, double over) {
    Problem.Builder problem = Problem.newBuilder().setDepot(location(0, 0));
    problem.getTravelBuilder().setSpeed(random.nextDouble(0.5, 3));
    VehicleType.Builder van = problem.addVehicleTypesBuilder().setId("van").setCount(1);
    van.getShiftBuilder().setStart(dawn);
    Route.Builder whole = Route.newBuilder().setVehicleType("van");
    double out = 0;
    for (int s = random.nextInt(1, 6); s > 0; s--) {
      out += random.nextDouble(1, 50);
      Stop.Builder stop =
          problem.addStopsBuilder().setId("s" + s).setLocation(location(0.6 * out, 0.8 * out));
      stop.setServiceTime(bound == Bound.TIME_WINDOW ? 0 : random.nextDouble(1, 9));
      whole.addVisitsBuilder().setStopId(stop.getId());
    }
    Route free = evaluate(problem.build(), whole.build()).getPlan().getRoutes(0);
    int last = problem.getStopsCount() - 1;
    switch (bound) {
      case TIME_WINDOW ->
          problem
              .getStopsBuilder(last)
              .addTimeWindowsBuilder()
              .setEnd(below(free.getVisits(last).getArrival(), over));
      case SHIFT -> van.getShiftBuilder().setEnd(below(free.getEndTime(), over));
      case MAX_DISTANCE -> van.setMaxDistance(below(free.getDistance(), over));
      case MAX_DURATION -> van.setMaxDuration(below(free.getEndTime(), over) - dawn);
      case MAX_DRIVING_TIME ->
          van.setMaxDrivingTime(below(free.getDistance() / problem.getTravel().getSpeed(), over));
    }
    SolveRequest.Builder request = Trials.request(random, problem.build(), 300);
    request.getStartBuilder().addLockedRoutes(whole);
    return request;
  }

  /** The limit that a figure passes by so many of the tolerances that docs/model.md states. */
  private static double below(double figure, double over) {
    return figure - over * (1e-7 + 1e-13 * figure);
  }

  private static SolveRequest withLockedStop(double dawn, double lateness) {
    Random random = new Random(1);
    Problem.Builder problem = Problem.newBuilder().setDepot(location(0, 0));
    problem.addVehicleTypesBuilder().setId("van").addCapacity(40).getShiftBuilder().setStart(dawn);
    problem
        .addStopsBuilder()
        .setId("first")
        .setLocation(location(3, 4))
        .addTimeWindowsBuilder()
        .setEnd(dawn + 5 - lateness);
    for (int s = 0; s < 60; s++) {
      problem
          .addStopsBuilder()
          .setId("s" + s)
          .setLocation(location(random.nextDouble(-50, 50), random.nextDouble(-50, 50)))
          .addDemand(random.nextInt(1, 10));
    }
    SolveRequest.Builder request = Trials.request(random, problem.build(), 20_000);
    request
        .getStartBuilder()
        .addLockedRoutesBuilder()
        .setVehicleType("van")
        .addVisitsBuilder()
        .setStopId("first");
    return request.build();
  }

  private static Location location(double x, double y) {
    return Location.newBuilder().setX(x).setY(y).build();
  }

  private static EvaluateResponse evaluate(Problem problem, Route route) {
    return Evaluation.of(
            EvaluateRequest.newBuilder()
                .setProblem(problem)
                .setPlan(Plan.newBuilder().addRoutes(route))
                .build())
        .verdict();
  }
}
