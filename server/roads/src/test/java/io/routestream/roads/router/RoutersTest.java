package io.routestream.roads.router;

import static io.routestream.roads.router.MockOsrm.CAR;
import static io.routestream.roads.router.MockOsrm.locations;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.routestream.roads.RoadFailure;
import io.routestream.roads.RoadNetwork;
import io.routestream.roads.RoadRules;
import io.routestream.roads.RoadVehicle;
import io.routestream.roads.RoadWork;
import io.routestream.roads.router.MockRouter.MockCall;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RoutersTest {
  private static final Duration TIMEOUT = Duration.ofMinutes(1);
  private static final RoadRules TRUCK = new RoadRules(RoadVehicle.TRUCK, 500);

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          http://me:secret@127.0.0.1 | must be osrm=URL
          here=http://me:secret@127.0.0.1 | must be osrm=URL
          osrm= | must be http://HOST
          osrm=me:secret@127.0.0.1:5000 | must be http://HOST
          valhalla=file:///secret | must be http://HOST
          osrm:boat=http://me:secret@127.0.0.1 | must be car, truck or bicycle
          osrm=http://me:secret^@127.0.0.1 | is not valid at character
          osrm=http://me:secret@x@127.0.0.1 | written as %40
          osrm=http://me:secret#@127.0.0.1 | write it as %23
          osrm=http://me:secret@127.0.0.1:99999 | no valid host and port
          osrm=http://127.0.0.1 osrm:car=http://me:secret@127.0.0.1 | two routers for the profile car
          valhalla=http://127.0.0.1 valhalla=http://127.0.0.1 | given twice
          """)
  void aBadSpecGetsOneLineWithoutItsPassword(String specs, String message) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Routers.open(List.of(specs.split(" ")), TIMEOUT))
        .withMessageContaining(message)
        .withMessageNotContaining("secret")
        .withMessageNotContaining("\n")
        .withNoCause();
  }

  @Test
  void aUrlKeepsItsPathQueryAndUser() throws IOException {
    try (MockRouter router = new MockRouter(new MockOsrm());
        RoadNetwork roads =
            Routers.open(
                List.of("osrm=http://me:p%40ss@" + router.hostAndPort() + "/maps/?key=a%26b"),
                TIMEOUT)) {
      roads.matrix(locations(2), CAR, RoadWork.UNLIMITED);

      MockCall call = router.calls().get(1);
      assertThat(call.target())
          .startsWith("/maps/table/v1/driving/0.000000,0.000000;0.001000,0.000000;")
          .endsWith("&key=a%26b");
      assertThat(call.headers())
          .containsEntry("authorization", "Basic bWU6cEBzcw==")
          .doesNotContainKey("upgrade");
    }
  }

  @Test
  void aTruckIsNeverGivenTheRouterForCars() throws IOException {
    try (MockRouter cars = new MockRouter(new MockOsrm());
        RoadNetwork roads = Routers.open(List.of("osrm=" + cars.url()), TIMEOUT)) {
      assertThatThrownBy(() -> roads.matrix(locations(2), TRUCK, RoadWork.UNLIMITED))
          .hasMessage("there is no router for the profile truck")
          .extracting("kind")
          .isEqualTo(RoadFailure.Kind.UNSUPPORTED);
      assertThat(cars.calls()).isEmpty();
    }
  }

  @Test
  void valhallaServesTheVehiclesThatHaveNoRouterOfTheirOwn() throws IOException {
    try (MockRouter trucks = new MockRouter(new MockOsrm());
        MockRouter others = new MockRouter(call -> call.reply(200, "[{\"edges\": null}]"));
        RoadNetwork roads =
            Routers.open(
                List.of("valhalla=" + others.url(), "osrm:truck=" + trucks.url()), TIMEOUT)) {
      for (RoadVehicle vehicle : RoadVehicle.values()) {
        roads.matrix(locations(1), new RoadRules(vehicle, 500), RoadWork.UNLIMITED);
      }

      assertThat(trucks.calls()).hasSize(1);
      assertThat(others.calls())
          .extracting(call -> call.body().replaceAll(".*\"costing\":\"(\\w+).*", "$1"))
          .containsExactly("auto", "bicycle");
    }
  }
}
