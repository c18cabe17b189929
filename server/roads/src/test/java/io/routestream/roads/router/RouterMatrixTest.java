package io.routestream.roads.router;

import static io.routestream.roads.router.MockOsrm.CAR;
import static io.routestream.roads.router.MockOsrm.coordinates;
import static io.routestream.roads.router.MockOsrm.locations;
import static io.routestream.roads.router.MockOsrm.pairs;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.routestream.roads.LatLng;
import io.routestream.roads.OffRoad;
import io.routestream.roads.RoadMatrix;
import io.routestream.roads.RoadNetwork;
import io.routestream.roads.RoadWork;
import io.routestream.roads.router.MockRouter.MockCall;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class RouterMatrixTest {
  private static final double NO_WAY = Double.POSITIVE_INFINITY;

  private final MockOsrm osrm = new MockOsrm();
  private final MockRouter router = new MockRouter(osrm);
  private final RoadNetwork roads =
      Routers.open(List.of("osrm=" + router.url()), Duration.ofMinutes(1));

  @AfterEach
  void close() throws IOException {
    roads.close();
    router.close();
  }

  @Test
  void aLargeMatrixIsPutTogetherFromTablesWithinTheDefaultLimits() {
    assertWays(locations(130), (from, to) -> true);

    assertThat(router.calls())
        .hasSize(2 + 4)
        .allMatch(call -> pairs(call) <= 100 * 100 && call.target().length() < 8000);
  }

  @Test
  void aLowerLimitIsFoundAndRemembered() {
    Predicate<MockCall> tooBig = call -> pairs(call) > 12 * 12;
    reject(tooBig, "TooBig");
    assertWays(locations(30), (from, to) -> true);
    assertThat(router.calls()).anyMatch(tooBig);

    router.calls().clear();
    assertWays(locations(31), (from, to) -> true);
    assertThat(router.calls()).noneMatch(tooBig);
  }

  @Test
  void aProxysLimitOnUrlsIsFound() {
    router.follow(call -> call.reply(call.target().length() > 600 ? 414 : 200, osrm.table(call)));

    assertWays(locations(40), (from, to) -> true);
    assertThat(router.calls()).anyMatch(call -> call.target().length() > 600);
  }

  @Test
  void aRouterThatCalledEverythingTooBigIsNotAskedPairByPairOnceItIsMended() {
    reject(call -> true, "TooBig");
    assertThatThrownBy(() -> matrix(locations(2))).hasMessageContaining("even the smallest");

    router.follow(osrm);
    router.calls().clear();
    assertWays(locations(20), (from, to) -> true);
    // A single pair that was aborted may still arrive.
    assertThat(router.calls()).map(MockOsrm::pairs).contains(20, 20 * 20);
  }

  @Test
  void aLocationFarFromTheRoadIsReportedWithItsDistance() {
    List<LatLng> locations = new ArrayList<>(locations(3));
    locations.add(0, new LatLng(0.01, 0.5));

    RoadMatrix matrix = assertWays(locations, (from, to) -> from != 0 && to != 0);

    assertThat(matrix.offRoad()).containsOnlyKeys(0);
    assertThat(matrix.offRoad().get(0).reason()).isEqualTo(OffRoad.Reason.FAR_FROM_ROAD);
    assertThat(matrix.offRoad().get(0).metres()).isCloseTo(1112, within(1.0));
  }

  @Test
  void locationsThatFailAWholeTableAreFound() {
    List<LatLng> all = locations(20);
    reject(
        call -> coordinates(call).contains(all.get(0)) || coordinates(call).contains(all.get(13)),
        "NoSegment");

    RoadMatrix matrix = assertWays(all, (from, to) -> from % 13 != 0 && to % 13 != 0);

    assertThat(matrix.offRoad()).containsOnlyKeys(0, 13);
  }

  @Test
  void aLocationThatCannotBeLeftIsAnIsland() {
    List<LatLng> all = locations(40);
    router.follow(new MockOsrm((a, b) -> a.equals(all.get(2)) ? null : MockOsrm.metres(a, b)));

    RoadMatrix matrix = assertWays(all, (from, to) -> from != 2 && to != 2);

    assertThat(matrix.offRoad()).containsOnlyKeys(2);
    assertThat(matrix.offRoad().get(2).reason()).isEqualTo(OffRoad.Reason.ISLAND);
    assertThat(router.calls()).filteredOn(MockOsrm::isRoute).hasSizeBetween(1, 4);
  }

  @Test
  void valhallaIsNotLeftToMoveALocationFromAnIslandToAFarRoad() {
    String located =
        """
        [{"edges": [
          {"correlated_lat": 0.0001, "correlated_lon": 0, "inbound_reach": 50, "outbound_reach": 4},
          {"correlated_lat": 0.02, "correlated_lon": 0, "inbound_reach": 50, "outbound_reach": 50}]}]""";
    router.follow(call -> call.reply(200, located));

    try (RoadNetwork valhalla =
        Routers.open(List.of("valhalla=" + router.url()), Duration.ofMinutes(1))) {
      OffRoad offRoad = valhalla.matrix(locations(1), CAR, RoadWork.UNLIMITED).offRoad().get(0);

      assertThat(offRoad.reason()).isEqualTo(OffRoad.Reason.ISLAND);
      assertThat(offRoad.metres()).isCloseTo(11.1, within(0.1));
    }
  }

  @Test
  void unconnectedRegionsKeepTheirOwnWaysWithoutARequestForEachPair() {
    List<LatLng> all = locations(24);
    reject(
        call -> coordinates(call).stream().map(p -> all.indexOf(p) % 2).distinct().count() > 1,
        "NoRoute");

    RoadMatrix matrix = assertWays(all, (from, to) -> from % 2 == to % 2);

    assertThat(matrix.offRoad()).isEmpty();
    assertThat(router.calls()).hasSizeLessThan(5 * 24);
  }

  @Test
  void aWayThatATableMissesIsTakenFromARoute() {
    MockOsrm eastOnly = new MockOsrm((a, b) -> a.lng() > b.lng() ? null : MockOsrm.metres(a, b));
    String route =
        """
        {"code": "Ok", "routes": [{"distance": 222, "duration": 22.2, "geometry": "?o}@?n}@"}]}""";
    router.follow(call -> call.reply(200, MockOsrm.isRoute(call) ? route : eastOnly.table(call)));

    assertWays(locations(2), (from, to) -> true);
  }

  @Test
  void aNegativeEntryIsMendedBetweenCloseLocationsOnly() {
    router.follow(new MockOsrm((a, b) -> -0.3));

    RoadMatrix matrix = matrix(locations(2));
    assertThat(matrix.metres()[0]).containsExactly(new double[] {0, 111.2}, within(0.1));
    assertThat(matrix.seconds()[0]).containsExactly(0, 0);
    assertThatThrownBy(() -> matrix(locations(20))).hasMessageContaining("makes no sense");
  }

  private void reject(Predicate<MockCall> rejected, String code) {
    router.follow(
        call -> {
          if (rejected.test(call)) {
            call.reply(400, "{\"code\": \"" + code + "\"}");
          } else {
            osrm.answer(call);
          }
        });
  }

  private RoadMatrix matrix(List<LatLng> locations) {
    return roads.matrix(locations, CAR, RoadWork.UNLIMITED);
  }

  private RoadMatrix assertWays(List<LatLng> locations, BiPredicate<Integer, Integer> hasWay) {
    int count = locations.size();
    double[][] metres = new double[count][count];
    double[][] seconds = new double[count][count];
    for (int from = 0; from < count; from++) {
      for (int to = 0; to < count; to++) {
        metres[from][to] =
            from == to || hasWay.test(from, to)
                ? MockOsrm.metres(locations.get(from), locations.get(to))
                : NO_WAY;
        seconds[from][to] = metres[from][to] / 10;
      }
    }
    RoadMatrix matrix = matrix(locations);
    assertThat(matrix.metres()).isDeepEqualTo(metres);
    assertThat(matrix.seconds()).isDeepEqualTo(seconds);
    return matrix;
  }
}
