package io.routestream.service.oracle;

import static org.assertj.core.api.Assertions.assertThat;

import io.routestream.v1.Location;
import java.util.ArrayList;
import java.util.List;

/** Where one vehicle is at each moment, in the plane and at a speed of at most 1. */
final class Track {
  private static final double SLACK = 1e-6;

  private record Point(double time, Location place) {}

  private final List<Point> points = new ArrayList<>();

  Track(double time, Location place) {
    points.add(new Point(time, place));
  }

  static double distance(Location a, Location b) {
    return Math.hypot(a.getX() - b.getX(), a.getY() - b.getY());
  }

  /** The place that is so far from one place on the way to another. */
  static Location towards(Location from, Location to, double far) {
    double share = far <= 0 ? 0 : Math.min(1, far / distance(from, to));
    return Location.newBuilder()
        .setX(from.getX() + share * (to.getX() - from.getX()))
        .setY(from.getY() + share * (to.getY() - from.getY()))
        .build();
  }

  /** Fails if the vehicle would have to be in two places. */
  void reach(double time, Location place) {
    Point last = points.get(points.size() - 1);
    assertThat(time - last.time())
        .as(() -> "the time from " + last + " to " + place)
        .isGreaterThan(distance(last.place(), place) - SLACK);
    points.add(new Point(time, place));
  }

  Location last() {
    return points.get(points.size() - 1).place();
  }

  Location at(double time) {
    for (int i = 1; i < points.size(); i++) {
      Point from = points.get(i - 1);
      Point to = points.get(i);
      if (time < to.time()) {
        double share = (time - from.time()) / (to.time() - from.time());
        return towards(from.place(), to.place(), share * distance(from.place(), to.place()));
      }
    }
    return last();
  }
}
