package io.routestream.solver.search.tours;

import io.routestream.solver.model.Route;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Edits the {@link Tours} of one {@link Part}. A move is a run of edits that ends with {@link
 * #keep()} or {@link #undo()}, both of which take time only for what was touched.
 */
public final class Editor {
  private static final int REMOVED = 0;
  private static final int INSERTED = 1;
  private static final int MARKED = 2;
  private static final int REVERSED = 3;
  private static final int EXCHANGED = 4;
  private static final int RETYPED = 5;

  /** Slots beyond one for each stop, for routes opened while emptied ones are not yet free. */
  private static final int EXTRA_SLOTS = 64;

  private final Tours tours;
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

  public Editor(Terrain terrain) {
    long fleet = terrain.problem().vehicleTypes().stream().mapToLong(type -> type.count()).sum();
    int slots = (int) Math.min(fleet, terrain.stopCount()) + EXTRA_SLOTS;
    tours = new Tours(terrain, slots);
    spare = new int[terrain.typeCount()];
    stops = new int[terrain.stopCount()];
    touched = new IndexSet(slots);
    freeSlots = new IndexSet(slots);
    unassigned = new IndexSet(terrain.stopCount());
  }

  public Tours tours() {
    return tours;
  }

  /** Replaces the part in hand. Its routes take the first slots, in order. */
  public void load(Part part) {
    for (int i = 0; i < stopCount; i++) {
      tours.mark(stops[i], Tours.ELSEWHERE);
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
              setState(stop, Tours.UNASSIGNED);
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
  public Part freeze() {
    List<Route> routes =
        IntStream.range(0, slotsInUse)
            .filter(r -> tours.size(r) > 0)
            .mapToObj(tours::freeze)
            .toList();
    return new Part(routes, unassigned.toArray(), spares());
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
      if (slotsInUse == tours.routeSlots()) {
        return -1;
      }
      tours.clear(slotsInUse, type);
      freeSlots.add(slotsInUse++);
    }
    int route = freeSlots.get(0);
    if (tours.type(route) != type) {
      tours.retype(route, type);
    }
    return route;
  }

  /** Lifts a stop off its route. */
  public void remove(int stop) {
    int before = tours.previous(stop);
    touched.add(tours.routeOf(stop));
    journal(REMOVED, stop, before, tours.arc(before), tours.arc(stop));
    unlink(stop, tours.distance(before, tours.next(stop)));
  }

  /** Puts a lifted stop after a node. */
  public void insert(int stop, int after) {
    touched.add(tours.routeOf(after));
    journal(INSERTED, stop, after, tours.arc(after), 0);
    link(stop, after, tours.distance(after, stop), tours.distance(stop, tours.next(after)));
  }

  /** Lifts an unassigned stop, or leaves a lifted one unassigned. */
  public void mark(int stop, int state) {
    journal(MARKED, stop, tours.routeOf(stop), 0, 0);
    setState(stop, state);
  }

  /** Reverses the stops that lie strictly between two nodes of one route. */
  public void reverseBetween(int before, int after) {
    touched.add(tours.routeOf(before));
    journal(REVERSED, before, after, 0, 0);
    tours.reverseBetween(before, after);
  }

  /** Exchanges the stops that follow two nodes of different routes. */
  public void exchangeTails(int a, int b) {
    touched.add(tours.routeOf(a));
    touched.add(tours.routeOf(b));
    journal(EXCHANGED, a, b, 0, 0);
    exchange(a, b);
  }

  /**
   * Gives a route another vehicle. The caller sees to it that the move leaves no type overdrawn.
   */
  public void retype(int route, int type) {
    touched.add(route);
    journal(RETYPED, route, tours.type(route), 0, 0);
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
        case REVERSED -> tours.reverseBetween(a, b);
        case EXCHANGED -> exchange(a, b);
        default -> {
          setType(a, b);
          retyped = true;
        }
      }
    }
    if (retyped) {
      // Positions were counted while stops were lifted.
      recountTouched();
    }
    endMove();
  }

  private void recountTouched() {
    for (int i = 0; i < touched.size(); i++) {
      tours.recount(touched.get(i));
    }
  }

  private void endMove() {
    for (int i = 0; i < touched.size(); i++) {
      if (tours.size(touched.get(i)) == 0) {
        freeSlots.add(touched.get(i));
      }
    }
    touched.clear();
    journalEnd = 0;
  }

  private void load(Route route) {
    int slot = slotsInUse++;
    tours.clear(slot, route.vehicleType());
    int last = tours.head(slot);
    for (int i = 0; i < route.size(); i++) {
      int stop = route.stop(i);
      stops[stopCount++] = stop;
      tours.insert(stop, last, tours.distance(last, stop), tours.distance(stop, tours.tail(slot)));
      last = stop;
    }
    tours.recount(slot);
  }

  private void link(int stop, int after, double arcIn, double arcOut) {
    int route = tours.routeOf(after);
    if (tours.size(route) == 0) {
      spare[tours.type(route)]--;
      freeSlots.remove(route);
    }
    tours.insert(stop, after, arcIn, arcOut);
  }

  private void unlink(int stop, double bridge) {
    int route = tours.routeOf(stop);
    tours.remove(stop, bridge);
    if (tours.size(route) == 0) {
      spare[tours.type(route)]++;
    }
  }

  private void exchange(int a, int b) {
    countVehicle(tours.routeOf(a), 1);
    countVehicle(tours.routeOf(b), 1);
    tours.exchangeTails(a, b);
    countVehicle(tours.routeOf(a), -1);
    countVehicle(tours.routeOf(b), -1);
  }

  private void setType(int route, int type) {
    countVehicle(route, 1);
    tours.retype(route, type);
    countVehicle(route, -1);
  }

  private void countVehicle(int route, int change) {
    if (tours.size(route) > 0) {
      spare[tours.type(route)] += change;
      freeSlots.remove(route);
    }
  }

  private void setState(int stop, int state) {
    tours.mark(stop, state);
    if (state == Tours.UNASSIGNED) {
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
