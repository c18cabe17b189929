package io.routestream.service.request;

import static io.routestream.service.request.Replanning.routes;
import static io.routestream.service.request.Replanning.unassigned;
import static org.assertj.core.api.Assertions.assertThat;

import io.routestream.v1.Plan;
import io.routestream.v1.Route;
import io.routestream.v1.SolveRequest;
import io.routestream.v1.UnassignedReason;
import io.routestream.v1.Violation;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a start with now means for time, limits and costs. */
class ReplanningTest {
  /** One van is at a from 10 to 40, and at b at 50. */
  private static Replanning oneVan(String fields) {
    return new Replanning("count: 1, capacity: [10]" + fields)
        .stop("a", 10, "demand: [2], service_time: 30")
        .stop("b", 20, "demand: [2]")
        .planned("a b");
  }

  @Test
  void aVehicleGoesOnOnlyWhenItsVisitEnds() {
    Plan plan = oneVan("").stop("new", 5, "time_windows: [{end: 30}]").from("now: 20").solve();

    assertThat(routes(plan)).containsExactly("1: a@10 b@50");
    assertThat(plan.getRoutes(0).getPastVisitCount()).isEqualTo(1);
    assertThat(unassigned(plan))
        .containsExactly(
            "new: impossible, because the earliest arrival is 45, but it closes at 30 (vehicle 1 comes closest)");
  }

  @Test
  void aVehicleIsCommittedToTheStopThatItDrivesToUnlessItsLocationIsGiven() {
    Replanning day = oneVan("").stop("new", 12, "time_windows: [{end: 45}]");
    Plan morning = day.plan;

    assertThat(routes(day.from("now: 41").solve())).containsExactly("1: a@10 b@50");
    day.plan = morning;
    assertThat(
            routes(day.from("now: 41, vehicles: [{vehicle: 1, location: {x: 11, y: 0}}]").solve()))
        .containsExactly("1: a@10 new@42 b@50");
  }

  @Test
  void latenessInThePastIsReportedAndBreaksNoRule() {
    Replanning day =
        oneVan("")
            .from(
                "now: 70, locked_routes: [{visits: [{stop_id: 'a', arrival: 35, departure: 65}]}]");
    day.problem.getStopsBuilder(0).addTimeWindowsBuilder().setEnd(15);

    Plan plan = day.solve();

    assertThat(routes(plan)).containsExactly("1: a@35 b@80");
    assertThat(plan.getRoutes(0).getVisits(0).getLateness()).isEqualTo(20);
    assertThat(day.evaluate(plan).getWarningsList())
        .containsExactly("vehicle 1 was late: stop \"a\" is reached at 35, but closes at 15");
  }

  @Test
  void aVehicleThatCannotKeepItsShiftGoesStraightToItsEnd() {
    Replanning day =
        oneVan(", shift: {end: 100}").from("now: 20, vehicles: [{vehicle: 1, available_time: 95}]");

    Plan plan = day.solve();

    assertThat(plan.getRoutes(0).getOvertime()).isEqualTo(5);
    assertThat(plan.getUnassigned(0).getReason())
        .isEqualTo(UnassignedReason.UNASSIGNED_REASON_IMPOSSIBLE_NO_VEHICLE);
    assertThat(day.evaluate(plan).getWarningsList())
        .containsExactly(
            "vehicle 1 can serve nothing more: the route ends at 105, but the shift at 100");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          max_stops: 2         | its number of stops is 3, but max_stops is 2
          max_distance: 45     | a route to it is at least 50, but max_distance is 45
          max_driving_time: 45 | a route to it drives for at least 50, but max_driving_time is 45
          max_duration: 75     | a route to it takes at least 80, but max_duration is 75
          """)
  void limitsCountThePast(String limit, String cause) {
    Replanning day = oneVan(", " + limit).stop("new", 25, "").from("now: 45");

    assertThat(unassigned(day.solve()))
        .containsExactly("new: impossible, because " + cause + " (vehicle 1 comes closest)");
    assertThat(day.evaluate("a b new").getViolationsList()).hasSize(1);
  }

  @Test
  void movingTheClockOnChangesNoFigureOfAPlanThatIsKept() {
    Replanning day =
        oneVan(
            ", fixed_cost: 7, cost_per_time: 2, cost_per_driving_time: 3, cost_per_service_time: 5,"
                + " overtime: {time: 60, cost_per_time: 11}, breaks: [{duration: 4, time_windows: [{start: 44, end: 46}]}]");
    day.problem
        .getStopsBuilder(0)
        .setSetupTime(1)
        .getSoftEndBuilder()
        .setTime(4)
        .setCostPerTime(13);
    Plan morning = day.planned("a b").plan;

    for (int now = 0; now < 100; now += 3) {
      Plan plan = day.from("now: " + now).solve();

      assertThat(plan.getCost()).isEqualTo(morning.getCost());
      assertThat(plan.getRoutes(0).toBuilder().clearPastVisitCount().build())
          .isEqualTo(morning.getRoutes(0));
    }
  }

  @Test
  void balanceCountsTheStopsOfTheWholeDay() {
    Replanning day = new Replanning("count: 2").stop("a", 1, "").stop("b", 2, "").stop("c", -9, "");
    JsonRequests.merge("{objective: {balance: 'BALANCE_STOPS'}}", day.problem);
    Plan morning = day.planned("a b", "c").plan;

    assertThat(day.from("now: 3").solve().getBalanceCost())
        .isPositive()
        .isEqualTo(morning.getBalanceCost());
  }

  @Test
  void aVehicleThatIsBackGoesOutAgainOnlyIfThatPaysForItsIdleTime() {
    Replanning day = oneVan(", fixed_cost: 1000, cost_per_time: 1").stop("cheap", 5, "penalty: 40");

    assertThat(day.from("now: 100").solve().getRoutes(0).getEndTime()).isEqualTo(70);
    day.problem.getStopsBuilder(2).setPenalty(60);
    assertThat(routes(day.from("now: 100").solve())).containsExactly("1: a@10 b@50 cheap@105");
    assertThat(day.plan.getCost()).isEqualTo(1000 + 50 + 110);
  }

  @Test
  void anOverdueBreakIsTakenAtOnceAndOnlyOnce() {
    Replanning day =
        oneVan(", breaks: [{id: 'tea', duration: 5, time_windows: [{start: 40, end: 45}]}]");

    Plan plan = day.from("now: 20, vehicles: [{vehicle: 1, available_time: 60}]").solve();

    assertThat(routes(plan)).containsExactly("1: a@10 tea@60 b@75");
    assertThat(plan.getRoutes(0).getVisits(1).getLateness()).isEqualTo(15);
    assertThat(routes(day.from("now: 62").solve())).isEqualTo(routes(plan));
  }

  @Test
  void aDelayAndABreakdownLastUntilTheCallerSaysOtherwise() {
    Replanning day = new Replanning("count: 2").stop("a", 10, "").stop("b", 20, "");
    day.from(
            "now: 5, vehicles: [{vehicle: 1, out_of_service: true}, {vehicle: 2, available_time: 50}]")
        .solve();

    assertThat(day.from("now: 6").solve().getRoutesList())
        .singleElement()
        .extracting(Route::getVehicle, Route::getStartTime)
        .containsExactly(2, 50.0);
    day.problem.getStopsBuilder(0).addTimeWindowsBuilder().setEnd(20);
    assertThat(routes(day.from("now: 7, vehicles: [{vehicle: 1}]").solve()))
        .containsExactly("1: a@17 b@27");
  }

  @Test
  void aVehicleMayStandAtAnyRowOfAMatrix() {
    Replanning day = new Replanning("count: 1");
    JsonRequests.merge(
        """
        {stops: [{id: 'a'}, {id: 'b'}], travel: {distances: {rows: [
          {values: [0, 10, 20]}, {values: [11, 0, 5]}, {values: [21, 6, 0]}]}}}
        """,
        day.problem);

    Plan plan = day.from("now: 30, vehicles: [{vehicle: 1, location: {index: 2}}]").solve();

    assertThat(routes(plan)).containsExactly("1: b@30 a@36");
    assertThat(plan.getDistance()).isEqualTo(20 + 6 + 11);
  }

  @ParameterizedTest
  @CsvSource({"0, 24, 0", "10, 34, 10", "30, 44, 0"})
  void aStopMovesOnlyIfThatSavesMoreThanItCosts(double each, double cost, double part) {
    Replanning day = new Replanning("count: 5").stop("a", 10, "").stop("b", 12, "");

    Plan plan = day.planned("", "a", "", "b").from("reassignment_cost: " + each).solve();

    assertThat(plan.getCost()).isEqualTo(cost);
    assertThat(plan.getReassignmentCost()).isEqualTo(part);
    assertThat(plan.getRoutesList())
        .map(Route::getVehicle)
        .isSubsetOf(each == 0 ? List.of(1) : List.of(2, 4));
  }

  @Test
  void locksWithoutATimeKeepTheirVehicleBesideACostForReassigning() {
    Replanning day = new Replanning("").stop("a", 10, "").stop("b", 12, "").planned("a", "b");

    Plan plan =
        day.from("reassignment_cost: 3, locked_routes: [{vehicle: 7, visits: [{stop_id: 'b'}]}]")
            .solve();

    assertThat(routes(plan)).containsExactly("7: b@12 a@14");
    assertThat(plan.getReassignmentCost()).isEqualTo(6);
    assertThat(day.evaluate("a b").getViolationsList())
        .map(Violation::getDescription)
        .containsExactly("stop \"b\" is locked as visit 1 of vehicle 7");
  }

  @Test
  void vehiclesThatHaveNotLeftKeepTheirNumbers() {
    Replanning day = new Replanning("max_stops: 1").stop("a", 10, "").stop("b", 20, "");

    assertThat(routes(day.planned("", "b", "", "a").from("now: 0").solve()))
        .containsExactly("2: b@20", "4: a@10");
  }

  @Test
  void aResumedSolveBeginsWithItsSavedPlanAndStillCountsWhatMoved() {
    Replanning day = new Replanning("").stop("a", 10, "").stop("b", 12, "").planned("a", "b");
    Plan saved = day.from("now: 0, reassignment_cost: 3").solve();

    Plan first = Solving.plans(CheckedRequest.of(day.request().build()).resumedFrom(saved)).get(0);

    assertThat(first).isEqualTo(saved);
    assertThat(first.getReassignmentCost()).isEqualTo(3);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          now: -1 | start.now: must not be negative, but is -1
          reassignment_cost: -1 | start.reassignment_cost: must not be negative, but is -1
          vehicles: [{vehicle: 1}] | start.vehicles: needs now
          now: 1, vehicles: [{}] | start.vehicles[0].vehicle: must be at least 1, but is 0
          now: 1, vehicles: [{vehicle: 2}] | start.vehicles[0].vehicle: vehicle 2 does not belong
          now: 1, vehicles: [{vehicle: 1}, {vehicle: 1}] | start.vehicles[1].vehicle: vehicle 1 is given twice
          now: 1, vehicles: [{vehicle: 1, location: {x: 1}}] | start.vehicles[0].location: needs both x and y
          now: 1, vehicles: [{vehicle: 1, load: [11]}] | start.vehicles[0]: vehicle 1 has left, but its load of 11
          now: 1, vehicles: [{vehicle: 1, load: [1, 1]}] | start.vehicles[0].load: needs one value per load
          now: 1, vehicles: [{vehicle: 1, loaded_stop_ids: ['z']}] | start.vehicles[0].loaded_stop_ids[0]: the problem has no stop
          now: 1, vehicles: [{vehicle: 1, loaded_stop_ids: ['a']}] | start.vehicles[0].loaded_stop_ids[0]: stop "a" has been visited
          now: 1, locked_routes: [{visits: [{stop_id: 'a'}]}] | start.locked_routes[0].visits[0].departure: is required
          now: 1, locked_routes: [{visits: [{stop_id: 'z'}]}] | start.locked_routes[0].visits[0]: the problem has no stop "z"; keep
          now: 9, locked_routes: [{start_time: 8, visits: [{stop_id: 'a', departure: 7}]}] | start.locked_routes[0].visits[0].departure: is 7, but
          """)
  void aStartThatMakesNoSenseIsRefused(String start, String fault) {
    assertThat(JsonRequests.faults(oneVan("").from(start).request()))
        .singleElement()
        .asString()
        .startsWith(fault);
  }

  @Test
  void thePapersAlgorithmsRefuseTheTime() {
    SolveRequest.Builder request = new Replanning("").stop("a", 1, "").from("now: 1").request();
    JsonRequests.merge("{algorithm: 'ALGORITHM_OSMAN'}", request.getOptionsBuilder());

    assertThat(JsonRequests.faults(request))
        .containsExactly("options.algorithm: osman cannot honour a start with now: use auto");
  }
}
