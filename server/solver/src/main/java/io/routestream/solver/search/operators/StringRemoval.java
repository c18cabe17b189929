package io.routestream.solver.search.operators;

import io.routestream.solver.model.Feature;
import io.routestream.solver.search.routes.IndexSet;
import io.routestream.solver.search.routes.LinkedRoutes;
import io.routestream.solver.search.routes.RouteEditor;
import io.routestream.solver.search.routes.SearchData;
import io.routestream.solver.search.state.Absences;
import io.routestream.solver.search.state.SearchState;

/**
 * The ruin of Christiaens and Vanden Berghe's SISR (2020): strings of consecutive stops are removed
 * from a few routes that pass near one seed stop, which frees both room and space in one place.
 */
final class StringRemoval {
  /** Larger ruins reach further, but are slower and are accepted less often. */
  private static final double MEAN_REMOVED = 8;

  /** Large plans of long routes gain from reaching more routes at once. */
  private static final double WIDE_MEAN_REMOVED = 11;

  private static final int WIDE_FROM_STOPS = 250;
  private static final double WIDE_FROM_ROUTE_SIZE = 12;

  private static final double WINDOW_MEAN_REMOVED = 9;

  /** Each stop of a shipment takes its partner with it. */
  private static final double SHIPMENT_MEAN_REMOVED = 7;

  /** Where the order of the stops is constrained, strings are up to this long. */
  private static final double LONGEST_STRING = 7;

  /** Elsewhere, they are up to this share of a route, within the two bounds below. */
  private static final double STRING_SHARE = 0.2;

  private static final double LEAST_LONGEST_STRING = 4.5;
  private static final double MOST_LONGEST_STRING = 30;

  /** However long those strings are, a ruin may take them from so many routes. */
  private static final double LEAST_MOST_STRINGS = 4;

  /** How often a string spares a run of stops in its middle. */
  private static final double SPLIT_CHANCE = 0.5;

  private static final double MEAN_SPARED = 10;

  /** How often a string takes a reload with it, which makes two trips one. */
  private static final double RELOAD_CHANCE = 0.15;

  private static final int MOST_TAKEN_UP = 12;

  /**
   * How often a ruin also takes up a required request from anywhere, whose room may be far away.
   */
  private static final double FAR_TAKE_UP_CHANCE = 0.5;

  private final Absences absences;
  private final RouteEditor editor;
  private final LinkedRoutes routes;
  private final SearchData data;
  private final Rng rng;
  private final RemovedStops removed;
  private final boolean ordered;

  /** The stops that are still to be removed because their partners have been. */
  private final IndexSet partners;

  StringRemoval(SearchState state, Rng rng, RemovedStops removed) {
    this.rng = rng;
    this.removed = removed;
    absences = state.absences();
    editor = state.editor();
    routes = editor.routes();
    data = routes.data();
    ordered = data.constrainsOrder();
    partners = new IndexSet(data.has(Feature.SHIPMENTS) ? data.stopCount() : 0);
  }

  /** Removes strings near the seed, and takes up some of the unassigned requests there. */
  void ruin(int seed) {
    double routeSize = editor.meanRouteSize();
    double longest = Math.min(longestString(routeSize), 1 + routeSize);
    double mostStrings =
        Math.max(ordered ? 0 : LEAST_MOST_STRINGS, 4 * meanRemoved(routeSize) / (1 + longest) - 1);
    int strings = 1 + (int) (rng.fraction() * mostStrings);
    int[] near = data.neighbours(seed);
    if (editor.unassigned().size() > 0) {
      takeUpAround(seed, near);
      takeUpAny();
    }
    removeStringAt(seed, longest);
    for (int i = 0; i < near.length && editor.touched().size() < strings; i++) {
      removeStringAt(near[i], longest);
    }
  }

  /** Removes all the stops of a short route, so that its vehicle may be saved. */
  void removeRoute(int route) {
    remove(routes.next(routes.head(route)), routes.size(route));
    removePartners();
  }

  /** Removes a string from anywhere on a route, unless the move has touched it. */
  void ruinRoute(int route) {
    removeStringAt(routes.stopAt(route, rng.below(routes.size(route))), LONGEST_STRING);
  }

  private double meanRemoved(double routeSize) {
    if (data.has(Feature.SHIPMENTS)) {
      return SHIPMENT_MEAN_REMOVED;
    }
    if (ordered) {
      return WINDOW_MEAN_REMOVED;
    }
    boolean wide = data.stopCount() >= WIDE_FROM_STOPS && routeSize >= WIDE_FROM_ROUTE_SIZE;
    return wide ? WIDE_MEAN_REMOVED : MEAN_REMOVED;
  }

  private double longestString(double routeSize) {
    return ordered
        ? LONGEST_STRING
        : Math.max(LEAST_LONGEST_STRING, Math.min(MOST_LONGEST_STRING, STRING_SHARE * routeSize));
  }

  private void takeUpAround(int seed, int[] near) {
    int wanted = 1 + rng.below(MOST_TAKEN_UP);
    for (int i = -1; i < near.length && wanted > 0; i++) {
      int stop = i < 0 ? seed : near[i];
      if (routes.routeOf(stop) == LinkedRoutes.UNASSIGNED && (i < 0 || rng.chance(0.75))) {
        absences.takeUp(data.request(stop));
        removed.add(data.request(stop));
        wanted--;
      }
    }
  }

  private void takeUpAny() {
    IndexSet unassigned = editor.unassigned();
    if (unassigned.size() > 0 && rng.chance(FAR_TAKE_UP_CHANCE)) {
      int request = data.request(unassigned.get(rng.below(unassigned.size())));
      if (absences.required(request)) {
        absences.takeUp(request);
        removed.add(request);
      }
    }
  }

  private void removeStringAt(int stop, double longest) {
    int route = routes.routeOf(stop);
    if (route < 0 || editor.touched().contains(route)) {
      return;
    }
    int size = routes.size(route);
    int length = 1 + (int) (rng.fraction() * Math.min(size, longest));
    int spared = 0;
    if (length > 1 && length < size && rng.chance(SPLIT_CHANCE)) {
      spared = Math.min(size - length, 1 + (int) (MEAN_SPARED * rng.exponential()));
    }
    int span = length + spared;
    int position = routes.position(stop);
    int fewestBefore = Math.max(0, position + span - 1 - size);
    int mostBefore = Math.min(position, span) - 1;
    int node = stop;
    for (int i = fewestBefore + rng.below(mostBefore - fewestBefore + 1); i > 0; i--) {
      node = routes.previous(node);
    }
    int firstPiece = spared > 0 ? 1 + rng.below(length - 1) : length;
    node = remove(node, firstPiece);
    for (int i = 0; i < spared; i++) {
      node = routes.next(node);
    }
    remove(node, length - firstPiece);
    removePartners();
  }

  /** Removes consecutive activities, apart from locked ones, and returns the node after them. */
  private int remove(int first, int count) {
    int node = first;
    for (int i = 0; i < count; i++) {
      int next = routes.next(node);
      if (!routes.isLocked(node) && (routes.isStop(node) || rng.chance(RELOAD_CHANCE))) {
        editor.remove(node);
        note(node);
      }
      node = next;
    }
    return node;
  }

  private void note(int activity) {
    int partner = data.partner(activity);
    if (partner == SearchData.NO_PARTNER) {
      if (routes.isStop(activity)) {
        removed.add(activity);
      }
    } else if (routes.isLocked(partner)) {
      removed.add(activity);
    } else if (routes.routeOf(partner) >= 0) {
      removed.add(data.request(activity));
      partners.add(partner);
    }
  }

  private void removePartners() {
    for (int i = 0; i < partners.size(); i++) {
      if (routes.routeOf(partners.get(i)) >= 0) {
        editor.remove(partners.get(i));
      }
    }
    partners.clear();
  }
}
