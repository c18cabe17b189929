package io.routestream.bench.roads;

import io.routestream.roads.LatLng;
import io.routestream.roads.RoadNetwork;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/** Made-up addresses beside a map's residential streets, and so mostly in its towns. */
final class Addresses {
  private static final int RESIDENTIAL = 2;

  /** About ten metres. */
  private static final double DEGREES_FROM_STREET = 1e-4;

  private final List<LatLng> kerbs;

  Addresses(RoadNetwork map) {
    kerbs =
        map.streets(new LatLng(-90, -180), new LatLng(90, 180), Integer.MAX_VALUE).stream()
            .filter(street -> street.rank() == RESIDENTIAL)
            .flatMap(street -> street.line().stream())
            .toList();
  }

  /** The point of a street that is nearest to the middle of them all. */
  LatLng centre() {
    double lat = kerbs.stream().mapToDouble(LatLng::lat).average().orElseThrow();
    double lng = kerbs.stream().mapToDouble(LatLng::lng).average().orElseThrow();
    return Collections.min(
        kerbs, Comparator.comparingDouble(kerb -> Math.hypot(kerb.lat() - lat, kerb.lng() - lng)));
  }

  List<LatLng> pick(int count, long seed) {
    Random random = new Random(seed);
    return Stream.generate(() -> kerbs.get(random.nextInt(kerbs.size())))
        .limit(count)
        .map(
            kerb ->
                new LatLng(
                    kerb.lat() + random.nextGaussian() * DEGREES_FROM_STREET,
                    kerb.lng() + random.nextGaussian() * DEGREES_FROM_STREET))
        .toList();
  }
}
