package io.routestream.solver.model;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * When a route's vehicle is where. It leaves at the earliest of the moments that make the route
 * shortest, and takes its breaks on the legs that do so. From then on it does everything as soon as
 * it can, and drives while a break's window has yet to open.
 *
 * <p>Soft ends come before shortness. The route has the least cost of lateness and overtime that
 * the earliest start gives, and leaves later only as far as that makes nothing later. If it would
 * then pass its longest duration, the earliest start that keeps that limit takes the place of the
 * earliest of all.
 *
 * <p>A route that cannot keep its windows, breaks and shift leaves as early as it may, puts each
 * break off as long as its windows allow, and begins on arrival whatever has closed.
 */
public final class Timetable {
  /**
   * A break on a route.
   *
   * @param leg how many activities come before it
   * @param driven the share of the leg that is behind the vehicle, from 0 to 1
   * @param arrival when the vehicle stops for it
   */
  public record TakenBreak(
      int leg, double driven, double arrival, double start, double departure) {}

  private final Itinerary itinerary;
  private final double start;
  private final boolean onTime;
  private final double[] arrival;
  private final double[] serviceStart;
  private final List<TakenBreak> breaks = new ArrayList<>();

  /** {@code breaksTaken} tells how many are over by the end of each leg, if they were planned. */
  Timetable(Itinerary itinerary, double start, int @Nullable [] breaksTaken) {
    this.itinerary = itinerary;
    this.start = start;
    onTime = breaksTaken != null;
    arrival = new double[itinerary.lastLeg() + 1];
    serviceStart = new double[arrival.length];
    double clock = start;
    for (int leg = 0; leg < arrival.length; leg++) {
      arrival[leg] = drive(leg, clock, breaksTaken);
      serviceStart[leg] = begin(leg, arrival[leg]);
      clock = departure(leg);
    }
  }

  public static Timetable of(Problem problem, Route route) {
    return Scheduler.schedule(new Itinerary(problem, route));
  }

  /** Whether the route keeps its windows, its breaks and its shift. */
  public boolean onTime() {
    return onTime;
  }

  public double start() {
    return start;
  }

  /** When the vehicle reaches an activity, after any breaks on the way. */
  public double arrival(int position) {
    return arrival[position];
  }

  /** When an activity begins, with its setup. */
  public double serviceStart(int position) {
    return serviceStart[position];
  }

  /** The setup time that is spent at an activity. */
  public double setupTime(int position) {
    return itinerary.setup(position);
  }

  public double departure(int position) {
    return serviceStart[position] + itinerary.work(position);
  }

  /** How long after its soft end an activity begins. */
  public double lateness(int position) {
    return itinerary.softEnd(position).lateness(serviceStart[position]);
  }

  /** The type's breaks, in their order. */
  public List<TakenBreak> breaks() {
    return breaks;
  }

  public double end() {
    return arrival[itinerary.lastLeg()];
  }

  public double overtime() {
    return lateness(itinerary.lastLeg());
  }

  public double duration() {
    return end() - start;
  }

  /** Compared on the clock, because a duration carries the rounding error of the clock's times. */
  public boolean tooLong() {
    return Tolerance.exceeds(end(), start + itinerary.type().limits().duration());
  }

  public double drivingTime() {
    double driving = 0;
    for (int leg = 0; leg < arrival.length; leg++) {
      driving += itinerary.drive(leg);
    }
    return driving;
  }

  /** The time spent waiting for activities and breaks to begin. */
  public double waiting() {
    double waiting = 0;
    for (int leg = 0; leg < arrival.length; leg++) {
      waiting += serviceStart[leg] - arrival[leg];
    }
    for (TakenBreak taken : breaks) {
      waiting += taken.start() - taken.arrival();
    }
    return waiting;
  }

  /** The cost of lateness and overtime. */
  public double lateCost() {
    double cost = 0;
    for (int leg = 0; leg < arrival.length; leg++) {
      cost += itinerary.softEnd(leg).cost(serviceStart[leg]);
    }
    return cost;
  }

  /** All the route's costs that come of time. */
  double cost() {
    VehicleType.Costs costs = itinerary.type().costs();
    double cost = costs.perTime() * duration() + costs.perDrivingTime() * drivingTime();
    for (int leg = 0; leg < arrival.length; leg++) {
      cost += itinerary.leadsToStop(leg) ? costs.perServiceTime() * itinerary.work(leg) : 0;
    }
    return cost + lateCost();
  }

  /** Drives a leg with its breaks, and returns when the vehicle arrives. */
  private double drive(int leg, double leaves, int @Nullable [] breaksTaken) {
    List<Break> all = itinerary.type().breaks();
    double whole = itinerary.drive(leg);
    double left = whole;
    double clock = leaves;
    while (breaks.size() < (breaksTaken == null ? all.size() : breaksTaken[leg])) {
      Break pause = all.get(breaks.size());
      if (breaksTaken == null && canWait(pause, leg, clock + left)) {
        break;
      }
      double begins = Math.max(clock, TimeWindow.firstOpen(pause.windows(), clock).start());
      double stretch = begins > clock ? Math.min(left, begins - clock) : 0;
      left -= stretch;
      double driven = left < whole ? 1 - left / whole : 0;
      double stops = left > 0 ? begins : Math.min(begins, clock + stretch);
      clock = begins + pause.duration();
      breaks.add(new TakenBreak(leg, driven, stops, begins, clock));
    }
    return clock + left;
  }

  /** Whether a break could still begin after a leg's activity. */
  private boolean canWait(Break pause, int leg, double arrives) {
    double free = begin(leg, arrives) + itinerary.work(leg);
    return leg < itinerary.lastLeg() && !TimeWindow.firstOpen(pause.windows(), free).closedAt(free);
  }

  private double begin(int leg, double arrives) {
    double ready = Math.max(arrives, itinerary.release(leg));
    return Math.max(ready, TimeWindow.firstOpen(itinerary.windows(leg), ready).start());
  }
}
