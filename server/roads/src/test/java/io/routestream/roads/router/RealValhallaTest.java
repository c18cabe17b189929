package io.routestream.roads.router;

import static io.routestream.roads.RoadWork.UNLIMITED;
import static io.routestream.roads.router.MockOsrm.CAR;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.routestream.roads.LatLng;
import io.routestream.roads.OffRoad;
import io.routestream.roads.RoadFailure;
import io.routestream.roads.RoadMatrix;
import io.routestream.roads.RoadNetwork;
import io.routestream.roads.RoadRules;
import io.routestream.roads.RoadVehicle;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Both clients against Valhalla's own code on Monaco, with limits below those they assume. */
@Timeout(120)
class RealValhallaTest {
  private static final Path MAP = Path.of("../../../shared/maps/monaco.osm.pbf");
  private static final LatLng CASINO = new LatLng(43.7384, 7.4246);
  private static final LatLng HARBOUR = new LatLng(43.7352, 7.4211);
  private static final LatLng AT_SEA = new LatLng(43.70, 7.46);
  private static final LatLng OFF_THE_MAP = new LatLng(48.85, 2.35);

  private static Process valhalla;
  private static String url;

  @BeforeAll
  static void start(@TempDir Path folder) throws IOException {
    assumeTrue(Files.exists(MAP), "needs ../shared/maps");
    assumeTrue(Files.exists(Path.of("node_modules")), "needs npm --prefix server/roads ci");
    valhalla =
        new ProcessBuilder(
                "node",
                "src/test/valhalla/serve.js",
                MAP.toString(),
                folder.toString(),
                "--service-limits-auto-max-matrix-location-pairs=200",
                "--service-limits-auto-max-locations=8",
                "--service-limits-truck-max-distance=2500",
                "--service-limits-bicycle-max-matrix-distance=2500")
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .start();
    BufferedReader messages = valhalla.errorReader();
    String first = messages.readLine();
    assertThat(first).startsWith("listening on ");
    url = first.substring("listening on ".length());
  }

  @AfterAll
  static void stop() {
    if (valhalla != null) {
      valhalla.destroyForcibly().onExit().join();
    }
  }

  @ParameterizedTest
  @CsvSource({"valhalla, CAR", "valhalla, TRUCK", "valhalla, BICYCLE", "osrm, CAR"})
  void aLineIsAsLongAsItsLegsInTheMatrix(String kind, RoadVehicle vehicle) {
    Random random = new Random(1);
    List<LatLng> stops =
        Stream.generate(
                () ->
                    new LatLng(random.nextDouble(43.733, 43.742), random.nextDouble(7.416, 7.426)))
            .limit(22)
            .toList();
    assertThat(drawnAsStated(kind, stops, new RoadRules(vehicle, 500))).isGreaterThan(10_000);
  }

  /** The nearest road of the second and the fourth can be entered but not left. */
  @Test
  void matrixAndLineUseTheSameRoadWhereValhallaHasAChoice() {
    List<LatLng> stops =
        List.of(
            new LatLng(43.73718, 7.43197),
            new LatLng(43.73682, 7.43050),
            new LatLng(43.73715, 7.43167),
            new LatLng(43.73721, 7.43068));

    assertThat(drawnAsStated("valhalla", stops, CAR)).isLessThan(500);
  }

  private static double drawnAsStated(String kind, List<LatLng> stops, RoadRules rules) {
    try (RoadNetwork roads = open(kind)) {
      RoadMatrix matrix = roads.matrix(stops, rules, UNLIMITED);
      List<LatLng> line = roads.line(stops, rules, UNLIMITED);

      double stated =
          IntStream.range(1, stops.size()).mapToDouble(i -> matrix.metres()[i - 1][i]).sum();
      double drawn =
          IntStream.range(1, line.size())
              .mapToDouble(i -> GreatCircle.metres(line.get(i - 1), line.get(i)))
              .sum();
      assertThat(matrix.offRoad()).isEmpty();
      assertThat(drawn).isCloseTo(stated, within(Math.max(5, stated / 100)));
      return drawn;
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"valhalla", "osrm"})
  void locationsAwayFromTheRoadsDoNotFailTheOthers(String kind) {
    try (RoadNetwork roads = open(kind)) {
      RoadMatrix matrix =
          roads.matrix(List.of(OFF_THE_MAP, CASINO, AT_SEA, HARBOUR), CAR, UNLIMITED);

      assertThat(matrix.offRoad()).containsOnlyKeys(0, 2);
      assertThat(matrix.offRoad().get(0).metres()).isInfinite();
      assertThat(matrix.offRoad().get(2).reason()).isEqualTo(OffRoad.Reason.FAR_FROM_ROAD);
      assertThat(matrix.offRoad().get(2).metres()).isBetween(4000.0, 4500.0);
      assertThat(matrix.metres()[1][2]).isInfinite();
      assertThat(matrix.metres()[1][3]).isBetween(GreatCircle.metres(CASINO, HARBOUR), 3000.0);
      assertThat(matrix.metres()[1][3] / matrix.seconds()[1][3]).isBetween(3.0, 20.0);
    }
  }

  @Test
  void locationsBeyondTheRoutersDistanceAreNamed() {
    List<LatLng> stops = List.of(CASINO, new LatLng(43.7275, 7.4150), new LatLng(43.7490, 7.4380));
    try (RoadNetwork roads = open("valhalla")) {
      assertThatThrownBy(
              () -> roads.matrix(stops, new RoadRules(RoadVehicle.BICYCLE, 500), UNLIMITED))
          .hasMessageContainingAll("43.72750, 7.41500 and 43.74900, 7.43800 are 3 km apart")
          .extracting("kind")
          .isEqualTo(RoadFailure.Kind.UNSUPPORTED);
    }
  }

  @Test
  void aVehicleThatDoesNotMoveHasALineWithTwoEnds() {
    try (RoadNetwork roads = open("valhalla")) {
      assertThat(roads.line(List.of(CASINO, CASINO), CAR, UNLIMITED))
          .hasSize(2)
          .allMatch(point -> GreatCircle.metres(point, CASINO) < 20);
    }
  }

  private static RoadNetwork open(String kind) {
    return Routers.open(List.of(kind + "=" + url), Duration.ofMinutes(1));
  }
}
