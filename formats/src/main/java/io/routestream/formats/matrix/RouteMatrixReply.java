package io.routestream.formats.matrix;

import io.routestream.formats.input.Decimals;
import io.routestream.formats.json.Json;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/**
 * A reply of computeRouteMatrix in Google's Routes API: a list of pairs in any order. It is
 * protobuf's JSON, which leaves out a field that is 0, and has two spellings for names and enums.
 * The request's field mask may leave out any field as well.
 */
final class RouteMatrixReply {
  private static final String FIELD_MASK =
      "; ask with the field mask originIndex,destinationIndex,status,condition,distanceMeters,duration";

  private final Json json;
  private final int places;
  private final Map<Long, Json> pairs = new HashMap<>();

  private RouteMatrixReply(Json json, int places) {
    this.json = json;
    this.places = places;
  }

  static boolean recognises(Json json) {
    if (json.isObject()) {
      return json.get("error").isObject();
    }
    return json.items().stream().findFirst().filter(Json::isObject).isPresent();
  }

  static void read(Json json, ReplyTables tables) {
    List<Json> elements = json.isObject() ? List.of(json) : json.items();
    RouteMatrixReply reply = new RouteMatrixReply(json, tables.places());
    elements.forEach(reply::add);
    boolean distances = elements.stream().anyMatch(pair -> distance(pair).isPresent());
    boolean durations = elements.stream().anyMatch(pair -> duration(pair).isPresent());
    if (!distances && !durations) {
      throw json.fault("no pair has a distance or a duration" + FIELD_MASK);
    }
    if (distances) {
      tables.setMetres(json, (from, to) -> reply.entry(from, to, RouteMatrixReply::metres));
    }
    if (durations) {
      tables.setSeconds(json, (from, to) -> reply.entry(from, to, RouteMatrixReply::seconds));
    }
  }

  private void add(Json pair) {
    // The reply is a stream, so an error can follow pairs that were answered.
    if (pair.has("error")) {
      Json error = pair.get("error");
      throw ReplyTables.errorReply(json, "Google", error.get("status"), error.get("message"));
    }
    int from = index(field(pair, "originIndex", "origin_index"));
    int to = index(field(pair, "destinationIndex", "destination_index"));
    if (pairs.put(key(from, to), pair) != null) {
      throw pair.fault("origin %d and destination %d come twice".formatted(from, to) + FIELD_MASK);
    }
  }

  private int index(Json field) {
    int index = field.isPresent() ? field.integer() : 0;
    if (index < 0 || index >= places) {
      throw field.fault(
          "is %d, but the sheet has %d places, depot included, which count from 0"
              .formatted(index, places));
    }
    return index;
  }

  private long key(int from, int to) {
    return (long) from * places + to;
  }

  private double entry(int from, int to, ToDoubleFunction<Json> measure) {
    if (from == to) {
      return 0;
    }
    Json pair = pairs.get(key(from, to));
    if (pair == null) {
      throw json.fault(
          "origin %d and destination %d are missing; the sheet has %d places, depot included"
              .formatted(from, to, places));
    }
    return hasRoute(pair) ? measure.applyAsDouble(pair) : ReplyTables.IMPASSABLE;
  }

  private static boolean hasRoute(Json pair) {
    Json condition = pair.get("condition");
    String word = condition.isPresent() ? condition.text() : "0";
    if (word.equals("ROUTE_NOT_FOUND") || word.equals("2")) {
      return false;
    }
    // A pair that failed may well have a way, so it is not called impassable.
    Json status = pair.get("status");
    if (!status.get("code").isEmpty()) {
      throw ReplyTables.errorReply(pair, "Google", status.get("code"), status.get("message"));
    }
    if (word.equals("ROUTE_EXISTS") || word.equals("1")) {
      return true;
    }
    if (!word.equals("0")) {
      throw condition.expected("ROUTE_EXISTS or ROUTE_NOT_FOUND");
    }
    if (!distance(pair).isPresent() && !duration(pair).isPresent()) {
      throw pair.fault("does not say whether there is a way" + FIELD_MASK);
    }
    return true;
  }

  private static double metres(Json pair) {
    return distance(pair).isPresent() ? distance(pair).number() : 0;
  }

  /** A duration is text such as "160s". Google's library for Node.js makes an object of it. */
  private static double seconds(Json pair) {
    Json duration = duration(pair);
    if (duration.isObject() || !duration.isPresent()) {
      return duration.has("seconds") ? duration.get("seconds").number() : 0;
    }
    double seconds = Decimals.parse(duration.text().strip().replaceFirst("s$", ""));
    if (Double.isNaN(seconds)) {
      throw duration.expected("seconds, such as \"160s\"");
    }
    return seconds;
  }

  private static Json distance(Json pair) {
    return field(pair, "distanceMeters", "distance_meters");
  }

  private static Json duration(Json pair) {
    return pair.has("duration")
        ? pair.get("duration")
        : field(pair, "staticDuration", "static_duration");
  }

  private static Json field(Json pair, String jsonName, String protoName) {
    return pair.get(pair.has(protoName) ? protoName : jsonName);
  }
}
