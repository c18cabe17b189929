package io.routestream.cli.format.vroom;

import io.routestream.cli.format.json.Json;
import io.routestream.v1.Location;
import io.routestream.v1.TimeWindow;
import java.util.List;
import java.util.Optional;

/** What jobs and vehicles have in common. */
final class Fields {
  private Fields() {}

  /** Refuses any member that is not known, and any of the unsupported ones that says something. */
  static void check(Json object, String known, String unsupported) {
    for (String name : object.names()) {
      if (isAmong(name, unsupported)) {
        if (!object.get(name).isEmpty()) {
          throw object.get(name).fault("VROOM's " + name + " is not supported");
        }
      } else if (!isAmong(name, known)) {
        throw object
            .get(name)
            .fault("unknown field; the known ones are " + known.replace(" ", ", "));
      }
    }
  }

  private static boolean isAmong(String name, String names) {
    return List.of(names.split(" ", -1)).contains(name);
  }

  /** An id as its digits, since it may have 64 bits. */
  static String id(Json object) {
    Json id = object.get("id");
    if (!id.isPresent() || !isWholeNumber(id.text())) {
      throw id.expected("a whole number from 0 up");
    }
    return id.text();
  }

  static boolean isWholeNumber(String text) {
    return text.matches("0|[1-9]\\d{0,19}");
  }

  static double number(Json object, String name, double otherwise) {
    if (!object.has(name)) {
      return otherwise;
    }
    if (object.get(name).number() < 0) {
      throw object.get(name).expected("a number from 0 up");
    }
    return object.get(name).number();
  }

  static List<String> skills(Json object) {
    return object.get("skills").items().stream().map(Json::text).toList();
  }

  static TimeWindow window(Json json) {
    List<Double> ends = pair(json, "[start, end]");
    return TimeWindow.newBuilder().setStart(ends.get(0)).setEnd(ends.get(1)).build();
  }

  /**
   * The place that a member such as start and its start_index give, if either is there.
   *
   * @param matrixSize 0 for a problem without matrices, where indexes mean nothing
   */
  static Optional<Location> location(Json object, String name, int matrixSize) {
    Json index = object.get(name + "_index");
    if (!object.has(name) && !index.isPresent()) {
      return Optional.empty();
    }
    Location.Builder location = Location.newBuilder();
    if (object.has(name) || matrixSize == 0) {
      List<Double> lngLat = pair(object.get(name), "[lon, lat]");
      location.setLng(lngLat.get(0)).setLat(lngLat.get(1));
    }
    if (matrixSize > 0) {
      if (!index.isPresent() || index.integer() < 0 || index.integer() >= matrixSize) {
        throw index.expected("a row of the matrix, from 0 to " + (matrixSize - 1));
      }
      location.setIndex(index.integer());
    }
    return Optional.of(location.build());
  }

  private static List<Double> pair(Json json, String form) {
    List<Double> pair = json.numbers();
    if (pair.size() != 2) {
      throw json.expected("two numbers, " + form);
    }
    return pair;
  }
}
