package io.routestream.formats.map;

import io.routestream.v1.Location;
import java.util.List;
import java.util.Locale;

/** SVG arrowheads that show which way a line is driven, in the colour of their group. */
final class Arrows {
  /** On a shorter leg an arrow would hide the leg. */
  private static final int SHORTEST_LEG = 24;

  private static final int SPACING = 110;

  private Arrows() {}

  /** One arrow halfway along the longest leg, or none if all are short. */
  static String onLongestLeg(Projection projection, List<Location> line) {
    double longest = SHORTEST_LEG;
    String arrow = "";
    for (int i = 1; i < line.size(); i++) {
      double length = length(projection, line.get(i - 1), line.get(i));
      if (length > longest) {
        longest = length;
        arrow = arrow(projection, line.get(i - 1), line.get(i), 0.5);
      }
    }
    return arrow;
  }

  /** Arrows at even distances along the line. */
  static String along(Projection projection, List<Location> line) {
    StringBuilder arrows = new StringBuilder();
    double next = SPACING / 2.0;
    for (int i = 1; i < line.size(); i++) {
      double length = length(projection, line.get(i - 1), line.get(i));
      for (; next < length; next += SPACING) {
        arrows.append(arrow(projection, line.get(i - 1), line.get(i), next / length));
      }
      next -= length;
    }
    return arrows.toString();
  }

  private static double length(Projection projection, Location from, Location to) {
    return Math.hypot(projection.x(to) - projection.x(from), projection.y(to) - projection.y(from));
  }

  private static String arrow(Projection projection, Location from, Location to, double share) {
    double across = projection.x(to) - projection.x(from);
    double down = projection.y(to) - projection.y(from);
    return String.format(
        Locale.ROOT,
        "<path d=\"M6 0L-5 5V-5z\" stroke=\"none\" transform=\"translate(%.1f %.1f) rotate(%.0f)\"/>\n",
        projection.x(from) + share * across,
        projection.y(from) + share * down,
        Math.toDegrees(Math.atan2(down, across)));
  }
}
