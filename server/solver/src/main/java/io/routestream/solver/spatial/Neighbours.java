package io.routestream.solver.spatial;

import io.routestream.solver.model.Problem;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/** Each stop's nearest other stops, nearest first. Depots are nobody's neighbours. */
public final class Neighbours {
  private final int[][] lists;

  Neighbours(int[][] lists) {
    this.lists = lists;
  }

  /**
   * Finds {@code count} neighbours for each stop, or all the other stops if there are fewer.
   *
   * @throws CancellationException soon after {@code stop} turns true
   */
  public static Neighbours of(Problem problem, int count, BooleanSupplier stop) {
    int[] stops = IntStream.range(0, problem.stopCount()).toArray();
    return new Proximity(problem.travel(), stop).among(stops, count);
  }

  /** Of each stop's neighbours, the {@code count} that are nearest by another measure. */
  public Neighbours nearestBy(GreedyPaths.LinkCost measure, int count, BooleanSupplier stop) {
    int[][] chosen = lists.clone();
    Shortlist nearest = new Shortlist(Math.max(1, Math.min(count, lists[0].length)));
    for (int s = 0; s < lists.length; s++) {
      if (stop.getAsBoolean()) {
        throw new CancellationException();
      }
      nearest.clear();
      for (int other : lists[s]) {
        nearest.consider(other, measure.between(s, other));
      }
      chosen[s] = nearest.items();
    }
    return new Neighbours(chosen);
  }

  /** The stop's neighbours, which the caller must not write to. */
  public int[] of(int stop) {
    return lists[stop];
  }
}
