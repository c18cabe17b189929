package io.routestream.solver.search.constraints;

import io.routestream.solver.model.LoadSegment;
import io.routestream.solver.search.routes.LinkedRoutes;
import io.routestream.solver.search.routes.SearchData;
import java.util.Arrays;

/** The load in one dimension, which falls with deliveries and rises with pickups, always fits. */
final class LoadConstraint implements Constraint {
  private final LinkedRoutes routes;
  private final long[] capacities;
  private final double typicalAmount;
  private final LoadSegment[] visit;

  /** Up to and including each node. */
  private final LoadSegment[] prefix;

  /** From each node on, the node included. */
  private final LoadSegment[] suffix;

  private final LoadSegment appended = new LoadSegment();
  private final LoadSegment whole = new LoadSegment();

  // The proposal.
  private long capacity;
  private LoadSegment soFar = appended;

  LoadConstraint(LinkedRoutes routes, int dimension) {
    this.routes = routes;
    SearchData data = routes.data();
    capacities = new long[data.typeCount()];
    Arrays.setAll(capacities, type -> data.type(type).capacity().get(dimension));
    visit = new LoadSegment[data.stopCount()];
    prefix = new LoadSegment[routes.nodeCount()];
    suffix = new LoadSegment[routes.nodeCount()];
    for (int node = 0; routes.isActivity(node); node++) {
      if (routes.isStop(node)) {
        visit[node] = new LoadSegment().set(data.problem(), node, dimension);
      }
      prefix[node] = new LoadSegment();
      suffix[node] = new LoadSegment();
    }
    // Heads and tails add nothing. A head's suffix and a tail's prefix are never looked at.
    Arrays.fill(prefix, data.activityCount(), prefix.length, new LoadSegment());
    Arrays.fill(suffix, data.activityCount(), suffix.length, new LoadSegment());
    typicalAmount =
        data.typical(stop -> data.stop(stop).isAnchor() ? 0 : (double) visit[stop].excess(0), 1);
  }

  @Override
  public void restart(int route) {}

  @Override
  public void extendPrefix(int route, int known, int wanted) {
    long own = capacities[routes.type(route)];
    for (int node = known; node != wanted; ) {
      int next = routes.next(node);
      if (routes.isActivity(next)) {
        add(prefix[node], next, own, prefix[next]);
      }
      node = next;
    }
  }

  @Override
  public void extendSuffix(int route, int known, int wanted) {
    for (int node = known; node != wanted; ) {
      int previous = routes.previous(node);
      if (routes.isStop(previous)) {
        suffix[previous].merge(visit[previous], suffix[node]);
      } else if (routes.isActivity(previous)) {
        suffix[previous].reloadBefore(suffix[node], capacities[routes.type(route)]);
      }
      node = previous;
    }
  }

  @Override
  public void begin(int route, int last) {
    capacity = capacities[routes.type(route)];
    soFar = prefix[last];
  }

  @Override
  public void append(int activity) {
    soFar = add(soFar, activity, capacity, appended);
  }

  @Override
  public double violationSoFar() {
    return violation(soFar);
  }

  @Override
  public double finish(int activity, int first) {
    LoadSegment before = activity == NONE ? soFar : add(soFar, activity, capacity, whole);
    return violation(whole.merge(before, suffix[first]));
  }

  @Override
  public double measure(int route) {
    begin(route, routes.previous(routes.tail(route)));
    return violation(soFar);
  }

  private LoadSegment add(LoadSegment before, int activity, long most, LoadSegment result) {
    return routes.isStop(activity)
        ? result.merge(before, visit[activity])
        : result.reloadAfter(before, most);
  }

  private double violation(LoadSegment segment) {
    long excess = segment.excess(capacity);
    return excess > 0 ? excess / typicalAmount : 0;
  }
}
