package io.routestream.bench.revisions;

import static org.assertj.core.api.Assertions.assertThat;

import io.routestream.v1.Plan;
import io.routestream.v1.Route;
import java.util.List;
import org.junit.jupiter.api.Test;

class RevisionsCommandTest {
  @Test
  void onlyOldStopsThatAreStillToComeCountAsMovedOrKept() {
    Plan before =
        Plan.newBuilder().addRoutes(route(1, "a", "b", "c")).addRoutes(route(2, "d", "e")).build();
    Plan after =
        Plan.newBuilder()
            .addRoutes(route(1, "a", "new", "c").setPastVisitCount(1))
            .addRoutes(route(2, "e", "b", "d"))
            .build();

    assertThat(RevisionsCommand.movedPercent(before, after)).isEqualTo(25);
  }

  private static Route.Builder route(int vehicle, String... stops) {
    Route.Builder route = Route.newBuilder().setVehicle(vehicle);
    List.of(stops).forEach(stop -> route.addVisitsBuilder().setStopId(stop));
    return route;
  }
}
