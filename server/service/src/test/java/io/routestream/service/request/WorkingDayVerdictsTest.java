package io.routestream.service.request;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.routestream.v1.EvaluateRequest;
import io.routestream.v1.EvaluateResponse;
import io.routestream.v1.Problem;
import io.routestream.v1.UnassignedStop;
import io.routestream.v1.Violation;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The words for broken rules and impossible stops of a working day, which no oracle judges. */
class WorkingDayVerdictsTest {
  /** Stop a is 5 from the depot, and b is 5 further on. The yard is at the depot. */
  private static final String LINE =
      """
      {problem: {depot: {x: 0, y: 0}, vehicleTypes: [{id: van, count: 1, capacity: [10], %s}],
        stops: [{id: a, location: {x: 3, y: 4}}, {id: b, location: {x: 6, y: 8}, %s}],
        reloadPlaces: [{id: yard, timeWindows: [{end: 15}]}], shipments: [%s]},
       plan: {routes: [{visits: [%s]}]}}
      """;

  private static final String SHIPMENT = "{pickupStopId: a, deliveryStopId: b, amount: [6]}";

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          maxDrivingTime: 19     | a b        | the driving time is 20, but max_driving_time is 19
          category: any          | b a        | stop "b" does not follow its shipment's pickup, stop "a"
          category: any          | a          | stop "a" is not followed by its shipment's delivery, stop "b"
          category: any          | a yard b   | the vehicle may not use reload place "yard"
          reloadPlaceIds: [yard] | a b yard   | loading at reload place "yard" begins at 20, but it closes at 15
          reloadPlaceIds: [yard], maxReloads: 0 | a yard b | the number of reloads is 1, but max_reloads is 0
          shift: {start: 3}, breaks: [{id: tea, timeWindows: [{end: 2}]}] | a b | break "tea" begins at 3, but its last window closes at 2
          maxDuration: 20, shift: {end: 20}, breaks: [{id: tea, maxLoad: [5], timeWindows: [{start: 7, end: 8}]}] | a b | during break "tea", the load of 6 is above its max_load of 5
          """)
  void aViolationGivesItsFigures(String van, String visits, String words) {
    String route =
        Stream.of(visits.split(" "))
            .map(id -> (id.equals("yard") ? "{reloadPlaceId: " : "{stopId: ") + id + "}")
            .collect(Collectors.joining(", "));
    assertThat(evaluate(van, "name: Bo", SHIPMENT, route).getViolationsList())
        .filteredOn(Violation::hasRouteIndex)
        .map(Violation::getDescription)
        .containsExactly(words);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          category: any      | skills: [cold]          | SKILLS      | no vehicle has all its skills: "cold"
          category: any      | demand: [5]             | CAPACITY    | its load of 11 is above the capacity of 10
          maxStops: 1        | name: Bo                | ROUTE_LIMIT | its number of stops is 2, but max_stops is 1
          category: any      | timeWindows: [{end: 9}] | TIME        | the earliest arrival is 10, but stop "b" closes at 9
          maxDrivingTime: 19 | name: Bo                | ROUTE_LIMIT | a route for it drives for at least 20, but max_driving_time is 19
          """)
  void bothStopsOfAnImpossibleShipmentSayWhy(String van, String b, String reason, String words) {
    assertThat(evaluate(van, b, SHIPMENT, "").getPlan().getUnassignedList())
        .hasSize(2)
        .extracting(stop -> stop.getReason().name(), UnassignedStop::getDescription)
        .containsOnly(
            tuple(
                "UNASSIGNED_REASON_IMPOSSIBLE_" + reason,
                "its shipment from stop \"a\" to stop \"b\" is impossible, because " + words));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          shift: {end: 24}, breaks: [{id: tea, duration: 5}] | name: Bo | impossible, because no route to it leaves time for break "tea"
          maxDuration: 24, breaks: [{duration: 2}, {duration: 3}] | name: Bo | impossible, because no route to it leaves time for the vehicle's 2 breaks
          breaks: [{id: tea, maxLoad: [1], timeWindows: [{end: 9}]}] | demand: [2] | impossible, because no route to it keeps to max_load during break "tea"
          category: any | releaseTime: 7, timeWindows: [{end: 16}] | impossible, because the earliest arrival is 17, but it closes at 16; its goods are released at 7
          speedFactor: 0.5 | timeWindows: [{end: 19}] | impossible, because the earliest arrival is 20, but it closes at 19
          maxDuration: 22 | setupTime: 3 | impossible, because a route to it takes at least 23, but max_duration is 22
          reloadPlaceIds: [yard], shift: {start: 16} | name: Bo | no room found; vehicle type "van" has no reload place that is open during its shift
          """)
  void anUnassignedStopGivesItsCause(String van, String b, String words) {
    assertThat(evaluate(van, b, "", "").getPlan().getUnassignedList())
        .map(UnassignedStop::getDescription)
        .endsWith(words);
  }

  @Test
  void theFleetsRoomCountsItsReloads() {
    EvaluateRequest.Builder request =
        JsonRequests.evaluate(
            LINE.formatted("reloadPlaceIds: [yard], maxReloads: 1", "demand: [9]", "", ""));
    Problem.Builder problem = request.getProblemBuilder();
    problem.getStopsBuilder(0).addDemand(9);
    assertThat(Evaluation.of(request.build()).verdict().getPlan().getUnassigned(0).getDescription())
        .isEqualTo("no room found");

    problem.addStops(problem.getStops(0).toBuilder().setId("c"));
    assertThat(Evaluation.of(request.build()).verdict().getPlan().getUnassigned(0).getDescription())
        .isEqualTo("no room found; the fleet is 7 short: it holds 20 of the required demand of 27");
  }

  private static EvaluateResponse evaluate(String van, String b, String shipments, String visits) {
    return Evaluation.of(JsonRequests.evaluate(LINE.formatted(van, b, shipments, visits)).build())
        .verdict();
  }
}
