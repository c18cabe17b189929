package io.routestream.formats.matrix;

import io.routestream.formats.json.Json;
import io.routestream.formats.matrix.ReplyTables.RoadPoint;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** A reply of OSRM's table service: seconds, metres, and null where no road leads. */
final class OsrmReply {
  private OsrmReply() {}

  static void read(Json json, ReplyTables tables) {
    if (json.has("code") && !json.get("code").text().equalsIgnoreCase("Ok")) {
      throw ReplyTables.errorReply(json, "OSRM", json.get("code"), json.get("message"));
    }
    if (!json.has("durations") && !json.has("distances")) {
      throw json.fault("expected a reply of OSRM's table service, with durations or distances");
    }
    if (json.has("durations")) {
      tables.setSeconds(json.get("durations"), tables.square(json.get("durations")));
    }
    if (json.has("distances")) {
      tables.setMetres(json.get("distances"), tables.square(json.get("distances")));
    }
    if (!json.get("fallback_speed_cells").items().isEmpty()) {
      tables.note("OSRM found no road for some pairs, and estimated them from straight lines.");
    }
    tables.setPoints(
        json.get("sources").items(), json.get("destinations").items(), OsrmReply::point);
  }

  private static @Nullable RoadPoint point(Json waypoint) {
    List<Double> lngLat = waypoint.get("location").numbers();
    if (lngLat.size() != 2) {
      return null;
    }
    return new RoadPoint(
        lngLat.get(1),
        lngLat.get(0),
        waypoint.has("distance")
            ? OptionalDouble.of(waypoint.get("distance").number())
            : OptionalDouble.empty());
  }
}
