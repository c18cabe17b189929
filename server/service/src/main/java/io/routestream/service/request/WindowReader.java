package io.routestream.service.request;

import io.routestream.solver.model.SoftEnd;
import io.routestream.solver.model.Stop;
import io.routestream.solver.model.TimeWindow;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Reads time windows, shifts and soft ends. */
final class WindowReader {
  private static final int MOST_WINDOWS = 64;

  private WindowReader() {}

  static TimeWindow read(Field field, io.routestream.v1.TimeWindow given) {
    field.refuseUnknownFields(given);
    double start = field.get("start").number(given.getStart(), Range.TIME);
    double end =
        given.hasEnd()
            ? field.get("end").number(given.getEnd(), Range.LIMIT)
            : Double.POSITIVE_INFINITY;
    if (end < start) {
      field.fault(() -> "ends at " + Text.number(end) + ", before its start " + Text.number(start));
    }
    return new TimeWindow(start, Math.max(start, end));
  }

  static SoftEnd read(Field field, io.routestream.v1.SoftEnd given) {
    field.refuseUnknownFields(given);
    return new SoftEnd(
        field.get("time").number(given.getTime(), Range.TIME),
        field.get("cost_per_time").number(given.getCostPerTime(), Range.COST));
  }

  /** In order, with those that overlap or touch made one. */
  static List<TimeWindow> readAll(Field field, List<io.routestream.v1.TimeWindow> given) {
    if (given.isEmpty()) {
      return Stop.ANY_TIME;
    }
    List<TimeWindow> windows = new ArrayList<>();
    for (io.routestream.v1.TimeWindow window : field.atMost(MOST_WINDOWS, given)) {
      windows.add(read(field.at(windows.size()), window));
    }
    windows.sort(Comparator.comparingDouble(TimeWindow::start));
    List<TimeWindow> merged = new ArrayList<>();
    TimeWindow open = windows.get(0);
    for (TimeWindow next : windows) {
      if (next.start() > open.end()) {
        merged.add(open);
        open = next;
      } else if (next.end() > open.end()) {
        open = new TimeWindow(open.start(), next.end());
      }
    }
    merged.add(open);
    return List.copyOf(merged);
  }
}
