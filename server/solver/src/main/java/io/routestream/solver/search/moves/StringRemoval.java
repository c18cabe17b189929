package io.routestream.solver.search.moves;

import io.routestream.solver.model.Route;
import io.routestream.solver.search.rules.Ledger;
import io.routestream.solver.search.tours.Editor;
import io.routestream.solver.search.tours.Terrain;
import io.routestream.solver.search.tours.Tours;
import java.util.List;

/**
 * The ruin of Christiaens and Vanden Berghe's SISR (2020): strings of consecutive stops are lifted
 * from a few routes that pass near one seed stop, which frees both room and space in one place.
 */
final class StringRemoval {
  /** Larger ruins reach further, but are slower and are accepted less often. */
  private static final double MEAN_LIFTED = 9;

  /** Large plans of long routes gain from reaching more routes at once. */
  private static final double WIDE_MEAN_LIFTED = 13;

  private static final int WIDE_FROM_STOPS = 250;
  private static final double WIDE_FROM_ROUTE_SIZE = 12;

  private static final double LONGEST_STRING = 7;

  /** How often a string spares a run of stops in its middle. */
  private static final double SPLIT_CHANCE = 0.5;

  private static final double MEAN_SPARED = 10;

  private static final int MOST_TAKEN_UP = 12;

  private final Ledger ledger;
  private final Editor editor;
  private final Tours tours;
  private final Terrain terrain;
  private final Dice dice;
  private final Lifted lifted;
  private final boolean[] locked;

  StringRemoval(Ledger ledger, List<Route> lockedRoutes, Dice dice, Lifted lifted) {
    this.ledger = ledger;
    this.dice = dice;
    this.lifted = lifted;
    editor = ledger.editor();
    tours = editor.tours();
    terrain = tours.terrain();

    locked = new boolean[terrain.stopCount()];
    for (Route route : lockedRoutes) {
      for (int i = 0; i < route.size(); i++) {
        locked[route.stop(i)] = true;
      }
    }
  }

  /** Lifts strings near the seed, and some of the unassigned stops there. */
  void ruin(int seed) {
    double routeSize = editor.stopCount() / (1.0 + editor.slotsInUse());
    boolean wide = terrain.stopCount() >= WIDE_FROM_STOPS && routeSize >= WIDE_FROM_ROUTE_SIZE;
    double longest = Math.min(LONGEST_STRING, 1 + routeSize);
    double mostStrings = 4 * (wide ? WIDE_MEAN_LIFTED : MEAN_LIFTED) / (1 + longest) - 1;
    int strings = 1 + (int) (dice.fraction() * mostStrings);
    int[] near = terrain.neighbours(seed);

    if (editor.unassigned().size() > 0) {
      takeUpAround(seed, near);
    }
    liftStringAt(seed, longest);
    for (int i = 0; i < near.length && editor.touched().size() < strings; i++) {
      liftStringAt(near[i], longest);
    }
  }

  /** Lifts all the stops of a short route, so that its vehicle may be saved. */
  void liftRoute(int route) {
    lift(tours.next(tours.head(route)), tours.size(route));
  }

  /** Lifts a string from anywhere on a route, unless the move has touched it. */
  void ruinRoute(int route) {
    liftStringAt(tours.stopAt(route, dice.below(tours.size(route))), LONGEST_STRING);
  }

  private void takeUpAround(int seed, int[] near) {
    int wanted = 1 + dice.below(MOST_TAKEN_UP);
    for (int i = -1; i < near.length && wanted > 0; i++) {
      int stop = i < 0 ? seed : near[i];
      if (tours.routeOf(stop) == Tours.UNASSIGNED && (i < 0 || dice.chance(0.75))) {
        ledger.takeUp(stop);
        lifted.add(stop);
        wanted--;
      }
    }
  }

  private void liftStringAt(int stop, double longest) {
    int route = tours.routeOf(stop);
    if (route < 0 || editor.touched().contains(route)) {
      return;
    }

    int size = tours.size(route);
    int length = 1 + (int) (dice.fraction() * Math.min(size, longest));
    int spared = 0;
    if (length > 1 && length < size && dice.chance(SPLIT_CHANCE)) {
      spared = Math.min(size - length, 1 + (int) (MEAN_SPARED * dice.exponential()));
    }
    int span = length + spared;
    int position = tours.position(stop);
    int fewestBefore = Math.max(0, position + span - 1 - size);
    int mostBefore = Math.min(position, span) - 1;
    int node = stop;
    for (int i = fewestBefore + dice.below(mostBefore - fewestBefore + 1); i > 0; i--) {
      node = tours.previous(node);
    }
    int firstPiece = spared > 0 ? 1 + dice.below(length - 1) : length;
    node = lift(node, firstPiece);
    for (int i = 0; i < spared; i++) {
      node = tours.next(node);
    }
    lift(node, length - firstPiece);
  }

  /** Lifts consecutive stops, apart from locked ones, and returns the node after them. */
  private int lift(int first, int count) {
    int node = first;
    for (int i = 0; i < count; i++) {
      int next = tours.next(node);
      if (!locked[node]) {
        editor.remove(node);
        lifted.add(node);
      }
      node = next;
    }
    return node;
  }
}
