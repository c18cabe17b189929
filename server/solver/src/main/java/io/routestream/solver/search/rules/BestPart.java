package io.routestream.solver.search.rules;

import io.routestream.solver.model.Route;
import io.routestream.solver.search.tours.Editor;
import io.routestream.solver.search.tours.IndexSet;
import io.routestream.solver.search.tours.Part;
import java.util.Arrays;

/** The best feasible state of a working plan. Capturing it copies only the routes that changed. */
public final class BestPart {
  private final Editor editor;
  private final Route[] routes;
  private final IndexSet changed;
  private int slots;
  private int[] unassigned = {};
  private int[] spare = {};
  private Score score = Score.NONE;

  BestPart(Editor editor) {
    this.editor = editor;
    routes = new Route[editor.tours().routeSlots()];
    changed = new IndexSet(routes.length);
  }

  /** {@link Score#NONE} if no state was feasible. */
  public Score score() {
    return score;
  }

  public Part part() {
    return new Part(
        Arrays.stream(routes, 0, slots).filter(route -> route.size() > 0).toList(),
        unassigned,
        spare);
  }

  void reset() {
    score = Score.NONE;
    slots = 0;
    changed.clear();
  }

  void changed(int route) {
    changed.add(route);
  }

  boolean isBeatenBy(int missing, double cost) {
    return score.isBeatenBy(missing, cost);
  }

  void capture(int missing, double cost) {
    for (; slots < editor.slotsInUse(); slots++) {
      changed.add(slots);
    }
    for (int i = 0; i < changed.size(); i++) {
      routes[changed.get(i)] = editor.tours().freeze(changed.get(i));
    }
    changed.clear();
    unassigned = editor.unassigned().toArray();
    spare = editor.spares();
    score = new Score(missing, cost);
  }
}
