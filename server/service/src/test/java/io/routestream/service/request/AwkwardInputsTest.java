package io.routestream.service.request;

import static io.routestream.service.oracle.Trials.forAll;
import static io.routestream.v1.UnassignedReason.UNASSIGNED_REASON_IMPOSSIBLE_CAPACITY;
import static io.routestream.v1.UnassignedReason.UNASSIGNED_REASON_IMPOSSIBLE_TIME;
import static io.routestream.v1.UnassignedReason.UNASSIGNED_REASON_NO_ROOM;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import com.google.protobuf.util.Durations;
import io.routestream.service.oracle.Verifier;
import io.routestream.v1.Algorithm;
import io.routestream.v1.Location;
import io.routestream.v1.Plan;
import io.routestream.v1.Problem;
import io.routestream.v1.Route;
import io.routestream.v1.SolveRequest;
import io.routestream.v1.Stop;
import io.routestream.v1.UnassignedStop;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Ordinary stops, demands and fleets that are known to break routing software. */
class AwkwardInputsTest {
  private static final int CAPACITY = 100;

  private final Random random = new Random(1);

  /** Three stops make a 3 by 4 rectangle with the depot. The solve has no stop rule. */
  @ParameterizedTest
  @CsvSource({"0, 0", "1, 10", "3, 14"})
  void aHandfulOfStopsGetsTheOptimumAndEndsByItself(int stops, double optimum) {
    List<Location> corners = List.of(at(3, 4), at(3, 0), at(0, 4));
    for (SolveRequest.Builder request : everyWay(problem(stops, corners::get, s -> 1))) {
      request.getOptionsBuilder().clearIterationLimit();
      assertThat(Solving.best(request.build()).getCost()).isEqualTo(optimum);
    }
  }

  @ParameterizedTest
  @CsvSource({"0, 0", "7, 0", "0, 1"})
  void stopsAtTheDepotAtOnePointOrOnALineAreAllServed(int offset, int step) {
    assertAllServed(problem(300, s -> at(offset + step * s, 0), s -> 1 + s % 9));
  }

  @ParameterizedTest
  @CsvSource({"0, 1", "100, 40", "50.01, 40"})
  void demandsOfNothingOfAllOrOfJustOverHalfAreAllServed(double demand, int routes) {
    Problem.Builder problem = problem(40, s -> anywhere(), s -> demand);
    assertThat(assertAllServed(problem)).allMatch(plan -> plan.getRouteCount() >= routes);
  }

  @Test
  void aStopThatIsTooLargeOrTooFarIsLeftOutWithItsReason() {
    Problem.Builder problem = problem(20, s -> anywhere(), s -> s == 3 ? 100.5 : 20);
    problem.getStopsBuilder(7).setLocation(at(30, 40)).addTimeWindowsBuilder().setEnd(49);

    assertThat(Solving.best(request(problem, 200).build()).getUnassignedList())
        .extracting(
            UnassignedStop::getStopId, UnassignedStop::getReason, UnassignedStop::getDescription)
        .containsExactly(
            tuple(
                "s3",
                UNASSIGNED_REASON_IMPOSSIBLE_CAPACITY,
                "impossible, because its load of 100.5 is above the capacity of 100"),
            tuple(
                "s7",
                UNASSIGNED_REASON_IMPOSSIBLE_TIME,
                "impossible, because the earliest arrival is 50, but it closes at 49"));
  }

  /** The ten small stops fill the fleet, though the large ones are nearer. */
  @Test
  void aFleetThatIsTooSmallServesAsManyAsFitAndStatesTheShortfall() {
    Problem.Builder problem = problem(14, s -> s < 4 ? at(s, 1) : anywhere(), s -> s < 4 ? 90 : 20);

    assertThat(Solving.best(request(limitFleet(problem, 2), 3000).build()).getUnassignedList())
        .hasSize(4)
        .extracting(UnassignedStop::getReason, UnassignedStop::getDescription)
        .containsOnly(
            tuple(
                UNASSIGNED_REASON_NO_ROOM,
                "no room found; the fleet is 360 short: it holds 200 of the required demand of 560"));
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 4, 6})
  void aFleetThatIsExactlyFullIsPackedWhateverTheOrderOfTheStops(int vehicles) {
    forAll(
        5,
        order -> {
          List<Integer> demands = new ArrayList<>();
          for (int v = 0; v < vehicles; v++) {
            demands.addAll(List.of(41 - v, 27 + 2 * v, 21 - 3 * v, 11 + 2 * v));
          }
          Collections.shuffle(demands, order);
          Problem.Builder problem = problem(demands.size(), s -> anywhere(), demands::get);
          return request(limitFleet(problem, vehicles), 10_000);
        },
        request -> assertThat(Solving.best(request).getUnassignedList()).isEmpty());
  }

  @Test
  void aTimeLimitOfAMillisecondStillGivesALargeProblemAWholePlan() {
    for (SolveRequest.Builder request : everyWay(problem(5000, s -> anywhere(), s -> 1 + s % 9))) {
      request.getOptionsBuilder().clearIterationLimit().setTimeLimit(Durations.fromMillis(1));
      assertThat(Solving.best(request.build()).getUnassignedList()).isEmpty();
    }
  }

  /** Two full vehicles that each drive out along an axis and back cannot be bettered. */
  @Test
  void anOptimalWarmStartComesBackAndNothingElse() {
    SolveRequest.Builder request =
        request(problem(20, s -> s < 10 ? at(s + 1, 0) : at(0, s - 9), s -> 10), 1000);
    Plan.Builder optimal = request.getStartBuilder().getPlanBuilder();
    for (int s = 0; s < 20; s++) {
      (s % 10 == 0 ? optimal.addRoutesBuilder() : optimal.getRoutesBuilder(s / 10))
          .addVisitsBuilder()
          .setStopId("s" + s);
    }

    List<Plan> plans = Solving.plans(request.build());

    assertThat(plans).extracting(Plan::getCost).containsExactly(40.0);
    assertThat(plans.get(0).getRoutesList().stream().map(Verifier::ids))
        .containsExactlyElementsOf(optimal.getRoutesList().stream().map(Verifier::ids).toList());
  }

  @Test
  void aWarmStartIsNotSpoiltByAnOptionalStopThatOnlyLooksCheap() {
    SolveRequest.Builder request = morningRoundAndAnEveningStop();
    request.getProblemBuilder().getVehicleTypesBuilder(0).setCount(1).setCostPerTime(1);
    request.getProblemBuilder().getStopsBuilder(20).setPenalty(5);

    assertThat(Solving.plans(request.build()).get(0).getCost()).isEqualTo(40 + 40 + 5);
  }

  @Test
  void aStopThatOnlySeemsToFitARouteGetsItsOwnInTheFirstPlan() {
    SolveRequest.Builder request = morningRoundAndAnEveningStop();
    request.getProblemBuilder().getVehicleTypesBuilder(0).setMaxDuration(100);

    assertThat(Solving.plans(request.build()).get(0).getUnassignedList()).isEmpty();
  }

  @Test
  void aPlanWithEveryStopLockedComesBackHoweverPoorItIs() {
    SolveRequest.Builder request = request(problem(12, s -> anywhere(), s -> 10), 1000);
    for (int r = 0; r < 3; r++) {
      Route.Builder locked =
          request.getStartBuilder().addLockedRoutesBuilder().setVehicleType("vehicle");
      for (int s = r; s < 12; s += 3) {
        locked.addVisitsBuilder().setStopId("s" + s);
      }
    }

    assertThat(Solving.best(request.build()).getRoutesList().stream().map(Verifier::ids))
        .containsExactlyElementsOf(
            request.getStart().getLockedRoutesList().stream().map(Verifier::ids).toList());
  }

  /** A warm start serves 20 stops in 40. One more is on its way, but only after a long wait. */
  private static SolveRequest.Builder morningRoundAndAnEveningStop() {
    Problem.Builder problem = limitFleet(problem(21, s -> at(s % 20 + 1, 0), s -> 1), 2);
    problem.getStopsBuilder(20).addTimeWindowsBuilder().setStart(500);
    Route.Builder route = Route.newBuilder();
    for (int s = 0; s < 20; s++) {
      JsonRequests.merge(
          "{timeWindows: [{end: 50}, {start: 60, end: 70}]}", problem.getStopsBuilder(s));
      route.addVisitsBuilder().setStopId("s" + s);
    }
    SolveRequest.Builder request = request(problem, 1);
    request.getStartBuilder().getPlanBuilder().addRoutes(route);
    return request;
  }

  private static List<Plan> assertAllServed(Problem.Builder problem) {
    List<Plan> plans = everyWay(problem).stream().map(r -> Solving.best(r.build())).toList();
    assertThat(plans).allMatch(plan -> plan.getUnassignedCount() == 0);
    return plans;
  }

  /** By each algorithm, and by auto with a feature, which makes it begin by insertion. */
  private static List<SolveRequest.Builder> everyWay(Problem.Builder problem) {
    List<SolveRequest.Builder> requests = new ArrayList<>();
    for (int a = Algorithm.ALGORITHM_AUTO_VALUE; a <= Algorithm.ALGORITHM_COMBINED_VALUE; a++) {
      SolveRequest.Builder request = request(problem, 300);
      request.getOptionsBuilder().setAlgorithmValue(a);
      requests.add(request);
    }
    Problem.Builder withShift = limitFleet(problem.clone(), 10_000);
    withShift.getVehicleTypesBuilder(0).getShiftBuilder().setEnd(1e6);
    requests.add(request(withShift, 300));
    return requests;
  }

  private static SolveRequest.Builder request(Problem.Builder problem, int iterations) {
    SolveRequest.Builder request = SolveRequest.newBuilder().setProblem(problem);
    request.getOptionsBuilder().setIterationLimit(iterations);
    return request;
  }

  private static Problem.Builder limitFleet(Problem.Builder problem, int vehicles) {
    problem
        .clearCapacity()
        .addVehicleTypesBuilder()
        .setId("van")
        .setCount(vehicles)
        .addCapacity(CAPACITY);
    return problem;
  }

  private static Problem.Builder problem(
      int stops, IntFunction<Location> location, IntToDoubleFunction demand) {
    Problem.Builder problem = Problem.newBuilder().setDepot(at(0, 0)).addCapacity(CAPACITY);
    for (int s = 0; s < stops; s++) {
      Stop.Builder stop = Stop.newBuilder().setId("s" + s).setLocation(location.apply(s));
      problem.addStops(stop.addDemand(demand.applyAsDouble(s)));
    }
    return problem;
  }

  private Location anywhere() {
    return at(random.nextDouble(-100, 100), random.nextDouble(-100, 100));
  }

  private static Location at(double x, double y) {
    return Location.newBuilder().setX(x).setY(y).build();
  }
}
