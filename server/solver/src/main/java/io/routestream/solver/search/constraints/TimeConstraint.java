package io.routestream.solver.search.constraints;

import io.routestream.solver.model.DurationSegment;
import io.routestream.solver.model.Feature;
import io.routestream.solver.model.Problem;
import io.routestream.solver.model.Route;
import io.routestream.solver.model.Timetable;
import io.routestream.solver.model.Tolerance;
import io.routestream.solver.model.VehicleType;
import io.routestream.solver.search.routes.LinkedRoutes;
import io.routestream.solver.search.routes.SearchData;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Everything about time but driving and service themselves: windows, shifts, breaks, release times,
 * the longest duration, and the costs of waiting and lateness.
 *
 * <p>{@link TimeSteps} settles nearly every route. The route's {@link Timetable} is asked where it
 * cannot: at the edge of the tolerance, for breaks that depend on the load, and where waiting or
 * lateness costs something and depends on a choice.
 */
final class TimeConstraint implements Constraint {
  /** On longer routes, a timetable is too dear for each estimate. */
  private static final int MOST_STOPS_TIMED_EXACTLY = 12;

  /** Two slots for the proposal to alternate between, and two for finishing it. */
  private static final int SCRATCH_SLOTS = 4;

  private final LinkedRoutes routes;
  private final Problem problem;
  private final ProposedRoute proposal;
  private final VehicleTimes[] vehicles;
  private final TimeRules[] rulesOfType;
  private final TimeSteps steps;
  private final @Nullable TripReleases releases;
  private final boolean hasSoftEnds;
  private final double typicalTime;
  private final double[] prefixLateCost;
  private final double[] measuredWaiting;
  private final int[] nodes;
  private final double[] nodeReleases;

  // The proposal.
  private VehicleTimes vehicle;
  private TimeRules rules;
  private int route;
  private int last;
  private int soFar;
  private double lateCostSoFar;

  // The route last finished or measured.
  private double duration;
  private double waiting;
  private double lateCost;

  TimeConstraint(LinkedRoutes routes, ProposedRoute proposal, VehicleTimes[] vehicles) {
    this.routes = routes;
    this.proposal = proposal;
    this.vehicles = vehicles;
    SearchData data = routes.data();
    problem = data.problem();
    steps = new TimeSteps(routes, prefix(routes.nodeCount()));
    IntStream.range(0, prefix(data.activityCount())).forEach(steps::allocate);
    releases = data.has(Feature.RELEASE_TIMES) ? new TripReleases(routes) : null;
    hasSoftEnds =
        problem.hasSoftEnds()
            || problem.vehicleTypes().stream().anyMatch(type -> type.costs().overtime().costs());
    rulesOfType =
        problem.vehicleTypes().stream()
            .map(type -> TimeRules.of(problem, type, steps.hasWindowChoices(), hasSoftEnds))
            .toArray(TimeRules[]::new);
    typicalTime = data.spacingTime();
    prefixLateCost = new double[routes.nodeCount()];
    measuredWaiting = new double[routes.routeSlots()];
    nodes = new int[data.activityCount() + 2];
    nodeReleases = new double[releases == null ? 0 : nodes.length];
    vehicle = vehicles[0];
    rules = rulesOfType[0];
  }

  @Override
  public void restart(int changed) {
    int head = routes.head(changed);
    int tail = routes.tail(changed);
    for (int slot = prefix(head); slot <= suffix(tail); slot++) {
      steps.allocate(slot);
    }

    VehicleType type = vehicles[routes.type(changed)].type();
    steps.start(type, 0, prefix(head));
    steps.end(type, suffix(tail));
  }

  @Override
  public void extendPrefix(int changed, int known, int wanted) {
    VehicleTimes own = vehicles[routes.type(changed)];
    releaseFirstTrip(changed, known);
    for (int node = known; node != wanted; ) {
      int next = routes.next(node);
      steps.forward(own, prefix(node), node, next, release(next), prefix(next));
      if (hasSoftEnds) {
        prefixLateCost[next] = prefixLateCost[node] + lateCost(own, node, next, prefix(next));
      }
      node = next;
    }
  }

  @Override
  public void extendSuffix(int changed, int known, int wanted) {
    VehicleTimes own = vehicles[routes.type(changed)];
    for (int node = known; node != wanted; ) {
      int previous = routes.previous(node);
      steps.backward(own, previous, node, release(node), suffix(node), suffix(previous));
      node = previous;
    }
  }

  @Override
  public void begin(int ofRoute, int node) {
    releaseFirstTrip(ofRoute, node);
    route = ofRoute;
    last = node;
    soFar = prefix(node);
    lateCostSoFar = prefixLateCost[node];
    if (vehicle != vehicles[routes.type(route)]) {
      vehicle = vehicles[routes.type(route)];
      rules = rulesOfType[routes.type(route)];
    }
  }

  @Override
  public void append(int activity) {
    int result = soFar == 0 ? 1 : 0;
    steps.forward(vehicle, soFar, last, activity, 0, result);
    lateCostSoFar += hasSoftEnds ? lateCost(vehicle, last, activity, result) : 0;
    soFar = result;
    last = activity;
  }

  @Override
  public double violationSoFar() {
    DurationSegment segment = steps.get(soFar, 0);
    return violation(segment.timeWarp(), segment);
  }

  @Override
  public double finish(int activity, int first) {
    lateCost = lateCostSoFar;
    int slot = soFar;
    if (releases != null && delaysTrip(releases, activity, first)) {
      slot = replayTrip(releases, activity, first);
    } else if (activity != NONE) {
      slot = step(slot, last, activity, 0);
    }
    slot = step(slot, activity == NONE ? last : activity, first, release(first));
    int node = first;
    // A delay costs something at every later stop that is late, so all have to be looked at.
    for (; hasSoftEnds && routes.isActivity(node); node = routes.next(node)) {
      slot = step(slot, node, routes.next(node), release(routes.next(node)));
    }
    int rest = routes.isActivity(node) ? node : routes.tail(route);
    DurationSegment whole = steps.join(vehicle.type(), slot, suffix(rest));
    if (!rules.durationMatters() && !rules.breaksDependOnLoad()) {
      return violation(whole.timeWarp(), whole);
    }
    // Where the segments' waiting may be far too long, hope that it is no longer than it was.
    double excess =
        excess(whole, rules.hasChoices() ? measuredWaiting[route] : Double.POSITIVE_INFINITY);
    double violation = violation(excess, whole);
    boolean cheap = rules.breaksDependOnLoad() || routes.size(route) < MOST_STOPS_TIMED_EXACTLY;
    return violation == 0 && cheap && rules.needTimetable(whole)
        ? byTimetable(proposal.toRoute(activity, first, nodes), 1)
        : violation;
  }

  @Override
  public double measure(int measured) {
    begin(measured, routes.tail(measured));
    lateCost = lateCostSoFar;
    DurationSegment whole = steps.get(soFar, vehicle.type().breaks().size());
    double excess = excess(whole, Double.POSITIVE_INFINITY);
    double violation = violation(excess, whole);
    boolean borderline = violation == 0 && excess > Tolerance.of(0) / 2;
    if (borderline || (rules.needTimetable(whole) && violation(whole.timeWarp(), whole) == 0)) {
      violation = byTimetable(routes.toRoute(measured), borderline ? excess / typicalTime : 1);
    }
    measuredWaiting[measured] = waiting;
    return violation;
  }

  @Override
  public double cost() {
    return recoverableCost() + lateCost;
  }

  @Override
  public double recoverableCost() {
    return vehicle.type().costs().perTime() * waiting;
  }

  @Override
  public boolean hasCost() {
    return hasSoftEnds || problem.vehicleTypes().stream().anyMatch(t -> t.costs().perTime() > 0);
  }

  @Override
  public double total() {
    return duration;
  }

  /** Whether a stop's last window has closed before the vehicle can leave a node. */
  boolean closesBefore(int stop, int node) {
    return Tolerance.exceeds(steps.get(prefix(node), 0).earliestEnd(), steps.lastClosing(stop));
  }

  /** Whether a stop's first window opens after the vehicle of a route must have left a node. */
  boolean opensAfter(int stop, int ofRoute, int node) {
    int breaks = vehicles[routes.type(ofRoute)].type().breaks().size();
    return Tolerance.exceeds(
        steps.firstOpening(stop), steps.get(suffix(node), breaks).latestStart());
  }

  /** The time warp of a route with one more stop, as a violation. It leaves out release times. */
  double latenessWith(int ofRoute, int stop, int after) {
    begin(ofRoute, after);
    int next = routes.next(after);
    int slot = step(step(soFar, after, stop, 0), stop, next, 0);
    DurationSegment whole = steps.join(vehicle.type(), slot, suffix(next));
    return violation(whole.timeWarp(), whole);
  }

  /** Notes a route's duration, and returns by how much it is late or too long. */
  private double excess(DurationSegment whole, double mostWaiting) {
    waiting = whole.waiting() < mostWaiting ? whole.waiting() : mostWaiting;
    duration = whole.duration() - (whole.waiting() - waiting);
    double overrun = duration - vehicle.type().limits().duration();
    return overrun > 0 ? whole.timeWarp() + overrun : whole.timeWarp();
  }

  /** Each of the route's limits has its own tolerance, so a small excess may be none. */
  private double violation(double excess, DurationSegment segment) {
    if (excess == 0) {
      return 0;
    }
    double clock = segment.earliestStart() + segment.duration();
    int limits = routes.size(route) + vehicle.type().breaks().size() + 3;
    return excess > limits * Tolerance.of(clock) ? excess / typicalTime : 0;
  }

  /** Notes a route's exact figures, and returns its violation, which is {@code ifLate} or less. */
  private double byTimetable(Route whole, double ifLate) {
    Timetable times = Timetable.of(problem, whole);
    if (!times.onTime()) {
      return ifLate;
    }
    duration = times.duration();
    waiting = times.waiting();
    lateCost = times.lateCost();
    return times.tooLong() ? (duration - vehicle.type().limits().duration()) / typicalTime : 0;
  }

  /** One step of finishing a proposal. Returns the slot that holds the result. */
  private int step(int slot, int from, int to, double release) {
    int result = slot == 2 ? 3 : 2;
    int node = routes.isActivity(to) ? to : routes.tail(route);
    steps.forward(vehicle, slot, from, node, release, result);
    if (hasSoftEnds) {
      lateCost += lateCost(vehicle, from, node, result);
    }
    return result;
  }

  /** Whether the proposal may begin a trip at another time than its prefix supposes. */
  private boolean delaysTrip(TripReleases trips, int activity, int first) {
    if (!proposal.isPrefixAlone() || first != routes.next(last)) {
      return true;
    }
    return activity != NONE
        && (routes.isReload(activity) || trips.own(activity) > trips.of(routes.tripStart(last)));
  }

  /** Goes over the proposal again, from the beginning of its prefix's last trip. */
  private int replayTrip(TripReleases trips, int activity, int first) {
    int size = proposal.write(routes.tripStart(proposal.lastOfPrefix()), activity, nodes);
    trips.ofAll(nodes, size, first, nodeReleases);
    int slot = 2;
    if (routes.isReload(nodes[0])) {
      int before = routes.previous(nodes[0]);
      lateCost = prefixLateCost[before];
      slot = step(prefix(before), before, nodes[0], nodeReleases[0]);
    } else {
      lateCost = 0;
      steps.start(vehicle.type(), nodeReleases[0], slot);
    }
    for (int i = 1; i < size; i++) {
      slot = step(slot, nodes[i - 1], nodes[i], nodeReleases[i]);
    }
    return slot;
  }

  /** The cost of being late at the node where a slot's prefix ends. */
  private double lateCost(VehicleTimes own, int from, int to, int slot) {
    VehicleType type = own.type();
    if (!routes.isActivity(to)) {
      return type.costs().overtime().cost(steps.get(slot, type.breaks().size()).earliestEnd());
    }
    if (!routes.isStop(to)) {
      return 0;
    }
    double leaves = steps.withFewestBreaks(type, slot).earliestEnd();
    return problem.stops().get(to).softEnd().cost(leaves - own.work(routes.site(from), to));
  }

  /** A route's head counts as intact even when its first trip has changed, so this mends it. */
  private void releaseFirstTrip(int ofRoute, int node) {
    if (releases != null && node == routes.head(ofRoute)) {
      steps.start(vehicles[routes.type(ofRoute)].type(), releases.of(node), prefix(node));
    }
  }

  private double release(int node) {
    return releases != null && routes.isReload(node) ? releases.of(node) : 0;
  }

  /** The slot of a route from its start until the vehicle leaves a node. */
  private static int prefix(int node) {
    return SCRATCH_SLOTS + 2 * node;
  }

  /** The slot of a route from when the vehicle leaves a node until its end. */
  private static int suffix(int node) {
    return prefix(node) + 1;
  }
}
