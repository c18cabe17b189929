package io.routestream.solver.search.routes;

import io.routestream.solver.model.Route;
import java.util.Arrays;

/**
 * Routes as doubly linked lists. Nodes below the stop count are stops; above it, each route has a
 * head and a tail node of its own, which stand where its vehicle starts and ends. Only {@link
 * RouteEditor} changes them.
 */
public final class LinkedRoutes {
  /** The route of a stop that another thread or region holds. */
  public static final int ELSEWHERE = -3;

  /** The route of a stop that is left out. */
  public static final int UNASSIGNED = -2;

  /** The route of a stop in the middle of a move. */
  public static final int REMOVED = -1;

  private final SearchData data;
  private final Lengths lengths;
  private final int stopCount;
  private final int[] next;
  private final int[] previous;
  private final int[] routeOf;
  private final int[] site;
  private final double[] arc;
  private final int[] position;
  private final long[] loadThrough;
  private final int[] type;
  private final int[] size;
  private final long[] load;
  private final double[] length;
  private final long[] capacity;
  private final double[] perDistance;

  LinkedRoutes(SearchData data, int routeSlots) {
    this.data = data;
    lengths = data.lengths();
    stopCount = data.stopCount();
    int nodes = stopCount + 2 * routeSlots;
    next = new int[nodes];
    previous = new int[nodes];
    routeOf = new int[nodes];
    site = new int[nodes];
    arc = new double[nodes];
    position = new int[nodes];
    loadThrough = new long[nodes];
    type = new int[routeSlots];
    size = new int[routeSlots];
    load = new long[routeSlots];
    length = new double[routeSlots];
    capacity = new long[routeSlots];
    perDistance = new double[routeSlots];
    Arrays.setAll(site, node -> node);
    Arrays.setAll(routeOf, node -> isStop(node) ? ELSEWHERE : (node - stopCount) / 2);
  }

  public SearchData data() {
    return data;
  }

  public int nodeCount() {
    return next.length;
  }

  public int routeSlots() {
    return type.length;
  }

  public boolean isStop(int node) {
    return node < stopCount;
  }

  public int head(int route) {
    return stopCount + 2 * route;
  }

  public int tail(int route) {
    return stopCount + 2 * route + 1;
  }

  public int next(int node) {
    return next[node];
  }

  public int previous(int node) {
    return previous[node];
  }

  /** The node's route; negative for a stop on none. */
  public int routeOf(int node) {
    return routeOf[node];
  }

  /** Which of the problem's nodes this is, or {@code Travel.OPEN}. */
  public int site(int node) {
    return site[node];
  }

  public double distance(int from, int to) {
    return lengths.between(site[from], site[to]);
  }

  /** The distance from a node to the next. */
  public double arc(int node) {
    return arc[node];
  }

  /** The node's place on its route, with the head at 0. Stale on routes that a move has touched. */
  public int position(int node) {
    return position[node];
  }

  /** The demand up to and including a node. Stale on routes that a move has touched. */
  public long loadThrough(int node) {
    return loadThrough[node];
  }

  public int type(int route) {
    return type[route];
  }

  public int size(int route) {
    return size[route];
  }

  /** The route's demand in the first load dimension. */
  public long load(int route) {
    return load[route];
  }

  /** How much more the route can carry in the first load dimension; negative if overloaded. */
  public long room(int route) {
    return capacity[route] - load[route];
  }

  /** What one unit of distance costs on the route. */
  public double perDistance(int route) {
    return perDistance[route];
  }

  /** From head to tail, even when the route is empty. */
  public double length(int route) {
    return length[route];
  }

  /** The stop that has {@code earlier} stops before it on a route. Walks the route. */
  public int stopAt(int route, int earlier) {
    int stop = next[head(route)];
    for (int i = 0; i < earlier; i++) {
      stop = next[stop];
    }
    return stop;
  }

  public Route freeze(int route) {
    int[] stops = new int[size[route]];
    for (int i = 0, stop = next[head(route)]; i < stops.length; i++, stop = next[stop]) {
      stops[i] = stop;
    }
    return new Route(type[route], stops);
  }

  void mark(int stop, int state) {
    routeOf[stop] = state;
  }

  void clear(int route, int vehicleType) {
    link(head(route), tail(route), 0);
    retype(route, vehicleType);
  }

  void retype(int route, int vehicleType) {
    type[route] = vehicleType;
    capacity[route] = data.type(vehicleType).capacity().get(0);
    perDistance[route] = data.type(vehicleType).costs().perDistance();
    site[head(route)] = data.type(vehicleType).start();
    site[tail(route)] = data.type(vehicleType).end();
    link(head(route), next[head(route)]);
    link(previous[tail(route)], tail(route));
    recount(route);
  }

  /** Puts a stop after a node, given the lengths of the two arcs that this makes. */
  void insert(int stop, int after, double arcIn, double arcOut) {
    int route = routeOf[after];
    length[route] += arcIn + arcOut - arc[after];
    link(stop, next[after], arcOut);
    link(after, stop, arcIn);
    routeOf[stop] = route;
    load[route] += data.demand(stop);
    size[route]++;
  }

  /** Removes a stop off its route, given the length of the arc that closes the gap. */
  void remove(int stop, double bridge) {
    int route = routeOf[stop];
    length[route] += bridge - arc[previous[stop]] - arc[stop];
    link(previous[stop], next[stop], bridge);
    routeOf[stop] = REMOVED;
    load[route] -= data.demand(stop);
    size[route]--;
  }

  /** Reverses the stops that lie strictly between two nodes of one route. */
  void reverseBetween(int before, int after) {
    int last = before;
    for (int stop = previous[after]; stop != before; ) {
      int earlier = previous[stop];
      link(last, stop);
      last = stop;
      stop = earlier;
    }
    link(last, after);
    recount(routeOf[before]);
  }

  /** Exchanges the stops that follow two nodes of different routes. Its own inverse. */
  void exchangeTails(int a, int b) {
    int routeA = routeOf[a];
    int routeB = routeOf[b];
    int firstA = next[a];
    int lastA = previous[tail(routeA)];
    attach(a, next[b], previous[tail(routeB)], tail(routeA));
    attach(b, firstA, lastA, tail(routeB));
    recount(routeA);
    recount(routeB);
  }

  /** Sums a route up afresh, which also keeps rounding errors from piling up. */
  void recount(int route) {
    int count = 0;
    long carried = 0;
    double driven = arc[head(route)];
    for (int stop = next[head(route)]; isStop(stop); stop = next[stop]) {
      carried += data.demand(stop);
      driven += arc[stop];
      routeOf[stop] = route;
      position[stop] = ++count;
      loadThrough[stop] = carried;
    }
    position[tail(route)] = count + 1;
    size[route] = count;
    load[route] = carried;
    length[route] = driven;
  }

  private void attach(int node, int first, int last, int tail) {
    if (isStop(first)) {
      link(node, first);
      link(last, tail);
    } else {
      link(node, tail);
    }
  }

  private void link(int from, int to) {
    link(from, to, distance(from, to));
  }

  private void link(int from, int to, double distance) {
    next[from] = to;
    previous[to] = from;
    arc[from] = distance;
  }
}
