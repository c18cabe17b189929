package io.routestream.solver.search.constraints;

import io.routestream.solver.model.Break;
import io.routestream.solver.model.DurationSegment;
import io.routestream.solver.model.Problem;
import io.routestream.solver.model.TimeWindow;
import io.routestream.solver.model.Tolerance;
import io.routestream.solver.model.VehicleType;
import io.routestream.solver.search.routes.LinkedRoutes;
import java.util.ArrayList;
import java.util.List;

/**
 * Numbered slots that hold the timing of parts of routes, and the steps that extend one by a leg
 * and the activity that it leads to. A slot has a {@link DurationSegment} for each number of breaks
 * that may have been taken when the vehicle leaves the slot's node.
 *
 * <p>Of the choices among windows and among legs for a break, a prefix keeps the one that ends
 * earliest and a suffix the one that may start latest. So whether a route can be on time is always
 * decided exactly, and so is its duration where there are no such choices.
 */
final class TimeSteps {
  private final LinkedRoutes routes;
  private final int states;
  private final DurationSegment[] segments;

  /** Activity a has the windows from {@code firstWindow[a]} up to {@code firstWindow[a + 1]}. */
  private final int[] firstWindow;

  private final double[] opens;
  private final double[] closes;
  // The last drive onwards from each stop, and the node and vehicle that it was for. A route's own
  // legs are needed again and again, and each lies in another part of a large table.
  private final double[] knownDrive;
  private final int[] knownSite;
  private final VehicleTimes[] knownVehicle;

  private final DurationSegment nothing = new DurationSegment().clear();
  private final DurationSegment visit = new DurationSegment();
  private final DurationSegment rest = new DurationSegment();
  private final DurationSegment breaks = new DurationSegment();
  private final DurationSegment option = new DurationSegment();
  private final DurationSegment whole = new DurationSegment();

  TimeSteps(LinkedRoutes routes, int slots) {
    this.routes = routes;
    Problem problem = routes.data().problem();
    states = 1 + problem.vehicleTypes().stream().mapToInt(t -> t.breaks().size()).max().orElse(0);
    segments = new DurationSegment[slots * states];
    knownDrive = new double[problem.stopCount()];
    knownSite = new int[knownDrive.length];
    knownVehicle = new VehicleTimes[knownDrive.length];
    firstWindow = new int[problem.activityCount() + 1];
    List<TimeWindow> windows = new ArrayList<>();
    for (int activity = 0; activity < problem.activityCount(); activity++) {
      windows.addAll(problem.windows(activity));
      firstWindow[activity + 1] = windows.size();
    }
    opens = windows.stream().mapToDouble(TimeWindow::start).toArray();
    closes = windows.stream().mapToDouble(TimeWindow::end).toArray();
  }

  /** Whether some activity has several windows. */
  boolean hasWindowChoices() {
    return opens.length >= firstWindow.length;
  }

  double firstOpening(int stop) {
    return opens[firstWindow[stop]];
  }

  double lastClosing(int stop) {
    return closes[firstWindow[stop + 1] - 1];
  }

  /** Makes a slot usable. Most heads and tails never need theirs. */
  void allocate(int slot) {
    for (int i = slot * states; i < (slot + 1) * states && segments[i] == null; i++) {
      segments[i] = new DurationSegment().clear();
    }
  }

  DurationSegment get(int slot, int breaksTaken) {
    return segments[slot * states + breaksTaken];
  }

  /** Fills a slot with a vehicle's start, which is no earlier than {@code release}. */
  void start(VehicleType type, double release, int slot) {
    double earliest = Math.max(type.shift().start(), release);
    get(slot, 0).set(0, earliest, Math.max(earliest, type.shift().end()));
    for (int k = 0; k < type.breaks().size(); k++) {
      DurationSegment before = get(slot, k);
      get(slot, k + 1).merge(before, 0, firstBreak(type.breaks().get(k), before));
    }
  }

  /** Fills a slot with a vehicle's end. */
  void end(VehicleType type, int slot) {
    get(slot, type.breaks().size()).set(0, type.shift().start(), type.shift().end());
    for (int k = type.breaks().size() - 1; k >= 0; k--) {
      DurationSegment after = get(slot, k + 1);
      get(slot, k).merge(lastBreak(type.breaks().get(k), after), 0, after);
    }
  }

  /**
   * Fills {@code result} with another slot's prefix, which ends at {@code from}, and then {@code
   * to}, which begins no earlier than {@code release}.
   */
  void forward(VehicleTimes vehicle, int prefix, int from, int to, double release, int result) {
    double drive = drive(vehicle, from, to);
    if (states == 1) {
      DurationSegment before = segments[prefix];
      segments[result].merge(before, drive, firstVisit(vehicle, from, to, release, before, drive));
    } else {
      forwardWithBreaks(vehicle, prefix, from, to, release, result, drive);
    }
  }

  private void forwardWithBreaks(
      VehicleTimes vehicle,
      int prefix,
      int from,
      int to,
      double release,
      int result,
      double drive) {
    List<Break> all = vehicle.type().breaks();
    for (int taken = all.size(); taken >= 0; taken--) {
      DurationSegment before = get(prefix, taken);
      get(result, taken)
          .merge(before, drive, firstVisit(vehicle, from, to, release, before, drive));
      breaks.clear();
      for (int k = taken; k < all.size(); k++) {
        breaks.merge(breaks, 0, firstBreak(all.get(k), option.merge(before, 0, breaks)));
        option.merge(before, 0, option.copy(breaks).interleave(drive));
        option.merge(option, 0, firstVisit(vehicle, from, to, release, option, 0));
        DurationSegment best = get(result, k + 1);
        if (better(option, best, option.earliestEnd(), best.earliestEnd())) {
          best.copy(option);
        }
      }
    }
  }

  /**
   * Fills {@code result} with what follows {@code from}: {@code to}, and then that node's suffix.
   */
  void backward(VehicleTimes vehicle, int from, int to, double release, int suffix, int result) {
    double drive = drive(vehicle, from, to);
    if (states == 1) {
      DurationSegment after = segments[suffix];
      segments[result].merge(
          lastVisit(vehicle, from, to, release, after).afterDrive(drive), 0, after);
    } else {
      backwardWithBreaks(vehicle, from, to, release, suffix, result, drive);
    }
  }

  private void backwardWithBreaks(
      VehicleTimes vehicle,
      int from,
      int to,
      double release,
      int suffix,
      int result,
      double drive) {
    List<Break> all = vehicle.type().breaks();
    for (int taken = 0; taken <= all.size(); taken++) {
      DurationSegment after = get(suffix, taken);
      rest.merge(lastVisit(vehicle, from, to, release, after), 0, after);
      get(result, taken).copy(rest).afterDrive(drive);
      for (int k = taken - 1; k >= 0; k--) {
        DurationSegment later = k == taken - 1 ? nothing : breaks;
        breaks.merge(lastBreak(all.get(k), option.merge(later, 0, rest)), 0, later);
        option.merge(option.copy(breaks).interleave(drive), 0, rest);
        DurationSegment best = get(result, k);
        if (better(option, best, -option.latestStart(), -best.latestStart())) {
          best.copy(option);
        }
      }
    }
  }

  /** The best route of a prefix and a suffix that meet at one node, until the next call. */
  DurationSegment join(VehicleType type, int prefix, int suffix) {
    whole.merge(get(prefix, 0), 0, get(suffix, 0));
    return states == 1 ? whole : joinWithBreaks(type, prefix, suffix);
  }

  private DurationSegment joinWithBreaks(VehicleType type, int prefix, int suffix) {
    for (int k = 1; k <= type.breaks().size(); k++) {
      option.merge(get(prefix, k), 0, get(suffix, k));
      if (better(option, whole, option.duration(), whole.duration())) {
        whole.copy(option);
      }
    }
    return whole;
  }

  /** The prefix in which each break is put off for as long as its windows allow. */
  DurationSegment withFewestBreaks(VehicleType type, int prefix) {
    int taken = 0;
    while (taken < type.breaks().size()) {
      double free = get(prefix, taken).earliestEnd();
      if (!TimeWindow.firstOpen(type.breaks().get(taken).windows(), free).closedAt(free)) {
        break;
      }
      taken++;
    }
    return get(prefix, taken);
  }

  private double drive(VehicleTimes vehicle, int from, int to) {
    int site = routes.site(to);
    if (!routes.isStop(from) || routes.routeOf(from) < 0) {
      return vehicle.drive(routes.site(from), site);
    }
    if (routes.next(from) != to) {
      return vehicle.driveInto(site, from);
    }
    if (knownSite[from] != site || knownVehicle[from] != vehicle) {
      knownSite[from] = site;
      knownVehicle[from] = vehicle;
      knownDrive[from] = vehicle.drive(from, site);
    }
    return knownDrive[from];
  }

  /** A node in the first window that is still open after a segment and a drive. */
  private DurationSegment firstVisit(
      VehicleTimes vehicle,
      int from,
      int to,
      double release,
      DurationSegment before,
      double drive) {
    if (!routes.isActivity(to)) {
      return visit.set(0, vehicle.type().shift().start(), vehicle.type().shift().end());
    }
    int site = routes.site(to);
    int w = firstWindow[site];
    int last = firstWindow[site + 1] - 1;
    while (w < last
        && Tolerance.exceeds(Math.max(before.earliestEnd() + drive, release), closes[w])) {
      w++;
    }
    return inWindow(vehicle.work(routes.site(from), site), w, release);
  }

  /** A node in the last window that leaves time for a segment after it. */
  private DurationSegment lastVisit(
      VehicleTimes vehicle, int from, int to, double release, DurationSegment after) {
    if (!routes.isActivity(to)) {
      return visit.clear();
    }
    int site = routes.site(to);
    double work = vehicle.work(routes.site(from), site);
    int w = firstWindow[site + 1] - 1;
    while (w > firstWindow[site] && Tolerance.exceeds(opens[w] + work, after.latestStart())) {
      w--;
    }
    return inWindow(work, w, release);
  }

  private DurationSegment inWindow(double work, int window, double release) {
    visit.set(work, opens[window], closes[window]);
    return release <= opens[window] ? visit : released(release);
  }

  /** Goods that come after the window has closed make the visit late. */
  private DurationSegment released(double release) {
    return visit.merge(whole.set(0, release, Double.POSITIVE_INFINITY), 0, visit);
  }

  private DurationSegment firstBreak(Break pause, DurationSegment before) {
    TimeWindow window = TimeWindow.firstOpen(pause.windows(), before.earliestEnd());
    return visit.set(pause.duration(), window.start(), window.end());
  }

  private DurationSegment lastBreak(Break pause, DurationSegment after) {
    List<TimeWindow> windows = pause.windows();
    int w = windows.size() - 1;
    while (w > 0
        && Tolerance.exceeds(windows.get(w).start() + pause.duration(), after.latestStart())) {
      w--;
    }
    return visit.set(pause.duration(), windows.get(w).start(), windows.get(w).end());
  }

  /** Less time warp is better, and then a lower figure. */
  private static boolean better(
      DurationSegment one, DurationSegment other, double figure, double otherFigure) {
    double moreWarp = one.timeWarp() - other.timeWarp();
    boolean alike = moreWarp == 0 || Math.abs(moreWarp) <= Tolerance.of(one.earliestEnd());
    return alike ? figure < otherFigure : moreWarp < 0;
  }
}
