package io.routestream.formats.vroom;

import io.routestream.formats.input.Printable;
import io.routestream.formats.json.Json;
import io.routestream.v1.Location;
import io.routestream.v1.TimeWindow;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** Reads the kinds of value that tasks, vehicles and breaks have in common. */
final class Fields {
  static final String DESCRIPTION = "description";

  private static final Pattern WHOLE_NUMBER = Pattern.compile("0|[1-9]\\d{0,19}");

  private final int matrixSize;
  private int dimensions;

  /** The size is 0 for a problem without matrices, where indexes mean nothing. */
  Fields(int matrixSize) {
    this.matrixSize = matrixSize;
  }

  /** An id as its digits, since it may have 64 bits. Some programs write 11 as 11.0. */
  static String id(Json id) {
    String text = id.isPresent() ? id.text() : "";
    if (!isWholeNumber(text) && text.matches("\\d{1,20}(\\.\\d{1,20})?([eE]\\+?\\d\\d?)?")) {
      text = new BigDecimal(text).stripTrailingZeros().toPlainString();
    }
    if (!isWholeNumber(text)) {
      throw id.expected("a whole number from 0 up");
    }
    return text;
  }

  static boolean isWholeNumber(String text) {
    return WHOLE_NUMBER.matcher(text).matches();
  }

  static double number(Json object, String name, double otherwise) {
    return object.has(name) ? number(object.get(name)) : otherwise;
  }

  static double number(Json json) {
    if (json.number() < 0) {
      throw json.expected("a number from 0 up");
    }
    return json.number();
  }

  static String text(Json object, String name) {
    return object.has(name) ? object.get(name).text() : "";
  }

  /** A list's items. Some programs write an empty list as an empty object. */
  static List<Json> items(Json list) {
    return list.isEmpty() ? List.of() : list.items();
  }

  static List<String> skills(Json object) {
    return object.get("skills").items().stream().map(Json::text).toList();
  }

  static List<TimeWindow> windows(Json object) {
    return object.get("time_windows").items().stream().map(Fields::window).toList();
  }

  static TimeWindow window(Json json) {
    List<Double> ends = json.items().stream().map(Fields::number).toList();
    if (ends.size() != 2) {
      throw json.expected("two numbers, [start, end]");
    }
    if (ends.get(1) < ends.get(0)) {
      throw json.fault("the window ends before it starts");
    }
    return TimeWindow.newBuilder().setStart(ends.get(0)).setEnd(ends.get(1)).build();
  }

  /** A load, which has as many dimensions as the file's first. */
  List<Double> amounts(Json json) {
    List<Double> amounts = json.items().stream().map(Fields::number).toList();
    if (dimensions == 0) {
      dimensions = amounts.size();
    } else if (!amounts.isEmpty() && amounts.size() != dimensions) {
      throw json.fault(
          "has %s, but earlier loads have %d"
              .formatted(Printable.count(amounts.size(), "amount"), dimensions));
    }
    return amounts;
  }

  /** How many amounts the loads read so far have. */
  int dimensions() {
    return dimensions;
  }

  /** The place that a member such as start and its start_index give, if either is there. */
  Optional<Location> location(Json object, String name) {
    Json index = object.get(name + "_index");
    if (!object.has(name) && !index.isPresent()) {
      return Optional.empty();
    }
    Location.Builder location = Location.newBuilder();
    if (object.has(name) || matrixSize == 0) {
      // A third coordinate is a height, as in GeoJSON.
      List<Double> coordinates = object.get(name).numbers();
      if (coordinates.size() < 2 || coordinates.size() > 3) {
        throw object.get(name).expected("two numbers, [lon, lat]");
      }
      location.setLng(coordinates.get(0)).setLat(coordinates.get(1));
    }
    if (matrixSize > 0) {
      if (!index.isPresent() || index.integer() < 0 || index.integer() >= matrixSize) {
        throw index.expected("a row of the matrix, from 0 to " + (matrixSize - 1));
      }
      location.setIndex(index.integer());
    }
    return Optional.of(location.build());
  }
}
