package io.routestream.solver.search.routes;

import io.routestream.solver.model.Feature;

/**
 * The reload nodes that are on no route. One that a move removes is free once the move has ended.
 */
final class ReloadPool {
  private final LinkedRoutes routes;
  private final boolean inUse;
  private final IndexSet free;
  private final IndexSet removed;

  ReloadPool(LinkedRoutes routes) {
    this.routes = routes;
    inUse = routes.data().has(Feature.RELOADS);
    int bound = inUse ? routes.data().activityCount() : 0;
    free = new IndexSet(bound);
    removed = new IndexSet(bound);
  }

  void freeAll() {
    for (int node = routes.data().stopCount(); routes.isActivity(node); node++) {
      routes.mark(node, LinkedRoutes.REMOVED);
      routes.setLocked(node, false);
      free.add(node);
    }
  }

  /** A free node that stands at a place, or -1. Until it is taken, each call gives the same. */
  int at(int placeNode) {
    if (free.size() == 0) {
      return -1;
    }
    routes.setSite(free.get(0), placeNode);
    return free.get(0);
  }

  /**
   * The first reload from a node on that is not locked and has no stop before or after it, or -1.
   */
  int nextNeedless(int from) {
    for (int node = from; inUse && routes.isActivity(node); node = routes.next(node)) {
      boolean betweenStops =
          routes.isStop(routes.previous(node)) && routes.isStop(routes.next(node));
      if (routes.isReload(node) && !routes.isLocked(node) && !betweenStops) {
        return node;
      }
    }
    return -1;
  }

  void taken(int node) {
    free.remove(node);
    removed.remove(node);
  }

  void removed(int node) {
    removed.add(node);
  }

  void endMove() {
    for (int i = 0; i < removed.size(); i++) {
      free.add(removed.get(i));
    }
    removed.clear();
  }
}
