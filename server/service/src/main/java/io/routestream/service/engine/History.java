package io.routestream.service.engine;

import com.google.protobuf.util.Durations;
import io.routestream.v1.Improvement;
import java.util.ArrayList;
import java.util.List;

/**
 * A solve's improvements, evenly thinned on a logarithmic time axis, so that even a day's are some
 * hundreds. Each stage's first and last are kept. Safe for all threads.
 */
final class History {
  /** Neighbouring points are at least the elapsed time over this apart. */
  private static final int RESOLUTION = 32;

  private static final long LEAST_GAP_NANOS = 1_000_000;

  private final List<Improvement> points = new ArrayList<>();

  synchronized void add(Improvement point) {
    int size = points.size();
    if (size >= 2 && crowded(points.get(size - 2), points.get(size - 1), point)) {
      points.set(size - 1, point);
    } else {
      points.add(point);
    }
  }

  synchronized List<Improvement> points() {
    return List.copyOf(points);
  }

  private static boolean crowded(Improvement before, Improvement last, Improvement next) {
    long from = Durations.toNanos(before.getElapsed());
    long gap = Durations.toNanos(last.getElapsed()) - from;
    return before.getStage() == last.getStage()
        && last.getStage() == next.getStage()
        && gap < Math.max(LEAST_GAP_NANOS, from / RESOLUTION);
  }
}
