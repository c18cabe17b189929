package io.routestream.service.request;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.routestream.v1.EvaluateResponse;
import io.routestream.v1.Route;
import io.routestream.v1.UnassignedStop;
import io.routestream.v1.Violation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The words and the vehicle numbers of a verdict, which the oracle does not judge. */
class EvaluationsTest {
  /** Stop a is 5 from the depot, and b is 5 further on. */
  private static final String LINE =
      """
      {problem: {depot: {x: 0, y: 0}, vehicleTypes: [%s], stops: [
        {id: a, location: {x: 3, y: 4}, demand: [1, 0.5], penalty: 7},
        {id: b, location: {x: 6, y: 8}, %s}]} %s}
      """;

  private static final String FLEET = "{id: hired}, {id: van, count: 2}, {id: lorry, count: 1}";

  @Test
  void withoutAPlanOnlyTheProblemIsChecked() {
    assertThat(evaluate("{}", "demand: []", "")).isEqualTo(EvaluateResponse.getDefaultInstance());
    assertThat(JsonRequests.faults(() -> evaluate("{}", "demand: [1, -1]", "")))
        .containsExactly(
            "problem.stops[1].demand[1]: must not be negative, but is -1 (stop \"b\")");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          capacity: [9, 1] | demand: [1, 0.75]       | '' | at the start, the load of 1.25 in dimension 2 is above the capacity of 1
          capacity: [9, 1] | pickup: [10, 0]         | b  | after stop "b", the load of 10 in dimension 1 is above the capacity of 9
          skills: [cold]   | skills: [keys, cold]    | b  | stop "b" needs skills that the vehicle lacks: "keys"
          count: 1         | timeWindows: [{end: 9}] | b  | stop "b" is reached at 10, but closes at 9
          shift: {end: 20} | serviceTime: 0.0001     | '' | the route ends at 20.001, but the shift at 20
          maxStops: 1      | demand: []              | '' | the number of stops is 2, but max_stops is 1
          maxDistance: 19  | demand: []              | '' | the distance is 20, but max_distance is 19
          maxDuration: 22  | serviceTime: 3          | '' | the duration is 23, but max_duration is 22
          """)
  void aViolationGivesItsStopAndFigures(String van, String b, String stopId, String words) {
    String plan = ", plan: {routes: [{}, {visits: [{stopId: a}, {stopId: b}]}]}";

    assertThat(evaluate("{" + van + "}", b, plan).getViolationsList())
        .extracting(Violation::getRouteIndex, Violation::getStopId, Violation::getDescription)
        .containsExactly(tuple(1, stopId, words));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {skills: [cold]}, {skills: [keys]} | skills: [keys, cold] | impossible, because no vehicle has all its skills: "cold", "keys"
          {capacity: [1, 1]}, {id: big, capacity: [2, 1]} | pickup: [3, 0] | impossible, because its load of 3 in dimension 1 is above the capacity of 2 (vehicle type "big" comes closest)
          {shift: {end: 30}} | timeWindows: [{start: 25}] | impossible, because a route to it ends at 35 or later, but the shift at 30
          {maxDistance: 19}  | demand: []     | impossible, because a route to it is at least 20, but max_distance is 19
          {maxDuration: 22}  | serviceTime: 3 | impossible, because a route to it takes at least 23, but max_duration is 22
          {count: 1}         | penalty: 2.5   | no way was found to serve it for less than its penalty of 2.5
          {count: 1}         | demand: []     | no room found
          """)
  void anUnassignedStopGivesItsCause(String fleet, String b, String words) {
    assertThat(evaluate(fleet, b, ", plan: {}").getPlan().getUnassignedList())
        .extracting(UnassignedStop::getDescription)
        .endsWith(words);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          vehicleType: hired | vehicleType: lorry | 3 lorry b, 4 hired a
          vehicleType: van   | vehicle: 1         | 1 van b, 2 van a
          vehicle: 9         | vehicle: 3         | 3 lorry b, 9 hired a
          """)
  void aRouteKeepsItsVehicleOrGetsTheFirstFreeOne(String first, String second, String routes) {
    EvaluateResponse verdict = evaluate(FLEET, "demand: []", twoRoutes(first, second));

    assertThat(verdict.getViolationsList()).isEmpty();
    assertThat(verdict.getPlan().getRoutesList().stream().map(EvaluationsTest::sketch))
        .containsExactly(routes.split(", "));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          vehicle: 1                   | vehicle 1 drives more than one route
          vehicle: 3, vehicleType: van | vehicle 3 is not of vehicle type "van"
          vehicle: -1                  | vehicle -1 does not belong to exactly one type of the fleet
          vehicleType: bus             | the fleet has no vehicle type "bus"
          cost: 1                      | the route needs a vehicle_type, since the fleet has several
          """)
  void aRouteNeedsAVehicleOfItsOwn(String second, String words) {
    assertThat(evaluate(FLEET, "demand: []", twoRoutes("vehicle: 1", second)).getViolationsList())
        .extracting(Violation::getRouteIndex, Violation::getDescription)
        .containsExactly(tuple(1, words));
  }

  private static String twoRoutes(String first, String second) {
    return ", plan: {routes: [{%s, visits: [{stopId: a}]}, {%s, visits: [{stopId: b}]}]}"
        .formatted(first, second);
  }

  private static String sketch(Route route) {
    return route.getVehicle() + " " + route.getVehicleType() + " " + route.getVisits(0).getStopId();
  }

  private static EvaluateResponse evaluate(String fleet, String b, String plan) {
    return Evaluation.of(JsonRequests.evaluate(LINE.formatted(fleet, b, plan)).build()).verdict();
  }
}
