package io.routestream.solver.search.routes;

import io.routestream.solver.model.Feature;

/**
 * The reload nodes that are on no route. One that a move removes is free once the move has ended.
 */
final class ReloadPool {
  private final LinkedRoutes routes;
  private final IndexSet free;
  private final IndexSet removed;

  ReloadPool(LinkedRoutes routes) {
    this.routes = routes;
    int bound = routes.data().has(Feature.RELOADS) ? routes.data().activityCount() : 0;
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
