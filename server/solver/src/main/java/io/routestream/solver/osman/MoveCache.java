package io.routestream.solver.osman;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Each route pair's best move, so that an iteration evaluates only the pairs that it has changed.
 */
final class MoveCache {
  private final Interchanges interchanges;
  private final Vicinity vicinity;
  private final List<List<RoutePair>> pairsOf;
  private final NavigableSet<Move> allowed = new TreeSet<>();

  /** The pairs whose best move is tabu. The tenure keeps them few. */
  private final List<RoutePair> restrained = new ArrayList<>();

  MoveCache(Interchanges interchanges, Vicinity vicinity, int routes) {
    this.interchanges = interchanges;
    this.vicinity = vicinity;
    pairsOf = Stream.<List<RoutePair>>generate(ArrayList::new).limit(routes).toList();
  }

  /** Evaluates the route against each near route that it has no entry with. */
  void evaluate(int route, long now) {
    for (int other : vicinity.routesNear(route)) {
      if (!hasPair(route, other)) {
        add(interchanges.evaluate(route, other, now));
      }
    }
  }

  /** Evaluates anew the pairs with one of the two routes that the move has changed. */
  void update(Move made, long now) {
    forget(made.route());
    forget(made.otherRoute());
    evaluate(made.route(), now);
    evaluate(made.otherRoute(), now);
  }

  /** Whether no move is left, not even a tabu one. */
  boolean isEmpty() {
    return allowed.isEmpty() && restrained.isEmpty();
  }

  /** The best move that is either not tabu or has a delta below {@code aspiration}. */
  @Nullable Move bestAdmissible(long now, double aspiration) {
    for (int i = restrained.size() - 1; i >= 0; i--) {
      RoutePair pair = restrained.get(i);
      if (pair.expiry() <= now) {
        remove(pair);
        add(interchanges.evaluate(pair.first(), pair.second(), now));
      }
    }
    Move best = allowed.isEmpty() ? null : allowed.first();
    for (RoutePair pair : restrained) {
      Move tabu = pair.tabu();
      if (tabu != null
          && tabu.delta() < aspiration
          && (best == null || tabu.delta() < best.delta())) {
        best = tabu;
      }
    }
    return best;
  }

  private void forget(int route) {
    List<RoutePair> pairs = pairsOf.get(route);
    while (!pairs.isEmpty()) {
      remove(pairs.get(pairs.size() - 1));
    }
  }

  private boolean hasPair(int route, int other) {
    for (RoutePair pair : pairsOf.get(route)) {
      if (pair.other(route) == other) {
        return true;
      }
    }
    return false;
  }

  private void add(RoutePair pair) {
    pairsOf.get(pair.first()).add(pair);
    pairsOf.get(pair.second()).add(pair);
    if (pair.allowed() != null) {
      allowed.add(pair.allowed());
    }
    if (pair.tabu() != null) {
      restrained.add(pair);
    }
  }

  private void remove(RoutePair pair) {
    pairsOf.get(pair.first()).remove(pair);
    pairsOf.get(pair.second()).remove(pair);
    if (pair.allowed() != null) {
      allowed.remove(pair.allowed());
    }
    if (pair.tabu() != null) {
      restrained.remove(pair);
    }
  }
}
