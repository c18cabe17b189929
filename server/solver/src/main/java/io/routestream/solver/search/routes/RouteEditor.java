package io.routestream.solver.search.routes;

import io.routestream.solver.model.Route;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Edits the {@link LinkedRoutes} of one {@link Subproblem}. A move is a run of edits that ends with
 * {@link #keep()} or {@link #undo()}, both of which take time only for what was touched.
 */
public final class RouteEditor {
  private static final int REMOVED = 0;
  private static final int INSERTED = 1;
  private static final int MARKED = 2;
  private static final int REVERSED = 3;
  private static final int EXCHANGED = 4;
  private static final int RETYPED = 5;

  /** Slots beyond one for each stop, for routes opened while emptied ones are not yet free. */
  private static final int EXTRA_SLOTS = 64;

  private final LinkedRoutes routes;
  private final int[] spare;
  private final int[] stops;
  private final IndexSet touched;
  private final IndexSet freeSlots;
  private final IndexSet unassigned;
  private int stopCount;
  private int slotsInUse;

  // The journal: each edit's kind and two operands, and the two arc lengths that undo it.
  private int[] edits = new int[3 * 64];
  private double[] arcs = new double[3 * 64];
  private int journalEnd;

  public RouteEditor(SearchData data) {
    long fleet = data.problem().vehicleTypes().stream().mapToLong(type -> type.count()).sum();
    int slots = (int) Math.min(fleet, data.stopCount()) + EXTRA_SLOTS;
    routes = new LinkedRoutes(data, slots);
    spare = new int[data.typeCount()];
    stops = new int[data.stopCount()];
    touched = new IndexSet(slots);
    freeSlots = new IndexSet(slots);
    unassigned = new IndexSet(data.stopCount());
  }

  public LinkedRoutes routes() {
    return routes;
  }

  /** Replaces the part in hand. Its routes take the first slots, in order. */
  public void load(Subproblem part) {
    for (int i = 0; i < stopCount; i++) {
      routes.mark(stops[i], LinkedRoutes.ELSEWHERE);
    }
    stopCount = 0;
    slotsInUse = 0;
    freeSlots.clear();
    unassigned.clear();
    Arrays.setAll(spare, part::spare);
    part.routes().forEach(this::load);
    part.unassigned()
        .forEach(
            stop -> {
              stops[stopCount++] = stop;
              setState(stop, LinkedRoutes.UNASSIGNED);
            });
    Arrays.sort(stops, 0, stopCount);
  }

  /** How many stops the part has, on routes or not. */
  public int stopCount() {
    return stopCount;
  }

  /** The part's stops by rising number, so that with coordinates consecutive ones lie close. */
  public int stop(int index) {
    return stops[index];
  }

  /** Every route is in a slot below this; some of those slots may be empty. */
  public int slotsInUse() {
    return slotsInUse;
  }

  /** How many more routes of a type may be opened. */
  public int spare(int type) {
    return spare[type];
  }

  /** A copy of {@link #spare} for all types. */
  public int[] spares() {
    return spare.clone();
  }

  /** The part as it stands, feasible or not. */
  public Subproblem freeze() {
    List<Route> driven =
        IntStream.range(0, slotsInUse)
            .filter(r -> routes.size(r) > 0)
            .mapToObj(routes::freeze)
            .toList();
    return new Subproblem(driven, unassigned.toArray(), spares());
  }

  /** The routes that the move in progress has touched. Read-only. */
  public IndexSet touched() {
    return touched;
  }

  /** The part's unassigned stops. Read-only. */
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

  /** Removes a stop off its route. */
  public void remove(int stop) {
    int before = routes.previous(stop);
    touched.add(routes.routeOf(stop));
    journal(REMOVED, stop, before, routes.arc(before), routes.arc(stop));
    unlink(stop, routes.distance(before, routes.next(stop)));
  }

  /** Puts a removed stop after a node. */
  public void insert(int stop, int after) {
    touched.add(routes.routeOf(after));
    journal(INSERTED, stop, after, routes.arc(after), 0);
    link(stop, after, routes.distance(after, stop), routes.distance(stop, routes.next(after)));
  }

  /** Removes an unassigned stop, or leaves a removed one unassigned. */
  public void mark(int stop, int status) {
    journal(MARKED, stop, routes.routeOf(stop), 0, 0);
    setState(stop, status);
  }

  /** Reverses the stops that lie strictly between two nodes of one route. */
  public void reverseBetween(int before, int after) {
    touched.add(routes.routeOf(before));
    journal(REVERSED, before, after, 0, 0);
    routes.reverseBetween(before, after);
  }

  /** Exchanges the stops that follow two nodes of different routes. */
  public void exchangeTails(int a, int b) {
    touched.add(routes.routeOf(a));
    touched.add(routes.routeOf(b));
    journal(EXCHANGED, a, b, 0, 0);
    exchange(a, b);
  }

  /**
   * Gives a route another vehicle. The caller sees to it that the move leaves no type overdrawn.
   */
  public void retype(int route, int type) {
    touched.add(route);
    journal(RETYPED, route, routes.type(route), 0, 0);
    setType(route, type);
  }

  public void keep() {
    recountTouched();
    endMove();
  }

  public void undo() {
    boolean retyped = false;
    for (int at = journalEnd - 3; at >= 0; at -= 3) {
      int a = edits[at + 1];
      int b = edits[at + 2];
      switch (edits[at]) {
        case REMOVED -> link(a, b, arcs[at], arcs[at + 1]);
        case INSERTED -> unlink(a, arcs[at]);
        case MARKED -> setState(a, b);
        case REVERSED -> routes.reverseBetween(a, b);
        case EXCHANGED -> exchange(a, b);
        default -> {
          setType(a, b);
          retyped = true;
        }
      }
    }
    if (retyped) {
      // Positions were counted while stops were removed.
      recountTouched();
    }
    endMove();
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
    journalEnd = 0;
  }

  private void load(Route route) {
    int slot = slotsInUse++;
    routes.clear(slot, route.vehicleType());
    int last = routes.head(slot);
    for (int i = 0; i < route.size(); i++) {
      int stop = route.activity(i);
      stops[stopCount++] = stop;
      routes.insert(
          stop, last, routes.distance(last, stop), routes.distance(stop, routes.tail(slot)));
      last = stop;
    }
    routes.recount(slot);
  }

  private void link(int stop, int after, double arcIn, double arcOut) {
    int route = routes.routeOf(after);
    if (routes.size(route) == 0) {
      spare[routes.type(route)]--;
      freeSlots.remove(route);
    }
    routes.insert(stop, after, arcIn, arcOut);
  }

  private void unlink(int stop, double bridge) {
    int route = routes.routeOf(stop);
    routes.remove(stop, bridge);
    if (routes.size(route) == 0) {
      spare[routes.type(route)]++;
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
      spare[routes.type(route)] += change;
      freeSlots.remove(route);
    }
  }

  private void setState(int stop, int status) {
    routes.mark(stop, status);
    if (status == LinkedRoutes.UNASSIGNED) {
      unassigned.add(stop);
    } else {
      unassigned.remove(stop);
    }
  }

  private void journal(int kind, int a, int b, double firstArc, double secondArc) {
    if (journalEnd == edits.length) {
      edits = Arrays.copyOf(edits, 2 * journalEnd);
      arcs = Arrays.copyOf(arcs, 2 * journalEnd);
    }
    edits[journalEnd] = kind;
    edits[journalEnd + 1] = a;
    edits[journalEnd + 2] = b;
    arcs[journalEnd] = firstArc;
    arcs[journalEnd + 1] = secondArc;
    journalEnd += 3;
  }
}
