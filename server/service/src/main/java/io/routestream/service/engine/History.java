package io.routestream.service.engine;

import com.google.protobuf.util.Durations;
import io.routestream.v1.Improvement;
import java.util.ArrayList;
import java.util.List;

/**
 * One revision's improvements, evenly thinned on a logarithmic time axis, so that even a day's are
 * some hundreds. Each stage's first and last are kept. Not thread-safe.
 */
final class History {
  /** Neighbouring points are at least the time since the first over this apart. */
  private static final int RESOLUTION = 32;

  private static final long LEAST_GAP_NANOS = 1_000_000;

  private final List<Improvement> points = new ArrayList<>();

  void add(Improvement point) {
    int size = points.size();
    if (size >= 2 && crowded(points.get(size - 2), points.get(size - 1), point)) {
      points.set(size - 1, point);
    } else {
      points.add(point);
    }
  }

  List<Improvement> points() {
    return List.copyOf(points);
  }

  private boolean crowded(Improvement before, Improvement last, Improvement next) {
    long from = Durations.toNanos(before.getElapsed());
    long gap = Durations.toNanos(last.getElapsed()) - from;
    long age = from - Durations.toNanos(points.get(0).getElapsed());
    return before.getStage() == last.getStage()
        && last.getStage() == next.getStage()
        && gap < Math.max(LEAST_GAP_NANOS, age / RESOLUTION);
  }
}
