package io.routestream.solver.search.state;

import io.routestream.solver.model.Route;
import io.routestream.solver.model.Score;
import io.routestream.solver.search.routes.IndexSet;
import io.routestream.solver.search.routes.RouteEditor;
import io.routestream.solver.search.routes.Subproblem;
import java.util.Arrays;
import java.util.List;

/** The best feasible state of a working plan. Capturing it copies only the routes that changed. */
public final class BestSolution {
  private final RouteEditor editor;
  private final Route[] captured;
  private final IndexSet changed;
  private int slots;
  private Subproblem withoutRoutes;
  private Score score = Score.WORST;

  BestSolution(RouteEditor editor) {
    this.editor = editor;
    captured = new Route[editor.routes().routeSlots()];
    changed = new IndexSet(captured.length);
    withoutRoutes = editor.with(List.of());
  }

  /** {@link Score#WORST} if no state was feasible. */
  public Score score() {
    return score;
  }

  public Subproblem subproblem() {
    return withoutRoutes.with(
        Arrays.stream(captured, 0, slots).filter(route -> route.size() > 0).toList());
  }

  void reset() {
    score = Score.WORST;
    slots = 0;
    changed.clear();
  }

  void changed(int route) {
    changed.add(route);
  }

  /** Captures the working plan, which is feasible, if it has a better score. */
  void offer(long priority, int missing, int vehicles, double cost) {
    if (!score.isBeatenBy(priority, missing, vehicles, cost)) {
      return;
    }
    for (; slots < editor.slotsInUse(); slots++) {
      changed.add(slots);
    }
    for (int i = 0; i < changed.size(); i++) {
      captured[changed.get(i)] = editor.routes().toRoute(changed.get(i));
    }
    changed.clear();
    withoutRoutes = editor.with(List.of());
    score = new Score(priority, missing, vehicles, cost);
  }
}
