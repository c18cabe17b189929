package io.routestream.solver.search.routes;

import io.routestream.solver.model.Feature;
import io.routestream.solver.model.Route;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Set;

/**
 * Routes as doubly linked lists. The first nodes are the stops, and the next are reloads, each of
 * which may stand at any reload place. Above these activities, each route has a head and a tail
 * node of its own, where its vehicle starts and ends. Only {@link RouteEditor} changes them.
 */
public final class LinkedRoutes {
  /** The route of a stop that another thread or region holds. */
  public static final int ELSEWHERE = -3;

  /** The route of a stop that is left out. */
  public static final int UNASSIGNED = -2;

  /** The route of a stop in the middle of a move, and of a reload that is not in use. */
  public static final int REMOVED = -1;

  /** With no other feature, there is no constraint to keep {@link IntactEnds} for. */
  private static final Set<Feature> UNCONSTRAINED =
      EnumSet.of(Feature.ASYMMETRY, Feature.LIMITED_FLEET, Feature.WARM_START);

  private final SearchData data;
  private final int stopCount;
  private final int activityCount;
  private final boolean lengthsDiffer;
  private final boolean hasShipments;
  private final boolean tracksEdits;
  private final IntactEnds intactEnds;
  private final int[] next;
  private final int[] previous;
  private final int[] routeOf;
  private final int[] site;
  private final double[] arc;
  private final int[] position;
  private final long[] loadThrough;
  private final int[] shipmentsOnBoard;
  private final boolean[] locked;
  private final int[] type;
  private final int[] size;
  private final long[] load;
  private final double[] length;
  private final long[] capacity;
  private final double[] perLength;
  private final LegTable[] lengths;

  LinkedRoutes(SearchData data, int routeSlots) {
    this.data = data;
    stopCount = data.stopCount();
    activityCount = data.activityCount();
    lengthsDiffer = !data.legs().sameLengthsForAll();
    hasShipments = data.has(Feature.SHIPMENTS);
    tracksEdits = !data.hasOnly(UNCONSTRAINED);
    int nodes = activityCount + 2 * routeSlots;
    next = new int[nodes];
    previous = new int[nodes];
    routeOf = new int[nodes];
    site = new int[nodes];
    arc = new double[nodes];
    position = new int[nodes];
    loadThrough = new long[nodes];
    shipmentsOnBoard = new int[hasShipments ? nodes : 0];
    locked = new boolean[nodes];
    type = new int[routeSlots];
    size = new int[routeSlots];
    load = new long[routeSlots];
    length = new double[routeSlots];
    capacity = new long[routeSlots];
    perLength = new double[routeSlots];
    lengths = new LegTable[routeSlots];
    Arrays.setAll(site, node -> node);
    Arrays.setAll(routeOf, node -> isActivity(node) ? ELSEWHERE : (node - activityCount) / 2);

    intactEnds = new IntactEnds(this, tracksEdits ? nodes : 0, routeSlots);
  }

  public SearchData data() {
    return data;
  }

  public IntactEnds intactEnds() {
    return intactEnds;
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

  /** Whether the node is a stop or a reload. */
  public boolean isActivity(int node) {
    return node < activityCount;
  }

  public boolean isReload(int node) {
    return isActivity(node) && !isStop(node);
  }

  public int head(int route) {
    return activityCount + 2 * route;
  }

  public int tail(int route) {
    return activityCount + 2 * route + 1;
  }

  public int next(int node) {
    return next[node];
  }

  public int previous(int node) {
    return previous[node];
  }

  /** The node's route; negative for an activity on none. */
  public int routeOf(int node) {
    return routeOf[node];
  }

  /** Which of the problem's nodes this is, or {@code Travel.OPEN}. */
  public int site(int node) {
    return site[node];
  }

  /** The lengths of legs, between sites, for the route's vehicle. */
  public LegTable lengths(int route) {
    return lengths[route];
  }

  /** The length of the leg between two nodes, for a route's vehicle. */
  public double leg(int route, int from, int to) {
    return lengths[route].between(site[from], site[to]);
  }

  /** The length of the leg from a node to the next. */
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

  /** Whether the node is part of a locked beginning, so that nothing up to it may change. */
  public boolean isLocked(int node) {
    return locked[node];
  }

  /**
   * Whether what follows a node may go to another vehicle without breaking a lock or dividing a
   * shipment. Stale on routes that a move has touched.
   */
  public boolean canCutAfter(int node) {
    return !locked[next[node]] && (!hasShipments || shipmentsOnBoard[node] == 0);
  }

  public int type(int route) {
    return type[route];
  }

  /** The number of activities. */
  public int size(int route) {
    return size[route];
  }

  /** The route's demand in the tightest dimension. */
  public long load(int route) {
    return load[route];
  }

  /** How much more demand the route can take in the tightest dimension; negative if overloaded. */
  public long room(int route) {
    return capacity[route] - load[route];
  }

  /** What one unit of length costs on the route. */
  public double perLength(int route) {
    return perLength[route];
  }

  /** From head to tail, even when the route is empty. */
  public double length(int route) {
    return length[route];
  }

  /** The first stop that has at least {@code earlier} activities before it, or else the last. */
  public int stopAt(int route, int earlier) {
    int stop = next[head(route)];
    for (int i = 0, node = stop; isActivity(node); i++, node = next[node]) {
      stop = isStop(node) ? node : stop;
      if (i >= earlier && isStop(node)) {
        break;
      }
    }
    return stop;
  }

  /** The head or the reload at which a node's trip begins. Walks the trip. */
  public int tripStart(int node) {
    int start = node;
    while (isStop(start)) {
      start = previous[start];
    }
    return start;
  }

  public Route toRoute(int route) {
    int[] sites = new int[size[route]];
    for (int i = 0, node = next[head(route)]; i < sites.length; i++, node = next[node]) {
      sites[i] = site[node];
    }
    return new Route(type[route], sites);
  }

  void mark(int activity, int status) {
    routeOf[activity] = status;
  }

  void setLocked(int activity, boolean isLocked) {
    locked[activity] = isLocked;
  }

  void setSite(int reload, int placeNode) {
    site[reload] = placeNode;
  }

  void clear(int route, int vehicleType) {
    link(head(route), tail(route), 0);
    retype(route, vehicleType);
  }

  void retype(int route, int vehicleType) {
    type[route] = vehicleType;
    capacity[route] = data.capacity(vehicleType);
    perLength[route] = data.legs().perLength(vehicleType);
    lengths[route] = data.legs().lengths(vehicleType);
    site[head(route)] = data.type(vehicleType).start();
    site[tail(route)] = data.type(vehicleType).end();
    join(route, head(route), next[head(route)]);
    join(route, previous[tail(route)], tail(route));
    rearranged(route);
  }

  /** Puts an activity after a node, given the lengths of the two legs that this makes. */
  void insert(int activity, int after, double arcIn, double arcOut) {
    int route = routeOf[after];
    if (tracksEdits) {
      intactEnds.inserted(route, after, activity, next[after]);
    }
    length[route] += arcIn + arcOut - arc[after];
    link(activity, next[after], arcOut);
    link(after, activity, arcIn);
    routeOf[activity] = route;
    load[route] += data.demand(activity);
    size[route]++;
  }

  /** Takes an activity off its route, given the length of the leg that closes the gap. */
  void remove(int activity, double bridge) {
    int route = routeOf[activity];
    if (tracksEdits) {
      intactEnds.edited(route, previous[activity], next[activity]);
    }
    length[route] += bridge - arc[previous[activity]] - arc[activity];
    link(previous[activity], next[activity], bridge);
    routeOf[activity] = REMOVED;
    load[route] -= data.demand(activity);
    size[route]--;
  }

  /** Reverses the activities that lie strictly between two nodes of one route. */
  void reverseBetween(int before, int after) {
    int route = routeOf[before];
    int last = before;
    for (int node = previous[after]; node != before; ) {
      int earlier = previous[node];
      join(route, last, node);
      last = node;
      node = earlier;
    }
    join(route, last, after);
    rearranged(route);
  }

  /** Exchanges the activities that follow two nodes of different routes. Its own inverse. */
  void exchangeTails(int a, int b) {
    int routeA = routeOf[a];
    int routeB = routeOf[b];
    int firstA = next[a];
    int lastA = previous[tail(routeA)];
    attach(routeA, a, next[b], previous[tail(routeB)]);
    attach(routeB, b, firstA, lastA);
    rearranged(routeA);
    rearranged(routeB);
  }

  /** Sums a route up afresh, which also keeps rounding errors from piling up. */
  void recount(int route) {
    int count = 0;
    long carried = 0;
    double driven = arc[head(route)];
    for (int node = next[head(route)]; isActivity(node); node = next[node]) {
      carried += data.demand(node);
      driven += arc[node];
      routeOf[node] = route;
      position[node] = ++count;
      loadThrough[node] = carried;
    }
    position[tail(route)] = count + 1;
    size[route] = count;
    load[route] = carried;
    length[route] = driven;
    if (hasShipments) {
      countShipments(route);
    }
  }

  private void countShipments(int route) {
    int onBoard = 0;
    for (int node = next[head(route)]; isActivity(node); node = next[node]) {
      if (data.partner(node) != SearchData.NO_PARTNER) {
        onBoard += data.isDelivery(node) ? -1 : 1;
      }
      shipmentsOnBoard[node] = onBoard;
    }
  }

  private void rearranged(int route) {
    for (int node = head(route); lengthsDiffer && node != tail(route); node = next[node]) {
      arc[node] = leg(route, node, next[node]);
    }
    recount(route);
    intactEnds.rearranged(route);
  }

  private void attach(int route, int node, int first, int last) {
    if (isActivity(first)) {
      join(route, node, first);
      join(route, last, tail(route));
    } else {
      join(route, node, tail(route));
    }
  }

  private void join(int route, int from, int to) {
    link(from, to, leg(route, from, to));
  }

  private void link(int from, int to, double legLength) {
    next[from] = to;
    previous[to] = from;
    arc[from] = legLength;
  }
}
