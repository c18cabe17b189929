package io.routestream.formats.map;

import java.util.ArrayList;
import java.util.List;

/** Cuts a line in degrees where its shorter way crosses longitude 180 (RFC 7946, 3.1.9). */
final class Antimeridian {
  private static final double EDGE = 180;

  private Antimeridian() {}

  /**
   * The line's parts, in order. A point on the antimeridian goes to the side it is reached from.
   */
  static List<List<Chart.Point>> cut(List<Chart.Point> line) {
    List<List<Chart.Point>> parts = new ArrayList<>();
    List<Chart.Point> part = new ArrayList<>();
    for (Chart.Point point : line) {
      Chart.Point last = part.isEmpty() ? point : part.get(part.size() - 1);
      double edge = Math.copySign(EDGE, last.east());
      if (Math.abs(point.east() - last.east()) <= EDGE) {
        part.add(point);
      } else if (point.east() == -edge) {
        part.add(new Chart.Point(edge, point.north()));
      } else {
        double share = (edge - last.east()) / (point.east() + 2 * edge - last.east());
        double north = last.north() + share * (point.north() - last.north());
        if (share > 0) {
          part.add(new Chart.Point(edge, north));
        }
        if (part.size() > 1) {
          parts.add(part);
        }
        part = new ArrayList<>(List.of(new Chart.Point(-edge, north), point));
      }
    }
    parts.add(part);
    return parts;
  }
}
