package io.routestream.solver.search.operators;

import io.routestream.solver.model.Feature;
import io.routestream.solver.model.Route;
import io.routestream.solver.search.routes.LinkedRoutes;
import io.routestream.solver.search.routes.RouteEditor;
import io.routestream.solver.search.routes.SearchData;
import io.routestream.solver.search.state.Absences;
import io.routestream.solver.search.state.SearchState;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;

/** Builds a plan up from unassigned requests, by steps that each leave it feasible. */
public final class Construction {
  private static final double ANY_COST = Double.POSITIVE_INFINITY;

  private final SearchState state;
  private final Absences absences;
  private final RouteEditor editor;
  private final LinkedRoutes routes;
  private final SearchData data;
  private final GreedyInsertion insertion;

  /** The state's cycle must not be a relaxed one. */
  public Construction(SearchState state, Rng rng) {
    this.state = state;
    absences = state.absences();
    editor = state.editor();
    routes = editor.routes();
    data = routes.data();
    insertion = new GreedyInsertion(state, rng);
  }

  /** Adds a stop's request, if it is unassigned, in its cheapest place that is worth the cost. */
  public void insert(int stop) {
    if (routes.routeOf(stop) != LinkedRoutes.UNASSIGNED) {
      return;
    }
    int request = data.request(stop);
    boolean required = absences.required(request);
    absences.takeUp(request);
    if (!insertion.place(request, absences.cost(request), true)) {
      state.undo();
    } else if (!state.keepIfFeasible(required ? ANY_COST : 0) && required) {
      // The place was chosen by an estimate, which may miss a long wait.
      serveAlone(request);
    }
  }

  /**
   * Adds as much of an earlier route as is unassigned and still fits: after the locked beginning
   * that it shares, or else on a spare vehicle of its type.
   */
  public void adopt(Route earlier) {
    int[] activities = withWholeShipments(earlier);
    int first = Arrays.stream(activities).filter(routes::isStop).findFirst().orElse(-1);
    if (first < 0) {
      return;
    }
    int route = routes.routeOf(first);
    if (append(route, earlier.vehicleType(), activities) >= 0) {
      return;
    }
    // Piece by piece, where a piece ends with a stop after which no shipment is on board.
    int onBoard = 0;
    for (int from = 0, to = 1; to <= activities.length; to++) {
      int last = activities[to - 1];
      if (routes.isStop(last) && data.partner(last) != SearchData.NO_PARTNER) {
        onBoard += data.isDelivery(last) ? -1 : 1;
      }
      if (onBoard == 0 && routes.isStop(last)) {
        int[] piece = Arrays.copyOfRange(activities, from, to);
        route = Math.max(route, append(route, earlier.vehicleType(), piece));
        from = to;
      }
    }
  }

  private void serveAlone(int request) {
    int partner = data.partner(request);
    int[] stops =
        partner == SearchData.NO_PARTNER ? new int[] {request} : new int[] {request, partner};
    for (int type = 0; type < data.typeCount(); type++) {
      if (append(-1, type, stops) >= 0) {
        return;
      }
    }
  }

  /** A route's activities, without the shipments that it does not pick up and then deliver. */
  private int[] withWholeShipments(Route route) {
    if (!data.has(Feature.SHIPMENTS)) {
      return route.activities();
    }
    Set<Integer> seen = new HashSet<>();
    Set<Integer> whole = new HashSet<>();
    for (int activity : route.activities()) {
      if (routes.isStop(activity)
          && data.isDelivery(activity)
          && seen.contains(data.partner(activity))) {
        whole.add(data.request(activity));
      }
      seen.add(activity);
    }
    return Arrays.stream(route.activities())
        .filter(a -> data.problem().shipmentOf(a) == null || whole.contains(data.request(a)))
        .toArray();
  }

  /**
   * Appends activities to a route, or to a new one if that is negative. Those that are locked on it
   * are passed over. Returns the route, or -1 on failure.
   */
  private int append(int existing, int type, int[] activities) {
    int route = existing >= 0 || !editor.mayOpen(type) ? existing : state.blankRoute(type);
    if (route < 0) {
      return -1;
    }
    int reloadAt = -1;
    for (int activity : activities) {
      if (!routes.isStop(activity)) {
        reloadAt = data.type(routes.type(route)).mayReload() ? activity : -1;
      } else if (takeUp(activity, route)) {
        appendReload(route, reloadAt);
        editor.insert(activity, routes.previous(routes.tail(route)));
      }
      reloadAt = routes.isStop(activity) ? -1 : reloadAt;
    }
    return state.keepIfFeasible(ANY_COST) && routes.size(route) > 0 ? route : -1;
  }

  /** Makes a stop a removed one, if it may go to the end of a route. */
  private boolean takeUp(int stop, int route) {
    if (routes.routeOf(stop) == LinkedRoutes.UNASSIGNED) {
      absences.takeUp(data.request(stop));
    } else if (routes.routeOf(stop) == route && data.isDelivery(stop) && !routes.isLocked(stop)) {
      editor.remove(stop);
    }
    return routes.routeOf(stop) == LinkedRoutes.REMOVED;
  }

  private void appendReload(int route, int placeNode) {
    int last = routes.previous(routes.tail(route));
    int reload = placeNode < 0 || !routes.isStop(last) ? -1 : editor.spareReload(placeNode);
    if (reload >= 0) {
      editor.insert(reload, last);
    }
  }
}
