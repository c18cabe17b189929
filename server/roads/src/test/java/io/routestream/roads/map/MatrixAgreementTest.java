package io.routestream.roads.map;

import static com.graphhopper.util.DistanceCalcEarth.DIST_EARTH;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.graphhopper.GHRequest;
import com.graphhopper.GHResponse;
import com.graphhopper.storage.NodeAccess;
import com.graphhopper.util.shapes.BBox;
import io.routestream.roads.LatLng;
import io.routestream.roads.RoadMatrix;
import io.routestream.roads.RoadRules;
import io.routestream.roads.RoadVehicle;
import io.routestream.roads.RoadWork;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Our matrices and lines against the routes that GraphHopper's public interface gives. */
class MatrixAgreementTest {
  private static final int SAMPLE = 2000;
  private static final int SIDE = 9;

  /** GraphHopper rounds the time of each piece of a route to a millisecond. */
  private static final double ROUNDING_SECONDS = 0.002;

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "andorra, CAR, true",
    "monaco, CAR, true",
    "andorra, TRUCK, false",
    "monaco, BICYCLE, false"
  })
  void onRealMaps(String name, RoadVehicle vehicle, boolean turns) throws IOException {
    Path file = Path.of("../../../shared/maps/" + name + ".osm.pbf");
    assumeTrue(Files.exists(file), "needs ../shared/maps");
    RoadMap map = RoadMap.open(new MapSettings(file, folder, Set.of(vehicle), turns), line -> {});

    assertAgrees(map, vehicle, vehicle == RoadVehicle.CAR ? SAMPLE : SAMPLE / 4);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void onAGridFullOfOneWayStreetsAndForbiddenTurns(boolean turns) throws IOException {
    assertAgrees(crookedGrid().open(folder, turns, RoadVehicle.CAR), RoadVehicle.CAR, SAMPLE);
  }

  @Test
  void threadsShareTheRowsAndAllStopWhenOneIsTold() throws IOException {
    RoadMap map = crookedGrid().open(folder, true, RoadVehicle.CAR);
    RoadRules rules = new RoadRules(RoadVehicle.CAR, 500);
    List<LatLng> locations = locations(map.graph(RoadVehicle.CAR), new Random(2));
    Countdown unhurried = new Countdown(new AtomicInteger(Integer.MAX_VALUE));

    assertThat(map.matrix(locations, rules, unhurried).metres())
        .isDeepEqualTo(map.matrix(locations, rules, RoadWork.UNLIMITED).metres());
    int checkpoints = Integer.MAX_VALUE - unhurried.left().get();
    Countdown hurried = new Countdown(new AtomicInteger(checkpoints - locations.size() / 2));
    assertThatThrownBy(() -> map.matrix(locations, rules, hurried))
        .isInstanceOf(CancellationException.class);
    assertThat(hurried.left().get()).isEqualTo(-hurried.threads());
  }

  private record Countdown(AtomicInteger left) implements RoadWork {
    @Override
    public void checkpoint() {
      if (left.decrementAndGet() < 0) {
        throw new CancellationException();
      }
    }

    @Override
    public int threads() {
      return 3;
    }

    @Override
    public Executor executor() {
      return task -> new Thread(task).start();
    }
  }

  private static void assertAgrees(RoadMap map, RoadVehicle vehicle, int sample) {
    Random random = new Random(1);
    RoadGraph graph = map.graph(vehicle);
    RoadRules rules = new RoadRules(vehicle, 500);
    List<LatLng> locations = locations(graph, random);
    RoadMatrix matrix = map.matrix(locations, rules, RoadWork.UNLIMITED);
    assertThat(matrix.offRoad().size()).isLessThan(locations.size() / 5);
    for (int checked = 0; checked < sample; ) {
      int from = random.nextInt(locations.size());
      int to = random.nextInt(locations.size());
      if (from == to || matrix.offRoad().containsKey(from) || matrix.offRoad().containsKey(to)) {
        continue;
      }
      checked++;
      GHResponse own = route(graph, vehicle, locations.get(from), locations.get(to));
      double metres = matrix.metres()[from][to];
      if (own.hasErrors()) {
        assertThat(metres).as("%s", own.getErrors()).isInfinite();
        continue;
      }
      double seconds = own.getBest().getTime() / 1000.0;
      assertThat(metres).isCloseTo(own.getBest().getDistance(), within(metres / 1000 + 0.001));
      assertThat(matrix.seconds()[from][to])
          .isCloseTo(seconds, within(seconds / 1000 + ROUNDING_SECONDS));
      List<LatLng> leg = List.of(locations.get(from), locations.get(to));
      assertThat(length(map.line(leg, rules, RoadWork.UNLIMITED)))
          .isCloseTo(metres, within(metres / 100 + 0.001));
    }
  }

  private static GHResponse route(RoadGraph graph, RoadVehicle vehicle, LatLng from, LatLng to) {
    return graph
        .hopper()
        .route(
            new GHRequest(from.lat(), from.lng(), to.lat(), to.lng())
                .setProfile(vehicle.word())
                .setAlgorithm("dijkstrabi")
                .putHint("instructions", false)
                .setSnapPreventions(Snapper.NO_STOPPING));
  }

  /**
   * Some lie exactly on a junction, and the others a little way off. GraphHopper takes none beyond
   * the bounds.
   */
  private static List<LatLng> locations(RoadGraph graph, Random random) {
    NodeAccess junctions = graph.hopper().getBaseGraph().getNodeAccess();
    List<LatLng> locations = new ArrayList<>();
    for (int i = 0; i < 300; i++) {
      int junction = random.nextInt(graph.hopper().getBaseGraph().getNodes());
      double spread = i % 5 == 0 ? 0 : 3e-4;
      locations.add(
          new LatLng(
              junctions.getLat(junction) + spread * random.nextGaussian(),
              junctions.getLon(junction) + spread * random.nextGaussian()));
    }
    BBox bounds = graph.hopper().getBaseGraph().getBounds();
    return locations.stream().filter(at -> bounds.contains(at.lat(), at.lng())).distinct().toList();
  }

  /** Crooked, so that no two ways are equally good. */
  private static Sketch crookedGrid() {
    Random random = new Random(3);
    Sketch sketch = new Sketch();
    String[][] at = new String[SIDE][SIDE];
    for (int i = 0; i < SIDE * SIDE; i++) {
      at[i / SIDE][i % SIDE] =
          (i / SIDE + random.nextDouble() / 2) + "," + (i % SIDE + random.nextDouble() / 2);
    }
    int[][] east = new int[SIDE][SIDE];
    int[][] north = new int[SIDE][SIDE];
    for (int a = 0; a < SIDE; a++) {
      for (int b = 0; b + 1 < SIDE; b++) {
        east[b][a] = sketch.way(at[b][a] + " " + at[b + 1][a], rules(random));
        north[a][b] = sketch.way(at[a][b] + " " + at[a][b + 1], rules(random));
      }
    }
    for (int x = 1; x + 1 < SIDE; x++) {
      for (int y = 1; y + 1 < SIDE; y++) {
        switch (random.nextInt(4)) {
          case 0 -> sketch.forbidTurn(east[x - 1][y], at[x][y], north[x][y]);
          case 1 -> sketch.forbidTurn(north[x][y], at[x][y], east[x][y]);
          case 2 -> sketch.forbidTurnAlong(east[x - 1][y], north[x][y], east[x - 1][y + 1]);
          default -> {}
        }
      }
    }
    return sketch;
  }

  private static String[] rules(Random random) {
    return new String[] {
      "oneway=" + List.of("yes", "-1", "no", "no", "no", "no").get(random.nextInt(6)),
      "maxspeed:forward=" + (20 + 10 * random.nextInt(4))
    };
  }

  private static double length(List<LatLng> line) {
    double metres = 0;
    for (int i = 1; i < line.size(); i++) {
      LatLng from = line.get(i - 1);
      metres += DIST_EARTH.calcDist(from.lat(), from.lng(), line.get(i).lat(), line.get(i).lng());
    }
    return metres;
  }
}
