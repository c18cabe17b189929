package io.routestream.service.dashboard;

import com.google.common.primitives.Doubles;
import com.google.gson.stream.JsonWriter;
import io.routestream.roads.LatLng;
import io.routestream.roads.RoadNetwork;
import io.routestream.roads.Street;
import io.routestream.service.engine.RequestRules;
import io.routestream.service.request.Polyline;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The streets that the map draws behind the routes. */
record StreetsJson(List<Street> streets) {
  /** More points show smaller streets in a wide view, and make a moving map slower. */
  private static final int MOST_POINTS = 30_000;

  /** The streets in a box that is written as west, south, east and north, in degrees. */
  static StreetsJson within(String box, @Nullable RoadNetwork roads) {
    double[] sides =
        Stream.of(box.split(",", -1))
            .mapToDouble(side -> Objects.requireNonNullElse(Doubles.tryParse(side), Double.NaN))
            .toArray();
    if (sides.length != 4 || !isSpan(sides[0], sides[2], 180) || !isSpan(sides[1], sides[3], 90)) {
      throw RequestRules.invalid("box", "must be west,south,east,north in degrees");
    }
    LatLng southWest = new LatLng(sides[1], sides[0]);
    LatLng northEast = new LatLng(sides[3], sides[2]);
    return new StreetsJson(
        roads == null ? List.of() : roads.streets(southWest, northEast, MOST_POINTS));
  }

  void writeTo(JsonWriter json) throws IOException {
    json.beginObject().name("streets").beginArray();
    for (Street street : streets) {
      json.beginObject().name("rank").value(street.rank()).name("name").value(street.name());
      json.name("line").value(Polyline.encode(street.line())).endObject();
    }
    json.endArray().endObject();
  }

  private static boolean isSpan(double from, double to, int limit) {
    return -limit <= from && from <= to && to <= limit;
  }
}
