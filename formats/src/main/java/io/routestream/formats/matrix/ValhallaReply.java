package io.routestream.formats.matrix;

import io.routestream.formats.json.Json;
import io.routestream.formats.matrix.ReplyTables.EntrySource;
import io.routestream.formats.matrix.ReplyTables.RoadPoint;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * A reply of Valhalla's sources_to_targets: seconds, kilometres or miles, and null where no road
 * leads. A verbose reply has an object for each pair, and a concise one has two tables.
 */
final class ValhallaReply {
  private static final double METRES_PER_KILOMETRE = 1000;
  private static final double METRES_PER_MILE = 1609.344;

  private ValhallaReply() {}

  static void read(Json json, ReplyTables tables) {
    if (json.has("error_code")) {
      throw ReplyTables.errorReply(json, "Valhalla", json.get("error_code"), json.get("error"));
    }
    double metresPerUnit = metresPerUnit(json.get("units"));
    Json ways = json.get("sources_to_targets");
    EntrySource distances;
    if (ways.isObject()) {
      tables.setSeconds(ways.get("durations"), tables.square(ways.get("durations")));
      distances = tables.square(ways.get("distances"));
    } else {
      List<List<Json>> rows =
          tables.onePerPlace(ways, "row").stream()
              .map(row -> tables.onePerPlace(row, "target"))
              .toList();
      tables.setSeconds(ways, (from, to) -> value(pair(rows, from, to), "time"));
      distances = (from, to) -> value(pair(rows, from, to), "distance");
    }
    // Valhalla measures whole metres, which its decimals only approximate.
    tables.setMetres(ways, (from, to) -> Math.rint(distances.entry(from, to) * metresPerUnit));
    tables.setPoints(
        locations(json.get("sources")), locations(json.get("targets")), ValhallaReply::point);
  }

  private static double metresPerUnit(Json units) {
    return switch (units.isPresent() ? units.text() : "") {
      case "kilometers", "km" -> METRES_PER_KILOMETRE;
      case "miles", "mi" -> METRES_PER_MILE;
      default -> throw units.expected("\"kilometers\" or \"miles\"");
    };
  }

  private static Json pair(List<List<Json>> rows, int from, int to) {
    Json pair = rows.get(from).get(to);
    if ((pair.has("from_index") && pair.get("from_index").integer() != from)
        || (pair.has("to_index") && pair.get("to_index").integer() != to)) {
      throw pair.fault("expected from_index %d and to_index %d here".formatted(from, to));
    }
    return pair;
  }

  private static double value(Json pair, String name) {
    boolean isNull = !pair.has(name) && pair.names().contains(name);
    return isNull ? ReplyTables.IMPASSABLE : pair.get(name).number();
  }

  /** Older releases wrap the list in another. */
  private static List<Json> locations(Json list) {
    List<Json> items = list.items();
    return items.size() == 1 && !items.get(0).isObject() ? items.get(0).items() : items;
  }

  private static @Nullable RoadPoint point(Json location) {
    return location.has("lat")
        ? new RoadPoint(
            location.get("lat").number(), location.get("lon").number(), OptionalDouble.empty())
        : null;
  }
}
