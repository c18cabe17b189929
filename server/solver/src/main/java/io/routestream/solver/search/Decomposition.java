package io.routestream.solver.search;

import io.routestream.solver.model.Feature;
import io.routestream.solver.model.Route;
import io.routestream.solver.search.operators.Rng;
import io.routestream.solver.search.routes.LegTable;
import io.routestream.solver.search.routes.SearchData;
import io.routestream.solver.search.routes.Subproblem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * Divides a subproblem into smaller ones of nearby routes and about equally many stops. The borders
 * fall differently each time, so no two routes are kept apart for long. It needs no coordinates.
 */
final class Decomposition {
  /**
   * The vehicle type that marks an unassigned request, while it is sorted as a route of its own.
   */
  private static final int NO_VEHICLE = -1;

  /** A route's position is judged by this many of its stops. */
  private static final int SAMPLES = 4;

  private final SearchData data;
  private final Rng rng;

  Decomposition(SearchData data, Rng rng) {
    this.data = data;
    this.rng = rng;
  }

  /** At most {@code count} shares, none of them without stops. Balance needs the plan whole. */
  List<Subproblem> split(Subproblem whole, int count) {
    if (count == 1 || data.has(Feature.BALANCE)) {
      return List.of(whole);
    }
    List<Route> pieces = new ArrayList<>(whole.routes());
    whole
        .unassigned()
        .filter(stop -> !data.isDelivery(stop))
        .forEach(request -> pieces.add(unassigned(request)));
    List<List<Route>> groups = new ArrayList<>();
    bisect(pieces, count, groups);
    int luckiest = rng.below(groups.size());
    List<Subproblem> shares = new ArrayList<>();
    for (int i = 0; i < groups.size(); i++) {
      int turn = (i + luckiest) % groups.size();
      int[] spare = new int[data.typeCount()];
      Arrays.setAll(spare, type -> (whole.spare(type) + turn) / groups.size());
      shares.add(share(groups.get(i), spare, (whole.spareRoutes() + turn) / groups.size()));
    }
    return shares;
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
    LegTable lengths = data.legs().lengths(0);
    double sum = 0;
    for (int i = 0; i < SAMPLES; i++) {
      int stop = piece.activity((2 * i + 1) * piece.size() / (2 * SAMPLES));
      sum += lengths.between(a, stop) - lengths.between(b, stop);
    }
    return sum;
  }

  private Route unassigned(int request) {
    int partner = data.partner(request);
    return new Route(
        NO_VEHICLE,
        partner == SearchData.NO_PARTNER ? new int[] {request} : new int[] {request, partner});
  }

  private static Subproblem share(List<Route> pieces, int[] spare, int spareRoutes) {
    return new Subproblem(
        pieces.stream().filter(piece -> piece.vehicleType() != NO_VEHICLE).toList(),
        pieces.stream()
            .filter(piece -> piece.vehicleType() == NO_VEHICLE)
            .flatMapToInt(piece -> Arrays.stream(piece.activities()))
            .toArray(),
        spare,
        spareRoutes);
  }

  private record Leaning(Route piece, double value) {}
}
