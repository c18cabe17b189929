package io.routestream.service.request;

import static io.routestream.service.oracle.Trials.forAll;
import static io.routestream.service.oracle.Trials.request;
import static org.assertj.core.api.Assertions.assertThat;

import io.routestream.service.oracle.RandomProblem;
import io.routestream.solver.model.Feature;
import io.routestream.v1.Algorithm;
import io.routestream.v1.Problem;
import io.routestream.v1.SolveRequest;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What each algorithm takes, and that it honours all of that. */
class AlgorithmsTest {
  private static final List<String> PAPERS = List.of("balanced", "osman", "combined");

  @ParameterizedTest
  @EnumSource(names = "ALGORITHM_(?!UNSPECIFIED).*", mode = EnumSource.Mode.MATCH_ALL)
  void servesAllThatFitsInAPlainProblem(Algorithm algorithm) {
    forAll(
        40,
        random -> solvedBy(algorithm, random, RandomProblem.plain(random, random.nextInt(50))),
        request -> {
          double capacity = request.getProblem().getCapacity(0);
          long tooLarge =
              request.getProblem().getStopsList().stream()
                  .filter(stop -> stop.getDemandCount() > 0 && stop.getDemand(0) > capacity)
                  .count();
          assertThat(Solving.best(request).getUnassignedRequiredCount()).isEqualTo(tooLarge);
        });
  }

  @ParameterizedTest
  @EnumSource(names = "ALGORITHM_(?!UNSPECIFIED).*", mode = EnumSource.Mode.MATCH_ALL)
  void honoursWhateverItDoesNotRefuse(Algorithm algorithm) {
    AtomicInteger honoured = new AtomicInteger();
    forAll(
        80,
        random ->
            solvedBy(algorithm, random, RandomProblem.nearlyPlain(random, random.nextInt(40))),
        request -> {
          try {
            Solving.best(request);
            honoured.incrementAndGet();
          } catch (InvalidRequest refusal) {
            assertThat(algorithm).isNotEqualTo(Algorithm.ALGORITHM_AUTO);
            assertThat(JsonRequests.faults(request.toBuilder()))
                .allMatch(f -> f.endsWith("use auto"));
          }
        });
    assertThat(honoured).hasValueGreaterThan(20);
  }

  @ParameterizedTest
  @EnumSource(
      names = {"VEHICLES_OUT", "REASSIGNMENT"},
      mode = EnumSource.Mode.EXCLUDE)
  void thePapersAlgorithmsRefuseEachFeatureByName(Feature feature) {
    SolveRequest.Builder request = using(feature);
    assertThat(Solving.best(request.build()).getRoutesList()).isNotEmpty();
    for (int i = 0; i < PAPERS.size(); i++) {
      request.getOptionsBuilder().setAlgorithmValue(Algorithm.ALGORITHM_BALANCED_VALUE + i);
      String refusal = "options.algorithm: " + PAPERS.get(i) + " cannot honour %s: use auto";
      // A fleet of one type has one profile, which any algorithm honours.
      Stream<Feature> named =
          feature == Feature.PROFILES
              ? Stream.of(Feature.MIXED_FLEET, feature)
              : Stream.of(feature);
      assertThat(JsonRequests.faults(request))
          .isEqualTo(named.map(each -> refusal.formatted(each.description())).toList());
    }
  }

  /** A reassignment cost needs an earlier plan, and is refused with it. */
  @Test
  void thePapersAlgorithmsRefuseReplanningByName() {
    for (int i = 0; i < PAPERS.size(); i++) {
      SolveRequest.Builder request = using(Feature.WARM_START);
      request.getOptionsBuilder().setAlgorithmValue(Algorithm.ALGORITHM_BALANCED_VALUE + i);
      String refusal = "options.algorithm: " + PAPERS.get(i) + " cannot honour %s: use auto";

      request.getStartBuilder().setReassignmentCost(1);
      assertThat(JsonRequests.faults(request))
          .containsExactly(refusal.formatted(Feature.WARM_START.description()));

      request.getStartBuilder().clearReassignmentCost().setNow(1);
      assertThat(JsonRequests.faults(request))
          .containsExactly(refusal.formatted("a start with now"));
    }
  }

  private static SolveRequest.Builder solvedBy(
      Algorithm algorithm, Random random, Problem problem) {
    boolean tabu = algorithm.getNumber() >= Algorithm.ALGORITHM_OSMAN_VALUE;
    SolveRequest.Builder request = request(random, problem, 200);
    request
        .getOptionsBuilder()
        .setAlgorithm(algorithm)
        .setTenureSweep(tabu && random.nextBoolean());
    return request;
  }

  /** Two stops that each fill a van, with this feature and no other. */
  private static SolveRequest.Builder using(Feature feature) {
    String route = "[{vehicleType: van, visits: [{stopId: a}]}]";
    String stop =
        switch (feature) {
          case PICKUPS -> ", pickup: [1]";
          case TIME_WINDOWS -> ", timeWindows: [{end: 99}]";
          case SKILLS -> ", skills: [cold]";
          case OPTIONAL_STOPS -> ", penalty: 99";
          case RELEASE_TIMES -> ", releaseTime: 1";
          case PRIORITIES -> ", priority: 1";
          case SOFT_ENDS -> ", softEnd: {time: 1, costPerTime: 1}";
          default -> "";
        };
    String van =
        switch (feature) {
          case MIXED_FLEET -> "}, {id: lorry";
          case LIMITED_FLEET -> ", count: 1";
          case OPEN_ROUTES -> ", openEnd: true";
          case SHIFTS -> ", shift: {end: 99}";
          case VEHICLE_COSTS -> ", fixedCost: 1";
          case ROUTE_LIMITS -> ", maxStops: 9";
          case BREAKS -> ", breaks: [{id: tea, duration: 1}]";
          case RELOADS -> ", reloadPlaceIds: [yard]";
          case PROFILES -> "}, {id: bike, profile: paths";
          default -> "";
        };
    String start =
        switch (feature) {
          case WARM_START -> "plan: {routes: " + route + "}";
          case LOCKED_STOPS -> "lockedRoutes: " + route;
          default -> "";
        };
    String matrix = "{rows: [{values: [0, 2, 2]}, {values: [2, 0, 2]}, {values: [2, 2, 0]}]}";
    String problem =
        switch (feature) {
          case SHIPMENTS -> "shipments: [{pickupStopId: a, deliveryStopId: b}],";
          case RELOADS -> "reloadPlaces: [{id: yard}],";
          case PROFILES -> "profiles: [{id: paths, travel: {distances: " + matrix + "}}],";
          case FEWEST_VEHICLES -> "objective: {fewestVehicles: true},";
          case BALANCE -> "objective: {balance: BALANCE_STOPS},";
          default -> "";
        };
    String there = feature == Feature.IMPASSABLE_ARCS ? "1e12" : "1";
    return JsonRequests.solve(
        """
        {problem: {%7$s depot: {index: 0},
          stops: [{id: a, location: {index: 1}, demand: %1$s %2$s},
                  {id: b, location: {index: 2}, demand: %1$s}],
          vehicleTypes: [{id: van, capacity: %1$s %3$s}],
          travel: {%8$s distances: {rows: [
            {values: [0, 1, 1]}, {values: [1, 0, %4$s]}, {values: [1, %5$s, 0]}]}}},
         start: {%6$s}, options: {iterationLimit: 10}}
        """
            .formatted(
                feature == Feature.LOAD_DIMENSIONS
                    ? "[1, 1]"
                    : feature == Feature.SHIPMENTS ? "[0]" : "[1]",
                stop,
                van,
                there,
                feature == Feature.ASYMMETRY ? "2" : there,
                start,
                problem,
                feature == Feature.ARC_COSTS ? "costs: " + matrix + "," : ""));
  }
}
