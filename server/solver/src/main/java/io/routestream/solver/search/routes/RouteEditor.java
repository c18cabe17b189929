package io.routestream.solver.search.routes;

import io.routestream.solver.model.Feature;
import io.routestream.solver.model.LockedRoute;
import io.routestream.solver.model.Route;
import io.routestream.solver.model.VehicleType;
import io.routestream.solver.search.routes.Journal.Edit;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Edits the {@link LinkedRoutes} of one {@link Subproblem}. A move is a run of edits that ends with
 * {@link #keep()} or {@link #undo()}, both of which take time only for what was touched.
 */
public final class RouteEditor {
  /** Slots beyond one for each stop, for routes opened while emptied ones are not yet free. */
  private static final int EXTRA_SLOTS = 64;

  private final LinkedRoutes routes;
  private final Journal journal = new Journal();
  private final ReloadPool reloads;
  private final Map<Integer, Integer> lockedLengths = new HashMap<>();
  private final int[] spare;
  private final int[] stops;
  private final IndexSet touched;
  private final IndexSet freeSlots;
  private final IndexSet unassigned;
  private final IndexSet typesToOpen;
  private final boolean manyTypesAreTaken;
  private boolean openingBarred;
  private int spareRoutes;
  private int stopCount;
  private int slotsInUse;

  public RouteEditor(SearchData data) {
    long fleet = data.problem().vehicleTypes().stream().mapToLong(VehicleType::count).sum();
    int slots = (int) Math.min(fleet, data.stopCount()) + EXTRA_SLOTS;
    routes = new LinkedRoutes(data, slots);
    reloads = new ReloadPool(routes);
    spare = new int[data.typeCount()];
    stops = new int[data.stopCount()];
    touched = new IndexSet(slots);
    freeSlots = new IndexSet(slots);
    unassigned = new IndexSet(data.stopCount());
    typesToOpen = new IndexSet(data.typeCount());
    manyTypesAreTaken = data.has(Feature.VEHICLES_OUT) || data.has(Feature.REASSIGNMENT);
    for (LockedRoute lock : data.start().locked()) {
      lockedLengths.put(lock.route().firstStop(data.problem()), lock.length());
    }
  }

  public LinkedRoutes routes() {
    return routes;
  }

  /** Replaces the subproblem in hand. Its routes take the first slots, in order. */
  public void load(Subproblem subproblem) {
    for (int i = 0; i < stopCount; i++) {
      routes.mark(stops[i], LinkedRoutes.ELSEWHERE);
    }
    stopCount = 0;
    slotsInUse = 0;
    freeSlots.clear();
    unassigned.clear();
    reloads.freeAll();
    for (int type = 0; type < spare.length; type++) {
      setSpare(type, subproblem.spare(type));
    }
    spareRoutes = subproblem.spareRoutes();
    subproblem.routes().forEach(this::load);
    for (int stop : subproblem.unassigned().toArray()) {
      stops[stopCount++] = stop;
      setStatus(stop, LinkedRoutes.UNASSIGNED);
    }
    Arrays.sort(stops, 0, stopCount);
  }

  /** How many stops the subproblem has, on routes or not. */
  public int stopCount() {
    return stopCount;
  }

  /** The subproblem's stops by rising number, so that consecutive ones lie close. */
  public int stop(int index) {
    return stops[index];
  }

  /** About how many stops a route has. */
  public double meanRouteSize() {
    return stopCount / (1.0 + slotsInUse);
  }

  /** Every route is in a slot below this; some of those slots may be empty. */
  public int slotsInUse() {
    return slotsInUse;
  }

  /** How many vehicles of a type have no route. */
  public int spare(int type) {
    return spare[type];
  }

  /**
   * The types that are worth trying for a new route. Where single vehicles are types of their own,
   * these are only the few that are spare. Read-only.
   */
  public IndexSet typesToOpen() {
    return typesToOpen;
  }

  /** Whether one more route may be opened, with a vehicle of a type. */
  public boolean mayOpen(int type) {
    return spare[type] > 0 && spareRoutes > 0 && !openingBarred;
  }

  /** Lets the move in progress open no route. */
  public void barOpening() {
    openingBarred = true;
  }

  /** The subproblem as it stands, feasible or not. */
  public Subproblem toSubproblem() {
    return with(
        IntStream.range(0, slotsInUse)
            .filter(route -> routes.size(route) > 0)
            .mapToObj(routes::toRoute)
            .toList());
  }

  /** The unassigned stops and the spare vehicles as they stand, with the given routes. */
  public Subproblem with(List<Route> driven) {
    return new Subproblem(driven, unassigned.toArray(), spare.clone(), spareRoutes);
  }

  /** The routes that the move in progress has touched. Read-only. */
  public IndexSet touched() {
    return touched;
  }

  /** The subproblem's unassigned stops. Read-only. */
  public IndexSet unassigned() {
    return unassigned;
  }

  /**
   * An empty route of the given type, or -1 if no slot is free. It counts as a vehicle, and is
   * touched, once a stop is inserted; until then the next call gives the same route.
   */
  public int blankRoute(int type) {
    if (freeSlots.size() == 0) {
      if (slotsInUse == routes.routeSlots()) {
        return -1;
      }
      routes.clear(slotsInUse, type);
      freeSlots.add(slotsInUse++);
    }
    int route = freeSlots.get(0);
    if (routes.type(route) != type) {
      routes.retype(route, type);
    }
    return route;
  }

  /** A reload at a place's node, or -1. Until it is inserted, each call moves the same one. */
  public int spareReload(int placeNode) {
    return reloads.at(placeNode);
  }

  /** Takes an activity off its route. */
  public void remove(int activity) {
    int route = routes.routeOf(activity);
    int before = routes.previous(activity);
    touched.add(route);
    journal.add(Edit.REMOVED, activity, before, routes.arc(before), routes.arc(activity));
    unlink(activity, routes.leg(route, before, routes.next(activity)));
  }

  /** Removes the reloads of a route that begin or end no trip. */
  public void removeEmptyTrips(int route) {
    for (int node = reloads.nextNeedless(routes.next(routes.head(route))); node >= 0; ) {
      int next = routes.next(node);
      remove(node);
      node = reloads.nextNeedless(next);
    }
  }

  /** Puts a removed stop or a spare reload after a node. */
  public void insert(int activity, int after) {
    int route = routes.routeOf(after);
    touched.add(route);
    journal.add(Edit.INSERTED, activity, after, routes.arc(after), 0);
    double arcOut = routes.leg(route, activity, routes.next(after));
    link(activity, after, routes.leg(route, after, activity), arcOut);
  }

  /** Makes an unassigned stop a removed one, or a removed stop an unassigned one. */
  public void mark(int stop, int status) {
    journal.add(Edit.MARKED, stop, routes.routeOf(stop), 0, 0);
    setStatus(stop, status);
  }

  /** Reverses the activities that lie strictly between two nodes of one route. */
  public void reverseBetween(int before, int after) {
    touched.add(routes.routeOf(before));
    journal.add(Edit.REVERSED, before, after, 0, 0);
    routes.reverseBetween(before, after);
  }

  /** Exchanges the activities that follow two nodes of different routes. */
  public void exchangeTails(int a, int b) {
    touched.add(routes.routeOf(a));
    touched.add(routes.routeOf(b));
    journal.add(Edit.EXCHANGED, a, b, 0, 0);
    exchange(a, b);
  }

  /** Gives a route another vehicle. The caller sees to it that the move overdraws no type. */
  public void retype(int route, int type) {
    touched.add(route);
    journal.add(Edit.RETYPED, route, routes.type(route), 0, 0);
    setType(route, type);
  }

  public void keep() {
    recountTouched();
    endMove();
  }

  public void undo() {
    boolean rearranged = false;
    for (int i = journal.size() - 1; i >= 0; i--) {
      Journal.Entry entry = journal.get(i);
      if (entry.edit == Edit.REMOVED) {
        link(entry.first, entry.second, entry.firstArc, entry.secondArc);
      } else if (entry.edit == Edit.INSERTED) {
        unlink(entry.first, entry.firstArc);
      } else {
        undoOther(entry);
        rearranged |= entry.edit != Edit.MARKED && i > 0;
      }
    }
    if (rearranged) {
      // Positions were counted before all activities were back in their places.
      recountTouched();
    }
    endMove();
  }

  private void undoOther(Journal.Entry entry) {
    switch (entry.edit) {
      case REVERSED -> routes.reverseBetween(entry.first, entry.second);
      case EXCHANGED -> exchange(entry.first, entry.second);
      case RETYPED -> setType(entry.first, entry.second);
      default -> setStatus(entry.first, entry.second);
    }
  }

  private void recountTouched() {
    for (int i = 0; i < touched.size(); i++) {
      routes.recount(touched.get(i));
    }
  }

  private void endMove() {
    for (int i = 0; i < touched.size(); i++) {
      if (routes.size(touched.get(i)) == 0) {
        freeSlots.add(touched.get(i));
      }
    }
    touched.clear();
    journal.clear();
    openingBarred = false;
    reloads.endMove();
  }

  private void load(Route route) {
    int slot = slotsInUse++;
    routes.clear(slot, route.vehicleType());
    int lockedLength =
        lockedLengths.isEmpty()
            ? 0
            : lockedLengths.getOrDefault(route.firstStop(routes.data().problem()), 0);
    int last = routes.head(slot);
    for (int i = 0; i < route.size(); i++) {
      int node = route.activity(i);
      if (routes.isStop(node)) {
        stops[stopCount++] = node;
      } else {
        node = reloads.at(node);
        reloads.taken(node);
      }
      routes.insert(
          node, last, routes.leg(slot, last, node), routes.leg(slot, node, routes.tail(slot)));
      routes.setLocked(node, i < lockedLength);
      last = node;
    }
    routes.recount(slot);
  }

  private void link(int activity, int after, double arcIn, double arcOut) {
    int route = routes.routeOf(after);
    if (routes.size(route) == 0) {
      addSpare(route, -1);
      freeSlots.remove(route);
    }
    routes.insert(activity, after, arcIn, arcOut);
    if (!routes.isStop(activity)) {
      reloads.taken(activity);
    }
  }

  private void unlink(int activity, double bridge) {
    int route = routes.routeOf(activity);
    routes.remove(activity, bridge);
    if (routes.size(route) == 0) {
      addSpare(route, 1);
    }
    if (!routes.isStop(activity)) {
      reloads.removed(activity);
    }
  }

  private void exchange(int a, int b) {
    countVehicle(routes.routeOf(a), 1);
    countVehicle(routes.routeOf(b), 1);
    routes.exchangeTails(a, b);
    countVehicle(routes.routeOf(a), -1);
    countVehicle(routes.routeOf(b), -1);
  }

  private void setType(int route, int type) {
    countVehicle(route, 1);
    routes.retype(route, type);
    countVehicle(route, -1);
  }

  private void countVehicle(int route, int change) {
    if (routes.size(route) > 0) {
      addSpare(route, change);
      freeSlots.remove(route);
    }
  }

  private void addSpare(int route, int change) {
    setSpare(routes.type(route), spare[routes.type(route)] + change);
    spareRoutes += change;
  }

  private void setSpare(int type, int count) {
    spare[type] = count;
    if (count > 0 || !manyTypesAreTaken) {
      typesToOpen.add(type);
    } else {
      typesToOpen.remove(type);
    }
  }

  private void setStatus(int stop, int status) {
    routes.mark(stop, status);
    if (status == LinkedRoutes.UNASSIGNED) {
      unassigned.add(stop);
    } else {
      unassigned.remove(stop);
    }
  }
}
