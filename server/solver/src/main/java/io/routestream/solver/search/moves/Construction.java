package io.routestream.solver.search.moves;

import io.routestream.solver.model.Route;
import io.routestream.solver.search.rules.Ledger;
import io.routestream.solver.search.tours.Editor;
import io.routestream.solver.search.tours.Tours;

/** Builds a plan up from unassigned stops, by steps that each leave it feasible. */
public final class Construction {

  private final Ledger ledger;
  private final Editor editor;
  private final Tours tours;
  private final PlaceFinder finder;

  /** The ledger's terms must not let constraints bend. */
  public Construction(Ledger ledger, Dice dice) {
    this.ledger = ledger;
    editor = ledger.editor();
    tours = editor.tours();
    finder = new PlaceFinder(ledger, dice);
  }

  /** Adds an unassigned stop in its cheapest place, if it has one that is worth the price. */
  public void insert(int stop) {
    if (tours.routeOf(stop) != Tours.UNASSIGNED) {
      return;
    }
    ledger.takeUp(stop);
    boolean required = ledger.required(stop);
    // The place is chosen by an estimate, which may miss a long wait.
    if (!finder.place(stop, ledger.absencePrice(stop), true)
        || (!required && ledger.change() >= 0)) {
      ledger.undo();
    } else if (!ledger.keepIfFeasible() && required) {
      serveAlone(stop);
    }
  }

  private void serveAlone(int stop) {
    for (int type = 0; type < tours.terrain().typeCount(); type++) {
      if (append(-1, type, stop) >= 0) {
        return;
      }
    }
  }

  /**
   * Adds as much of an earlier route as is unassigned and still fits: after the locked beginning
   * that it shares, or else on a spare vehicle of its type.
   */
  public void adopt(Route earlier) {
    int route = earlier.size() > 0 ? tours.routeOf(earlier.stop(0)) : -1;
    int[] stops = earlier.stops();
    if (append(route, earlier.vehicleType(), stops) < 0) {
      for (int stop : stops) {
        route = Math.max(route, append(route, earlier.vehicleType(), stop));
      }
    }
  }

  /**
   * Appends stops to a route, or to a new one if that is negative. Returns it, or -1 on failure.
   */
  private int append(int existing, int type, int... stops) {
    int route = existing >= 0 || editor.spare(type) <= 0 ? existing : ledger.blankRoute(type);
    if (route < 0) {
      return -1;
    }
    for (int stop : stops) {
      if (tours.routeOf(stop) == Tours.UNASSIGNED) {
        ledger.takeUp(stop);
        editor.insert(stop, tours.previous(tours.tail(route)));
      }
    }
    ledger.measureTouched();
    return ledger.keepIfFeasible() && tours.size(route) > 0 ? route : -1;
  }
}
