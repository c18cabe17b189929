package io.routestream.bench.roads;

import io.routestream.bench.harness.Findings;
import io.routestream.bench.harness.MarkdownTable;
import io.routestream.bench.harness.Sample;
import io.routestream.bench.harness.Stopwatch;
import io.routestream.roads.LatLng;
import io.routestream.roads.RoadMatrix;
import io.routestream.roads.RoadRules;
import io.routestream.roads.RoadVehicle;
import io.routestream.roads.RoadWork;
import io.routestream.roads.map.MapSettings;
import io.routestream.roads.map.RoadMap;
import java.io.IOException;
import java.util.List;
import java.util.Random;

/** Times a map's import and its matrices for a car, on one thread of this process. */
final class MatrixTimings {
  private static final RoadRules CAR = new RoadRules(RoadVehicle.CAR, 500);
  private static final int LOCATIONS = 1000;
  private static final int REPEATS = 5;
  private static final int PAIRS = 4000;

  private final Findings findings;
  private final String name;
  private final RoadMap map;
  private final Addresses addresses;
  private long workingBytes;

  MatrixTimings(MapSettings settings, Findings findings) throws IOException {
    this.findings = findings;
    name =
        settings.extract().getFileName() + (settings.turnRestrictions() ? ": " : ", free turns: ");
    Stopwatch importing = Stopwatch.start();
    RoadMap.open(settings, System.err::println);
    findings.note(name + "import", MarkdownTable.time(importing.seconds()));
    Stopwatch loading = Stopwatch.start();
    map = RoadMap.open(settings, System.err::println);
    findings.note(name + "load from the cache", MarkdownTable.time(loading.seconds()));
    addresses = new Addresses(map);
  }

  void againstTargets() {
    double matrix = matrixSeconds();
    double times = pairByPairSeconds() / matrix;
    findings.expectWithin(name + "matrix of 1,000, median", matrix, 1);
    findings.expect(
        name + "quicker than pair by pair",
        "%.0f times".formatted(times),
        "at least 50",
        times >= 50);
  }

  void withMemory() {
    double matrix = matrixSeconds();
    findings.note(name + "matrix of 1,000, median", MarkdownTable.time(matrix));
    findings.note(
        name + "quicker than pair by pair", "%.0f times".formatted(pairByPairSeconds() / matrix));
    findings.note(
        name + "heap allowed for the import", megabytes(Runtime.getRuntime().maxMemory()));
    findings.note(name + "heap of the loaded map", megabytes(map.heapBytes()));
    findings.note(name + "heap reserved for making the matrix", megabytes(workingBytes));
  }

  /** Each run has other locations, and the first only warms up. */
  private double matrixSeconds() {
    RoadWork work =
        new RoadWork() {
          @Override
          public void checkpoint() {}

          @Override
          public void reserve(long bytes) {
            workingBytes = Math.max(workingBytes, bytes);
          }
        };
    Sample seconds = new Sample();
    for (int run = 0; run <= REPEATS; run++) {
      List<LatLng> locations = addresses.pick(LOCATIONS, run);
      Stopwatch clock = Stopwatch.start();
      map.matrix(locations, CAR, work);
      if (run > 0) {
        seconds.add(clock.seconds());
      }
    }
    return seconds.median();
  }

  /** From a sample of GraphHopper's own routes, after as many that warm it up. */
  private double pairByPairSeconds() {
    List<LatLng> locations = addresses.pick(LOCATIONS, 0);
    RoadMatrix known = map.matrix(locations, CAR, RoadWork.UNLIMITED);
    Random random = new Random(0);
    Stopwatch clock = Stopwatch.start();
    for (int asked = -PAIRS; asked < PAIRS; ) {
      int from = random.nextInt(LOCATIONS);
      int to = random.nextInt(LOCATIONS);
      if (from != to && Double.isFinite(known.metres()[from][to])) {
        map.line(List.of(locations.get(from), locations.get(to)), CAR, RoadWork.UNLIMITED);
        if (++asked == 0) {
          clock = Stopwatch.start();
        }
      }
    }
    return clock.seconds() / PAIRS * LOCATIONS * LOCATIONS;
  }

  private static String megabytes(long bytes) {
    return "%.0f MB".formatted(bytes / 1e6);
  }
}
