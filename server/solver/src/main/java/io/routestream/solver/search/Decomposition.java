package io.routestream.solver.search;

import io.routestream.solver.model.Route;
import io.routestream.solver.search.operators.Rng;
import io.routestream.solver.search.routes.SearchData;
import io.routestream.solver.search.routes.Subproblem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * Divides a part into smaller ones of nearby routes and about equally many stops. The borders fall
 * differently each time, so no two routes are kept apart for long. It needs no coordinates.
 */
final class Decomposition {
  /** The vehicle type that marks an unassigned stop, while it is sorted as a route of its own. */
  private static final int NO_VEHICLE = -1;

  /** A route's position is judged by this many of its stops. */
  private static final int SAMPLES = 4;

  private final SearchData data;
  private final Rng rng;

  Decomposition(SearchData data, Rng rng) {
    this.data = data;
    this.rng = rng;
  }

  /** At most {@code count} parts, none of them without stops. */
  List<Subproblem> split(Subproblem whole, int count) {
    if (count == 1) {
      return List.of(whole);
    }
    List<Route> pieces = new ArrayList<>(whole.routes());
    whole.unassigned().forEach(stop -> pieces.add(new Route(NO_VEHICLE, new int[] {stop})));
    List<List<Route>> groups = new ArrayList<>();
    bisect(pieces, count, groups);
    int luckiest = rng.below(groups.size());
    List<Subproblem> parts = new ArrayList<>();
    for (int i = 0; i < groups.size(); i++) {
      int turn = (i + luckiest) % groups.size();
      int[] spare = new int[data.typeCount()];
      Arrays.setAll(spare, type -> (whole.spare(type) + turn) / groups.size());
      parts.add(part(groups.get(i), spare));
    }
    return parts;
  }

  /** Sorts the pieces by how much nearer they are to one random stop than to another, and cuts. */
  private void bisect(List<Route> pieces, int count, List<List<Route>> groups) {
    if (count == 1 || pieces.size() == 1) {
      groups.add(pieces);
      return;
    }
    int first = rng.below(pieces.size());
    int second = (first + 1 + rng.below(pieces.size() - 1)) % pieces.size();
    int a = anyStop(pieces.get(first));
    int b = anyStop(pieces.get(second));
    List<Route> sorted =
        pieces.stream()
            .map(piece -> new Leaning(piece, leaning(piece, a, b)))
            .sorted(Comparator.comparingDouble(Leaning::value))
            .map(Leaning::piece)
            .toList();
    long wanted = sorted.stream().mapToLong(Route::size).sum() * (count / 2) / count;
    int cut = 1;
    for (long taken = sorted.get(0).size();
        cut < sorted.size() - 1 && taken + sorted.get(cut).size() / 2 < wanted;
        cut++) {
      taken += sorted.get(cut).size();
    }
    bisect(sorted.subList(0, cut), count / 2, groups);
    bisect(sorted.subList(cut, sorted.size()), count - count / 2, groups);
  }

  private int anyStop(Route piece) {
    return piece.activity(rng.below(piece.size()));
  }

  private double leaning(Route piece, int a, int b) {
    double sum = 0;
    for (int i = 0; i < SAMPLES; i++) {
      int stop = piece.activity((2 * i + 1) * piece.size() / (2 * SAMPLES));
      sum += data.lengths().between(a, stop) - data.lengths().between(b, stop);
    }
    return sum;
  }

  private static Subproblem part(List<Route> pieces, int[] spare) {
    return new Subproblem(
        pieces.stream().filter(piece -> piece.vehicleType() != NO_VEHICLE).toList(),
        pieces.stream()
            .filter(piece -> piece.vehicleType() == NO_VEHICLE)
            .mapToInt(piece -> piece.activity(0))
            .toArray(),
        spare);
  }

  private record Leaning(Route piece, double value) {}
}
