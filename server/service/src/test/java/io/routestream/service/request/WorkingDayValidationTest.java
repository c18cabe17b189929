package io.routestream.service.request;

import static io.routestream.service.request.JsonRequests.faults;
import static io.routestream.service.request.ValidationTest.BY_MATRIX;
import static io.routestream.service.request.ValidationTest.WORKING_DAY;
import static org.assertj.core.api.Assertions.assertThat;

import io.routestream.v1.Break;
import io.routestream.v1.Problem;
import io.routestream.v1.Route;
import io.routestream.v1.SolveRequest;
import io.routestream.v1.VehicleType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Bad shipments, breaks, reloads, profiles and objectives are refused with their fields. */
class WorkingDayValidationTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          pickupStopId: a   | pickupStopId: z     | shipments[0].pickup_stop_id: the problem has no stop "z"
          pickupStopId: a,  | ''                  | shipments[0].pickup_stop_id: is required
          deliveryStopId: b | deliveryStopId: a   | shipments[0].delivery_stop_id: stop "a" is the pickup too
          amount: [1]       | }, {pickupStopId: c, deliveryStopId: b | shipments[1].delivery_stop_id: stop "b" is already in the shipment at index 0
          amount: [1]       | amount: [1, 1]      | shipments[0].amount: needs one value per load dimension
          id: b,            | id: b, penalty: 5,  | shipments[0]: needs a penalty on both stop "a" and stop "b", or on neither
          id: c,            | id: c, penalty: 5, priority: 1, | stops[2].priority: cannot be given with penalty
          priority: 2       | priority: 1001      | stops[0].priority: must be at most 1000
          priority: 2       | priority: -1        | stops[0].priority: must not be negative
          [{category: big,  | [{                  | stops[0].times_by_category[0].category: must not be empty
          [{category: big,  | [{category: big}, {category: big, | stops[0].times_by_category[1].category: "big" is given twice
          [{id: bike,       | [{}, {id: bike,     | profiles[0].id: is required
          [{id: bike,       | [{id: bike}, {id: bike, | profiles[1].id: is also the id of the profile at index 0
          speed: 2          | durations: {}       | profiles[0].travel: must have matrices if and only if problem.travel has
          speed: 2          | costs: {}           | profiles[0].travel.costs: needs a matrix of distances or durations
          speed: 2          | countDiagonal: true | profiles[0].travel.count_diagonal: needs a matrix
          profile: bike     | profile: boat       | vehicle_types[0].profile: the problem has no profile "boat"
          speedFactor: 2    | speedFactor: 0      | vehicle_types[0].speed_factor: must be at least 0.001
          [Ada]             | [Ada, Bo]           | vehicle_types[0].vehicle_names: may have at most 1 entries
          [yard]            | [yard, dock]        | vehicle_types[0].reload_place_ids[1]: the problem has no reload place "dock"
          maxReloads: 1     | maxReloads: -1      | vehicle_types[0].max_reloads: must not be negative
          [{id: lunch,      | [{id: lunch}, {id: lunch, | vehicle_types[0].breaks[1].id: is also the id of the break at index 0
          end: 60           | end: 3              | vehicle_types[0].breaks[0].time_windows[0]: ends at 3, before its start 4 (break "lunch")
          maxLoad: [4]      | maxLoad: [4, 4]     | vehicle_types[0].breaks[0].max_load: needs one value per load dimension
          {x: 1, y: 1}      | {lat: 1, lng: 1}    | reload_places[0].location: has lat or lng in a problem that uses x and y
          BALANCE_STOPS     | 0                   | objective.balance_weight: needs a balance
          BALANCE_STOPS     | 9                   | objective.balance: is 9, a value that this server does not know
          """)
  void aFaultNamesItsFieldAndCause(String good, String bad, String fault) {
    String json = WORKING_DAY.replace(good, bad).replace(", }", "}");
    assertThat(faults(JsonRequests.solve(json)))
        .singleElement()
        .asString()
        .startsWith("problem." + fault);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          travel: {costs: {rows: [{values: [0]}]},                  | travel.costs: has 1 rows, but distances has 2
          travel: {costs: {rows: [{values: [0, -1]}, {values: [0, 0]}]}, | travel.costs.rows[0].values[1]: must not be negative
          profiles: [{id: p}], travel: {                            | profiles[0].travel: must have matrices
          profiles: [{id: p, travel: {durations: {rows: [{values: [0]}]}}}], travel: { | profiles[0].travel: has 1 rows, but problem.travel has 2
          reloadPlaces: [{location: {index: 2}}], travel: {         | reload_places[0].location.index: is 2
          """)
  void soDoesAFaultOfAMatrix(String bad, String fault) {
    assertThat(faults(JsonRequests.solve(BY_MATRIX.replace("travel: {", bad))))
        .singleElement()
        .asString()
        .startsWith("problem." + fault);
  }

  @Test
  void listsAndNamesHaveLimits() {
    SolveRequest.Builder request = JsonRequests.solve(WORKING_DAY);
    Problem.Builder problem = request.getProblemBuilder();
    VehicleType.Builder van = problem.getVehicleTypesBuilder(0).setVehicleNames(0, "x".repeat(257));
    problem.getStopsBuilder(0).setName("x".repeat(257));
    for (int i = 0; i < 256; i++) {
      problem.getStopsBuilder(0).addTimesByCategoryBuilder().setCategory("c" + i);
      problem.addReloadPlacesBuilder();
      problem.addProfilesBuilder().setId("p" + i);
      van.addBreaksBuilder();
      van.getBreaksBuilder(0).addTimeWindowsBuilder();
    }

    assertThat(faults(request))
        .map(fault -> fault.replaceAll("(?<=\\d) (entries|characters).*", ""))
        .containsExactlyInAnyOrder(
            "problem.stops[0].name: may have at most 256",
            "problem.stops[0].times_by_category: may have at most 256",
            "problem.reload_places: may have at most 256",
            "problem.profiles: may have at most 64",
            "problem.vehicle_types[0].vehicle_names[0]: may have at most 256",
            "problem.vehicle_types[0].breaks: may have at most 16",
            "problem.vehicle_types[0].breaks[0].time_windows: may have at most 8");
  }

  @Test
  void aReloadPlaceNeedsALocationWhereThereIsNoDepot() {
    String json = "{problem: {vehicleTypes: [{start: {x: 0, y: 0}}], reloadPlaces: [{id: yard}]}}";
    assertThat(faults(JsonRequests.solve(json)))
        .containsExactly(
            "problem.reload_places[0].location: is required in a problem without a depot (reload place \"yard\")");
  }

  @Test
  void aLongRouteIsRefusedOnlyWhereItsBreaksCanFallAnywhere() {
    SolveRequest.Builder request = JsonRequests.solve("{problem: {depot: {x: 0, y: 0}}}");
    Problem.Builder problem = request.getProblemBuilder();
    VehicleType.Builder van = problem.addVehicleTypesBuilder();
    Route.Builder route = request.getStartBuilder().getPlanBuilder().addRoutesBuilder();
    for (int stop = 1; stop <= 1000; stop++) {
      problem.addStopsBuilder().setLocation(problem.getDepot());
      route.addVisitsBuilder().setStopId(String.valueOf(stop));
    }
    for (int day = 0; day < 16; day++) {
      van.addBreaksBuilder().addTimeWindowsBuilder().setStart(24 * day).setEnd(24 * day + 2);
    }
    assertThat(CheckedRequest.of(request.build()).start().routes()).hasSize(1);

    van.getBreaksBuilderList().forEach(Break.Builder::clearTimeWindows);
    assertThat(faults(request))
        .singleElement()
        .asString()
        .startsWith("start.plan.routes: are too long to schedule");
  }

  @Test
  void aVisitIsToAStopOrToAReloadPlace() {
    SolveRequest.Builder request = JsonRequests.solve(WORKING_DAY);
    request
        .getStartBuilder()
        .addLockedRoutesBuilder()
        .addVisitsBuilder()
        .setStopId("c")
        .setReloadPlaceId("yard");
    assertThat(faults(request))
        .containsExactly(
            "start.locked_routes[0].visits[0]: cannot have both stop_id and reload_place_id");
  }
}
