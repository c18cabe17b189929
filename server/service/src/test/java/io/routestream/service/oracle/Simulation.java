package io.routestream.service.oracle;

import io.routestream.v1.Break;
import io.routestream.v1.SoftEnd;
import io.routestream.v1.TimeWindow;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Drives a route by the clock, from a given start and with its breaks on given legs. */
final class Simulation {
  /** A leg, and what is done at its end. The last leg ends the route, and has no work. */
  record Leg(
      double drive,
      double release,
      List<TimeWindow> windows,
      double work,
      @Nullable SoftEnd softEnd) {
    double lateness(double begins) {
      return softEnd != null && past(begins, softEnd.getTime()) ? begins - softEnd.getTime() : 0;
    }

    double lateCost(double begins) {
      return softEnd == null || softEnd.getCostPerTime() == 0
          ? 0
          : softEnd.getCostPerTime() * lateness(begins);
    }
  }

  /** {@code driving} is how much of its leg's driving time is behind the vehicle. */
  record Rest(int leg, double driving, double arrival, double start) {}

  /** How a leg goes. What has closed is begun at once. */
  record Passage(List<Rest> rests, double arrival, double begins, boolean restLate, boolean late) {}

  /** How a route goes, leg by leg. */
  record Schedule(double start, List<Passage> passages, double lateCost) {
    double end() {
      return passages.get(passages.size() - 1).arrival();
    }

    double duration() {
      return end() - start;
    }
  }

  private final List<Leg> legs;
  private final List<Break> breaks;

  Simulation(List<Leg> legs, List<Break> breaks) {
    this.legs = legs;
    this.breaks = breaks;
  }

  List<Leg> legs() {
    return legs;
  }

  List<Break> breaks() {
    return breaks;
  }

  Schedule run(double start, List<Integer> legOfBreak) {
    List<Passage> passages = new ArrayList<>();
    double clock = start;
    double lateCost = 0;
    int taken = 0;
    for (int leg = 0; leg < legs.size(); leg++) {
      int until = taken + Collections.frequency(legOfBreak, leg);
      Passage passage = pass(leg, clock, taken, until);
      passages.add(passage);
      lateCost += legs.get(leg).lateCost(passage.begins());
      clock = passage.begins() + legs.get(leg).work();
      taken = until;
    }
    return new Schedule(start, passages, lateCost);
  }

  /** Drives a leg with the breaks from one position up to another, each as soon as it may be. */
  Passage pass(int leg, double leaves, int fromBreak, int untilBreak) {
    Leg way = legs.get(leg);
    List<Rest> rests = new ArrayList<>(untilBreak - fromBreak);
    double clock = leaves;
    double driving = 0;
    boolean restLate = false;
    for (int k = fromBreak; k < untilBreak; k++) {
      List<TimeWindow> windows = breaks.get(k).getTimeWindowsList();
      restLate |= closed(windows, clock);
      double start = begin(windows, clock);
      double stretch = start > clock ? Math.min(start - clock, way.drive() - driving) : 0;
      driving += stretch;
      rests.add(new Rest(leg, driving, clock + stretch, start));
      clock = start + breaks.get(k).getDuration();
    }
    double arrival = clock + (way.drive() - driving);
    double ready = Math.max(arrival, way.release());
    return new Passage(
        rests, arrival, begin(way.windows(), ready), restLate, closed(way.windows(), ready));
  }

  static boolean closed(List<TimeWindow> windows, double time) {
    for (TimeWindow window : windows) {
      if (!after(time, window)) {
        return false;
      }
    }
    return !windows.isEmpty() && Double.isFinite(time);
  }

  private static double begin(List<TimeWindow> windows, double ready) {
    double begins = Double.POSITIVE_INFINITY;
    for (TimeWindow window : windows) {
      if (!after(ready, window)) {
        begins = Math.min(begins, Math.max(ready, window.getStart()));
      }
    }
    return Double.isFinite(begins) ? begins : ready;
  }

  private static boolean after(double time, TimeWindow window) {
    return window.hasEnd() && past(time, window.getEnd());
  }

  /** With the allowance for rounding that docs/model.md states. */
  static boolean past(double value, double limit) {
    return value - limit > 1e-7 + limit / 1e13;
  }
}
