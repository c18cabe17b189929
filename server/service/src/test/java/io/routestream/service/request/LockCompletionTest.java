package io.routestream.service.request;

import static org.assertj.core.api.Assertions.assertThat;

import io.routestream.v1.Plan;
import io.routestream.v1.Problem;
import io.routestream.v1.Route;
import io.routestream.v1.SolveRequest;
import io.routestream.v1.Stop;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Locked beginnings that leave shipments on board. */
class LockCompletionTest {
  /**
   * All pickups are at the depot, and locked. Delivery i is i + 1 away, and closes when a vehicle
   * that delivers from the last to the first gets there.
   */
  private static SolveRequest.Builder lastInFirstOut(int shipments) {
    SolveRequest.Builder request =
        JsonRequests.solve(
            "{problem: {depot: {x: 0, y: 0}, vehicleTypes: [{id: van}]}, options: {iterationLimit: 100}}");
    Problem.Builder problem = request.getProblemBuilder();
    Route.Builder lock = request.getStartBuilder().addLockedRoutesBuilder().setVehicleType("van");
    for (int i = 0; i < shipments; i++) {
      problem.addStopsBuilder().setId("p" + i).getLocationBuilder().setX(0).setY(0);
      Stop.Builder delivery = problem.addStopsBuilder().setId("d" + i).setServiceTime(1);
      delivery.getLocationBuilder().setX(i + 1).setY(0);
      delivery.addTimeWindowsBuilder().setEnd(shipments + 2.0 * (shipments - 1 - i));
      problem.addShipmentsBuilder().setPickupStopId("p" + i).setDeliveryStopId("d" + i);
      lock.addVisitsBuilder().setStopId("p" + i);
    }
    return request;
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 4, 40})
  void theDeliveriesFollowInAnOrderThatWorks(int shipments) {
    Plan plan = Solving.best(lastInFirstOut(shipments).build());

    assertThat(plan.getUnassignedList()).isEmpty();
    assertThat(plan.getRouteCount()).isEqualTo(1);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 40})
  void aLockIsRefusedIfNoOrderIsFound(int shipments) {
    SolveRequest.Builder request = lastInFirstOut(shipments);
    request.getProblemBuilder().getVehicleTypesBuilder(0).setMaxDistance(1);

    assertThat(JsonRequests.faults(request))
        .allMatch(
            fault ->
                fault.startsWith(
                    "start.locked_routes[0]: no feasible order was found to deliver the shipments on board: "));
  }

  @Test
  void aDeliveryCannotBeLockedApartFromItsPickup() {
    SolveRequest.Builder request = lastInFirstOut(1);
    request.getStartBuilder().addLockedRoutesBuilder().addVisitsBuilder().setStopId("d0");

    assertThat(JsonRequests.faults(request))
        .containsExactly(
            "start.locked_routes[0]: stop \"p0\" is not followed by its shipment's delivery, stop \"d0\"",
            "start.locked_routes[1]: stop \"d0\" does not follow its shipment's pickup, stop \"p0\"");
  }
}
