package io.routestream.solver.model;

import io.routestream.solver.model.ScheduleLabels.Label;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Chooses when a route starts and on which legs its breaks are, by {@link Timetable}'s rules. */
final class Scheduler {
  private final Itinerary itinerary;
  private final VehicleType type;

  private Scheduler(Itinerary itinerary) {
    this.itinerary = itinerary;
    this.type = itinerary.type();
  }

  static Timetable schedule(Itinerary itinerary) {
    return new Scheduler(itinerary).schedule();
  }

  private Timetable schedule() {
    double earliest = itinerary.earliestStart();
    List<Label> labels = ScheduleLabels.of(itinerary, earliest, type.shift().end(), null);
    if (labels.isEmpty()) {
      return new Timetable(itinerary, earliest, null);
    }
    Timetable shortest = shortest(labels);
    if (shortest.lateCost() == 0) {
      return shortest;
    }
    Timetable punctual = leastLate(earliest, Double.POSITIVE_INFINITY);
    if (punctual != null && punctual.tooLong() && !shortest.tooLong()) {
      double start = earliestStartWithinLimit(labels);
      punctual = leastLate(start, start + type.limits().duration());
    }
    return punctual == null ? shortest : punctual;
  }

  private Timetable shortest(List<Label> labels) {
    Label best = labels.get(0);
    for (Label label : labels) {
      DurationSegment one = label.segment();
      DurationSegment other = best.segment();
      if (Tolerance.exceeds(other.duration(), one.duration())
          || (one.earliestStart() < other.earliestStart()
              && !Tolerance.exceeds(one.duration(), other.duration()))) {
        best = label;
      }
    }
    return timetable(best);
  }

  /** The shortest timetable that is nowhere later than the cheapest one from a given start. */
  private @Nullable Timetable leastLate(double start, double latestEnd) {
    double[] deadlines = new double[itinerary.lastLeg() + 1];
    Arrays.fill(deadlines, Double.POSITIVE_INFINITY);
    deadlines[itinerary.lastLeg()] = latestEnd;
    Label least =
        ScheduleLabels.of(itinerary, start, start, deadlines).stream()
            .min(Comparator.comparingDouble(Label::lateCost))
            .orElse(null);
    if (least == null) {
      return null;
    }
    Timetable cheapest = timetable(least);
    for (int leg = 0; leg < deadlines.length; leg++) {
      SoftEnd softEnd = itinerary.softEnd(leg);
      deadlines[leg] =
          softEnd.costs()
              ? Math.max(softEnd.time(), cheapest.serviceStart(leg))
              : Double.POSITIVE_INFINITY;
    }
    List<Label> labels = ScheduleLabels.of(itinerary, start, type.shift().end(), deadlines);
    return labels.isEmpty() ? cheapest : shortest(labels);
  }

  private double earliestStartWithinLimit(List<Label> labels) {
    double limit = type.limits().duration();
    double start = Double.POSITIVE_INFINITY;
    for (Label label : labels) {
      DurationSegment route = label.segment();
      if (!Tolerance.exceeds(route.earliestEnd(), route.earliestStart() + limit)) {
        start = Math.min(start, Math.min(route.earliestStart(), route.earliestEnd() - limit));
      }
    }
    return Math.max(itinerary.earliestStart(), Double.isFinite(start) ? start : 0);
  }

  private Timetable timetable(Label last) {
    int[] breaksTaken = new int[itinerary.lastLeg() + 1];
    Label label = last;
    for (int leg = itinerary.lastLeg(); leg >= 0 && label != null; leg--) {
      breaksTaken[leg] = label.breaks();
      label = label.previous();
    }
    return new Timetable(itinerary, last.segment().earliestStart(), breaksTaken);
  }
}
