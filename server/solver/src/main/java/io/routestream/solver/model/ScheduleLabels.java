package io.routestream.solver.model;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Follows every choice of windows and of legs for the breaks along a route. Each choice is a label,
 * whose segment suits its own span of starts; labels that another beats in every way are dropped.
 */
final class ScheduleLabels {
  /** Bounds the work on routes with breaks. The label that ends earliest is always kept. */
  private static final int MOST_LABELS = 64;

  private static final Comparator<Label> EARLIEST_END_FIRST =
      Comparator.comparingDouble((Label label) -> label.segment().earliestEnd())
          .thenComparingDouble(label -> label.segment().duration());

  /**
   * A way to get to the end of an activity without being late.
   *
   * @param breaks how many have been taken
   * @param lateCost the cost of passing soft ends, where the start is fixed
   */
  record Label(DurationSegment segment, int breaks, double lateCost, @Nullable Label previous) {}

  private final Itinerary itinerary;
  private final List<Break> breaks;
  private final double @Nullable [] deadlines;
  private final boolean fixedStart;

  private ScheduleLabels(Itinerary itinerary, double @Nullable [] deadlines, boolean fixedStart) {
    this.itinerary = itinerary;
    this.breaks = itinerary.type().breaks();
    this.deadlines = deadlines;
    this.fixedStart = fixedStart;
  }

  /**
   * The labels at the route's end, for starts from {@code earliest} to {@code latest}. There are
   * none if the route cannot keep its windows.
   *
   * @param deadlines for each leg, a further limit on when its activity begins
   */
  static List<Label> of(
      Itinerary itinerary, double earliest, double latest, double @Nullable [] deadlines) {
    ScheduleLabels search = new ScheduleLabels(itinerary, deadlines, earliest == latest);
    DurationSegment start = new DurationSegment().set(0, earliest, Math.max(earliest, latest));
    List<Label> labels = List.of(new Label(start, 0, 0, null));
    for (int leg = 0; leg <= itinerary.lastLeg() && !labels.isEmpty(); leg++) {
      labels = Double.isFinite(itinerary.drive(leg)) ? search.extend(labels, leg) : List.of();
    }
    return labels;
  }

  private List<Label> extend(List<Label> labels, int leg) {
    List<Label> extended = new ArrayList<>(labels.size());
    for (Label label : labels) {
      if (leg < itinerary.lastLeg() || label.breaks() == breaks.size()) {
        visit(label, label.segment(), itinerary.drive(leg), label.breaks(), leg, extended);
      }
      if (label.breaks() < breaks.size()) {
        takeBreaks(label, leg, extended);
      }
    }
    return breaks.isEmpty() ? extended : undominated(extended);
  }

  /** Takes the next break on a leg, the next two, and so on, in each window that can be made. */
  private void takeBreaks(Label label, int leg, List<Label> extended) {
    List<Label> runs = List.of(new Label(new DurationSegment().clear(), 0, 0, null));
    for (int k = label.breaks(); k < breaks.size() && itinerary.allows(breaks.get(k), leg); k++) {
      runs = withBreak(label.segment(), runs, breaks.get(k));
      if (leg < itinerary.lastLeg() || k + 1 == breaks.size()) {
        for (Label run : runs) {
          DurationSegment driven = new DurationSegment().copy(run.segment());
          driven.merge(label.segment(), 0, driven.interleave(itinerary.drive(leg)));
          visit(label, driven, 0, k + 1, leg, extended);
        }
      }
    }
  }

  /** Runs of breaks that follow a segment at once, each with one more break. */
  private static List<Label> withBreak(DurationSegment before, List<Label> runs, Break pause) {
    List<Label> longer = new ArrayList<>();
    for (Label run : runs) {
      DurationSegment free = new DurationSegment().merge(before, 0, run.segment());
      for (TimeWindow window : pause.windows()) {
        if (!window.closedAt(free.earliestEnd())) {
          double closes = Math.max(window.end(), free.earliestEnd());
          DurationSegment next =
              new DurationSegment().set(pause.duration(), window.start(), closes);
          longer.add(new Label(next.merge(run.segment(), 0, next), 0, 0, null));
          if (free.latestStart() + free.duration() <= window.end()) {
            break;
          }
        }
      }
    }
    return longer.size() > MOST_LABELS ? longer.subList(0, MOST_LABELS) : longer;
  }

  /** Drives on to a leg's activity, and begins it in each window that is first for some start. */
  private void visit(
      Label label, DurationSegment before, double drive, int taken, int leg, List<Label> extended) {
    double ready = Math.max(before.earliestEnd() + drive, itinerary.release(leg));
    double deadline = deadlines == null ? Double.POSITIVE_INFINITY : deadlines[leg];
    for (TimeWindow window : itinerary.windows(leg)) {
      double opens = Math.max(window.start(), itinerary.release(leg));
      double begins = Math.max(ready, opens);
      double closes = Math.min(window.end(), deadline);
      if (Tolerance.exceeds(begins, closes)) {
        continue;
      }
      // A window that is missed within the tolerance stays open until the vehicle comes.
      DurationSegment next =
          new DurationSegment().set(itinerary.work(leg), opens, Math.max(closes, begins));
      double lateCost = fixedStart ? label.lateCost() + itinerary.softEnd(leg).cost(begins) : 0;
      extended.add(new Label(next.merge(before, drive, next), taken, lateCost, label));
      if (before.latestStart() + before.duration() + drive <= window.end()) {
        break;
      }
    }
  }

  private List<Label> undominated(List<Label> labels) {
    labels.removeIf(this::missedBreak);
    labels.sort(EARLIEST_END_FIRST);
    List<Label> kept = new ArrayList<>(labels.size());
    int[] counts = new int[breaks.size() + 1];
    for (Label label : labels) {
      if (counts[label.breaks()] < MOST_LABELS && !dominated(label, kept)) {
        counts[label.breaks()]++;
        kept.add(label);
      }
    }
    return kept;
  }

  private boolean missedBreak(Label label) {
    double free = label.segment().earliestEnd();
    return label.breaks() < breaks.size()
        && TimeWindow.firstOpen(breaks.get(label.breaks()).windows(), free).closedAt(free);
  }

  /** The others end no later than the label. */
  private static boolean dominated(Label label, List<Label> others) {
    for (Label other : others) {
      if (other.breaks() == label.breaks()
          && other.lateCost() <= label.lateCost()
          && other.segment().duration() <= label.segment().duration()
          && other.segment().latestStart() >= label.segment().latestStart()) {
        return true;
      }
    }
    return false;
  }
}
