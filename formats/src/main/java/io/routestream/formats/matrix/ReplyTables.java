package io.routestream.formats.matrix;

import io.routestream.formats.input.BadInput;
import io.routestream.formats.input.Decimals;
import io.routestream.formats.input.Printable;
import io.routestream.formats.json.Json;
import io.routestream.v1.Matrix;
import io.routestream.v1.Travel;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** What a reader finds in a reply, with the checks and notes that all kinds of reply share. */
final class ReplyTables {
  static final double IMPASSABLE = Double.POSITIVE_INFINITY;

  /**
   * OSRM gives negative entries for close places, from a few decimetres to a few hundred metres.
   * One below this is no such error, and 0 would be a shortcut that does not exist.
   */
  private static final double LOWEST_ENTRY = -1000;

  private static final int LONGEST_ERROR = 200;

  private final int places;
  private final Travel.Builder travel = Travel.newBuilder();
  private final Map<Integer, RoadPoint> points = new HashMap<>();
  private final List<String> notes = new ArrayList<>();
  private final PlacePairs negative = new PlacePairs();
  private final PlacePairs impassable = new PlacePairs();

  /**
   * Where a router put a place.
   *
   * @param movedMetres from the coordinates that it was given, if it says so
   */
  record RoadPoint(double lat, double lng, OptionalDouble movedMetres) {
    boolean isAt(RoadPoint other) {
      return lat == other.lat && lng == other.lng;
    }
  }

  /** Gives one entry of a table. */
  interface EntrySource {
    double entry(int from, int to);
  }

  /** Counts pairs of places, and remembers the first. */
  private static final class PlacePairs {
    private int count;
    private int firstFrom;
    private int firstTo;

    void add(int from, int to) {
      if (count++ == 0) {
        firstFrom = from;
        firstTo = to;
      }
    }

    String describe(IntFunction<String> names) {
      return "from %s to %s%s"
          .formatted(
              names.apply(firstFrom),
              names.apply(firstTo),
              count == 1 ? "" : ", and in " + Printable.count(count - 1, "more case"));
    }
  }

  ReplyTables(int places) {
    this.places = places;
  }

  /** The fault that a file holds a router's error instead of a matrix. */
  static BadInput errorReply(Json reply, String router, Json code, Json message) {
    String text = message.isPresent() ? ": " + message.text() : "";
    return reply.fault(
        "%s answered %s, not a table%s"
            .formatted(
                router,
                code.isPresent() ? Printable.quote(code.text()) : "with an error",
                text.length() > LONGEST_ERROR ? text.substring(0, LONGEST_ERROR) + "..." : text));
  }

  int places() {
    return places;
  }

  /** A list that has to have an item for each place. The noun is what those items are called. */
  List<Json> onePerPlace(Json list, String noun) {
    List<Json> items = list.items();
    if (items.size() != places) {
      throw list.fault(
          "has %s, but the sheet has %d places, depot included"
              .formatted(Printable.count(items.size(), noun), places));
    }
    return items;
  }

  /** The entries of a list of lists of numbers, in which null is impassable. */
  EntrySource square(Json rows) {
    onePerPlace(rows, "row");
    Matrix matrix = rows.matrix();
    return (from, to) -> matrix.getRows(from).getValues(to);
  }

  void setMetres(Json origin, EntrySource entries) {
    travel.setDistances(matrix(origin, entries, !travel.hasDurations()));
  }

  void setSeconds(Json origin, EntrySource entries) {
    travel.setDurations(matrix(origin, entries, !travel.hasDistances()));
  }

  /** A pair without a way lacks it in both tables, so only the first one counts such pairs. */
  private Matrix matrix(Json origin, EntrySource entries, boolean countImpassable) {
    Matrix.Builder matrix = Matrix.newBuilder();
    for (int from = 0; from < places; from++) {
      Matrix.Row.Builder row = Matrix.Row.newBuilder();
      for (int to = 0; to < places; to++) {
        double entry = entries.entry(from, to);
        if (!(entry >= LOWEST_ENTRY)) {
          throw origin.fault(
              "the way from place %d to place %d cannot be %s"
                  .formatted(
                      from + 1, to + 1, Double.isFinite(entry) ? Decimals.exact(entry) : entry));
        }
        if (from != to && entry < 0) {
          negative.add(from, to);
        } else if (from != to && entry == IMPASSABLE && countImpassable) {
          impassable.add(from, to);
        }
        row.addValues(Math.max(0, entry));
      }
      matrix.addRows(row);
    }
    return matrix.build();
  }

  /** Takes the router's points, which have to be the same as sources and as targets. */
  void setPoints(
      List<Json> sources, List<Json> targets, Function<Json, @Nullable RoadPoint> reader) {
    for (int place = 0; place < sources.size(); place++) {
      RoadPoint source = reader.apply(sources.get(place));
      RoadPoint target = place < targets.size() ? reader.apply(targets.get(place)) : null;
      if (source == null) {
        continue;
      }
      if (target != null && !target.isAt(source)) {
        throw targets.get(place).fault("differs from its source; ask for all places as both");
      }
      points.put(place, source);
    }
  }

  @Nullable RoadPoint point(int place) {
    return points.get(place);
  }

  void note(String note) {
    notes.add(note);
  }

  Travel travel() {
    return travel.build();
  }

  List<String> notes(IntFunction<String> names) {
    List<String> all = new ArrayList<>();
    if (!travel.hasDistances()) {
      all.add("The table has no distances, so distance and cost are seconds of driving.");
    }
    all.addAll(notes);
    if (negative.count > 0) {
      all.add(
          "The table has a negative entry %s. Routers give these for close places, so 0 is used."
              .formatted(negative.describe(names)));
    }
    if (impassable.count > 0) {
      all.add("The router found no way %s.".formatted(impassable.describe(names)));
    }
    return all;
  }
}
