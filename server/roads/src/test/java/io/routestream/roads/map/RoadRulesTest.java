package io.routestream.roads.map;

import static io.routestream.roads.RoadVehicle.BICYCLE;
import static io.routestream.roads.RoadVehicle.CAR;
import static io.routestream.roads.RoadVehicle.TRUCK;
import static io.routestream.roads.map.Sketch.at;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.routestream.roads.LatLng;
import io.routestream.roads.OffRoad;
import io.routestream.roads.RoadFailure;
import io.routestream.roads.RoadMatrix;
import io.routestream.roads.RoadRules;
import io.routestream.roads.RoadVehicle;
import io.routestream.roads.RoadWork;
import io.routestream.roads.Street;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A row of blocks, each with a short cut of 200 m that has a rule, and a way round of 600 m. */
class RoadRulesTest {
  private static final List<String> SHORT_CUTS =
      List.of(
          "oneway=yes",
          "access=private",
          "highway=cycleway",
          "maxweight=7.5",
          "maxheight=3",
          "hgv=no",
          "motor_vehicle=destination",
          "motor_vehicle=delivery");

  private static RoadMap map;

  @BeforeAll
  static void draw(@TempDir Path folder) throws IOException {
    Sketch sketch = new Sketch();
    for (int block = 0; block < SHORT_CUTS.size(); block++) {
      int west = 4 * block;
      sketch.way("%d,0 %d,0".formatted(west, west + 2), SHORT_CUTS.get(block));
      sketch.way("%1$d,0 %1$d,2 %2$d,2 %2$d,0".formatted(west, west + 2));
      sketch.way("%d,0 %d,0".formatted(west + 2, west + 4));
    }
    sketch.way("0,0 0,-20", "highway=primary", "name=Long Road");
    sketch.way("10,-3 12,-3");
    sketch.way("15,-0.5 16,-0.5");
    sketch.way("0,-20 9,-20", "tunnel=yes");
    map = sketch.open(folder, true, CAR, TRUCK, BICYCLE);
  }

  @ParameterizedTest
  @CsvSource({
    "oneway=yes, 200, 200, 200",
    "access=private, 600, 600, 600",
    "highway=cycleway, 600, 600, 200",
    "maxweight=7.5, 200, 600, 200",
    "maxheight=3, 200, 600, 200",
    "hgv=no, 200, 600, 200",
    "motor_vehicle=destination, 600, 600, 200",
    "motor_vehicle=delivery, 600, 600, 200"
  })
  void eachVehicleTakesOnlyTheShortCutsThatAreForIt(String rule, int car, int truck, int bicycle) {
    LatLng west = at(4 * SHORT_CUTS.indexOf(rule), 0);
    LatLng east = at(4 * SHORT_CUTS.indexOf(rule) + 2, 0);

    assertThat(metres(map, CAR, west, east)).isCloseTo(car, within(1.0));
    assertThat(metres(map, TRUCK, west, east)).isCloseTo(truck, within(1.0));
    assertThat(metres(map, BICYCLE, west, east)).isCloseTo(bicycle, within(1.0));
  }

  @Test
  void nobodyDrivesAgainstAOneWayStreetEvenBetweenTwoOfItsDoors() {
    for (RoadVehicle vehicle : RoadVehicle.values()) {
      assertThat(metres(map, vehicle, at(0.5, 0.1), at(1.5, 0.1))).isCloseTo(100, within(1.0));
      assertThat(metres(map, vehicle, at(1.5, 0.1), at(0.5, 0.1))).isCloseTo(700, within(1.0));
    }
  }

  @Test
  void aRoadForDeliveriesIsOpenToAVanThatStopsThere() {
    assertThat(metres(map, CAR, at(28, 0), at(29, 0))).isCloseTo(100, within(1.0));
  }

  @Test
  void aLocationOffTheRoadHasItsReasonAndNoWay() {
    List<LatLng> locations =
        List.of(at(0, 0), at(900, 0), at(20, -10), at(11, -3), at(8, -20), at(15.5, -0.5));

    RoadMatrix matrix = map.matrix(locations, new RoadRules(CAR, 500), RoadWork.UNLIMITED);

    assertThat(matrix.offRoad()).containsOnlyKeys(1, 2, 3, 4);
    assertThat(matrix.offRoad().get(1).reason()).isEqualTo(OffRoad.Reason.OUTSIDE_MAP);
    assertThat(matrix.offRoad().get(2).reason()).isEqualTo(OffRoad.Reason.FAR_FROM_ROAD);
    assertThat(matrix.offRoad().get(2).metres()).isCloseTo(1000, within(2.0));
    assertThat(matrix.offRoad().get(3).reason()).isEqualTo(OffRoad.Reason.ISLAND);
    assertThat(matrix.offRoad().get(4).metres()).as("in a tunnel").isCloseTo(800, within(2.0));
    double never = Double.POSITIVE_INFINITY;
    assertThat(matrix.metres()[2]).containsExactly(never, never, 0, never, never, never);
    assertThat(matrix.seconds()[0][2]).isInfinite();
    assertThat(matrix.metres()[0][5]).as("a short walk from its island").isFinite();
  }

  @Test
  void aRequestMayAllowAFartherRoad() {
    List<LatLng> locations = List.of(at(0, 0), at(20, -10));

    assertThat(map.matrix(locations, new RoadRules(CAR, 1100), RoadWork.UNLIMITED).offRoad())
        .isEmpty();
  }

  @Test
  void aForbiddenTurnIsDrivenRoundUnlessTheOperatorSaysOtherwise(@TempDir Path folder)
      throws IOException {
    Sketch sketch = new Sketch();
    int fromSouth = sketch.way("0,-2 0,0");
    sketch.forbidTurn(fromSouth, "0,0", sketch.way("0,0 -2,0"));
    sketch.way("0,0 0,1 1,1 1,0", "oneway=yes");
    sketch.way("1,0 0,0", "oneway=yes");
    RoadMap strict = sketch.open(folder, true, CAR);
    RoadMap free = sketch.open(folder, false, CAR);

    assertThat(metres(strict, CAR, at(0, -1), at(-1, 0))).isCloseTo(600, within(1.0));
    assertThat(metres(strict, CAR, at(-1, 0), at(0, -1))).isCloseTo(200, within(1.0));
    assertThat(metres(free, CAR, at(0, -1), at(-1, 0))).isCloseTo(200, within(1.0));
    assertThatThrownBy(() -> metres(free, TRUCK, at(0, -1), at(-1, 0)))
        .isInstanceOf(RoadFailure.class)
        .hasMessageContaining("not loaded for a truck");
  }

  @Test
  void aCrowdedViewKeepsItsLargestStreets() {
    List<Street> all = map.streets(at(-1, -21), at(40, 3), 1000);
    List<Street> few = map.streets(at(-1, -21), at(40, 3), 10);

    assertThat(all).extracting(Street::rank).contains(1, 2);
    assertThat(few).extracting(Street::name).containsExactly("Long Road");
    assertThat(map.streets(at(500, 500), at(600, 600), 1000)).isEmpty();
  }

  private static double metres(RoadMap map, RoadVehicle vehicle, LatLng from, LatLng to) {
    return map.matrix(List.of(from, to), new RoadRules(vehicle, 500), RoadWork.UNLIMITED)
        .metres()[0][1];
  }
}
