package io.routestream.roads.router;

import com.google.gson.Gson;
import io.routestream.roads.LatLng;
import io.routestream.roads.RoadRules;
import io.routestream.roads.RoadVehicle;
import io.routestream.roads.router.MockRouter.MockCall;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * OSRM's tables for a road along the equator, on which driving west is twice as far. It finds no
 * routes.
 */
final class MockOsrm implements MockRouter.MockScript {
  static final RoadRules CAR = new RoadRules(RoadVehicle.CAR, 500);

  private final BiFunction<LatLng, LatLng, Double> metres;

  MockOsrm() {
    this(MockOsrm::metres);
  }

  /** A null distance means no way. */
  MockOsrm(BiFunction<LatLng, LatLng, Double> metres) {
    this.metres = metres;
  }

  /** Locations on the road, 111 m apart. */
  static List<LatLng> locations(int count) {
    return IntStream.range(0, count).mapToObj(i -> new LatLng(0, i / 1000.0)).toList();
  }

  static Double metres(LatLng from, LatLng to) {
    double east = Math.rint((to.lng() - from.lng()) * 111_000);
    return east < 0 ? -2 * east : Math.abs(east);
  }

  static List<LatLng> coordinates(MockCall call) {
    return Stream.of(call.target().replaceAll(".*/|\\?.*", "").split(";"))
        .map(pair -> pair.split(","))
        .map(pair -> new LatLng(Double.parseDouble(pair[1]), Double.parseDouble(pair[0])))
        .toList();
  }

  /** The call's "sources" or "destinations". */
  static List<LatLng> chosen(MockCall call, String name) {
    List<LatLng> all = coordinates(call);
    return Stream.of(call.target().replaceAll(".*" + name + "=([\\d;]+).*", "$1").split(";"))
        .map(index -> all.get(Integer.parseInt(index)))
        .toList();
  }

  static boolean isRoute(MockCall call) {
    return call.target().contains("/route/");
  }

  static int pairs(MockCall call) {
    return chosen(call, "sources").size() * chosen(call, "destinations").size();
  }

  String table(MockCall call) {
    List<LatLng> sources = chosen(call, "sources");
    List<LatLng> targets = chosen(call, "destinations");
    List<List<Double>> distances =
        sources.stream().map(a -> targets.stream().map(b -> metres.apply(a, b)).toList()).toList();
    List<List<Double>> durations =
        distances.stream()
            .map(row -> row.stream().map(way -> way == null ? null : way / 10).toList())
            .toList();
    return new Gson()
        .toJson(
            Map.of(
                "code",
                "Ok",
                "sources",
                waypoints(sources),
                "destinations",
                waypoints(targets),
                "distances",
                distances,
                "durations",
                durations));
  }

  private List<Map<String, List<Double>>> waypoints(List<LatLng> points) {
    return points.stream().map(p -> Map.of("location", List.of(p.lng(), 0.0))).toList();
  }

  @Override
  public void answer(MockCall call) throws IOException {
    if (isRoute(call)) {
      call.reply(400, "{\"code\": \"NoRoute\"}");
    } else {
      call.reply(200, table(call));
    }
  }
}
