package io.routestream.solver.search.constraints;

import io.routestream.solver.model.Route;
import io.routestream.solver.model.Score;
import io.routestream.solver.search.routes.IndexSet;
import io.routestream.solver.search.routes.RouteEditor;
import io.routestream.solver.search.routes.Subproblem;
import java.util.Arrays;

/**
 * The best feasible state of a working plan. Capturing it copies only the captured that changed.
 */
public final class BestSolution {
  private final RouteEditor editor;
  private final Route[] captured;
  private final IndexSet changed;
  private int slots;
  private int[] unassigned = {};
  private int[] spare = {};
  private Score score = Score.WORST;

  BestSolution(RouteEditor editor) {
    this.editor = editor;
    captured = new Route[editor.routes().routeSlots()];
    changed = new IndexSet(captured.length);
  }

  /** {@link Score.WORST} if no state was feasible. */
  public Score score() {
    return score;
  }

  public Subproblem part() {
    return new Subproblem(
        Arrays.stream(captured, 0, slots).filter(route -> route.size() > 0).toList(),
        unassigned,
        spare);
  }

  void reset() {
    score = Score.WORST;
    slots = 0;
    changed.clear();
  }

  void changed(int route) {
    changed.add(route);
  }

  boolean isBeatenBy(int missing, double cost) {
    return score.isBeatenBy(0, missing, 0, cost);
  }

  void capture(int missing, double cost) {
    for (; slots < editor.slotsInUse(); slots++) {
      changed.add(slots);
    }
    for (int i = 0; i < changed.size(); i++) {
      captured[changed.get(i)] = editor.routes().freeze(changed.get(i));
    }
    changed.clear();
    unassigned = editor.unassigned().toArray();
    spare = editor.spares();
    score = new Score(0, missing, 0, cost);
  }
}
