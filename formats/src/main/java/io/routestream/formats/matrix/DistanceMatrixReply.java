package io.routestream.formats.matrix;

import io.routestream.formats.input.Printable;
import io.routestream.formats.json.Json;
import java.util.List;

/**
 * A reply of Google's Distance Matrix API. Values are metres and seconds, whatever the texts say.
 */
final class DistanceMatrixReply {
  private DistanceMatrixReply() {}

  static void read(Json json, ReplyTables tables) {
    if (json.has("status") && !json.get("status").text().equals("OK")) {
      throw ReplyTables.errorReply(json, "Google", json.get("status"), json.get("error_message"));
    }
    Json list = json.get("rows");
    List<List<Json>> rows =
        tables.onePerPlace(list, "row").stream()
            .map(row -> tables.onePerPlace(row.get("elements"), "destination"))
            .toList();
    tables.setMetres(list, (from, to) -> value(rows.get(from).get(to), "distance"));
    tables.setSeconds(list, (from, to) -> seconds(rows.get(from).get(to)));
    if (rows.stream().flatMap(List::stream).anyMatch(pair -> pair.has("duration_in_traffic"))) {
      tables.note("Driving times are Google's times in traffic.");
    }
    List<Json> origins = json.get("origin_addresses").items();
    List<Json> destinations = json.get("destination_addresses").items();
    for (int i = 0; i < Math.min(origins.size(), destinations.size()); i++) {
      String origin = origins.get(i).text();
      String destination = destinations.get(i).text();
      if (!origin.equals(destination)) {
        tables.note(
            "Origin %d of the table is %s, but its destination is %s. Ask for all places as both."
                .formatted(i + 1, Printable.quote(origin), Printable.quote(destination)));
        break;
      }
    }
  }

  private static double seconds(Json pair) {
    return value(pair, pair.has("duration_in_traffic") ? "duration_in_traffic" : "duration");
  }

  private static double value(Json pair, String name) {
    Json status = pair.get("status");
    return switch (status.text()) {
      case "OK" -> pair.get(name).get("value").number();
      case "ZERO_RESULTS", "NOT_FOUND", "MAX_ROUTE_LENGTH_EXCEEDED" -> ReplyTables.IMPASSABLE;
      default -> throw status.expected("OK, ZERO_RESULTS, NOT_FOUND or MAX_ROUTE_LENGTH_EXCEEDED");
    };
  }
}
