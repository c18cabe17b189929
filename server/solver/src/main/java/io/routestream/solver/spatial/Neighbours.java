package io.routestream.solver.spatial;

import io.routestream.solver.model.Problem;
import io.routestream.solver.model.Travel;
import java.util.Comparator;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/** Each stop's nearest other stops, nearest first. Depots are nobody's neighbours. */
public final class Neighbours {
  private final int[][] lists;

  private Neighbours(int[][] lists) {
    this.lists = lists;
  }

  /**
   * Finds {@code count} neighbours for each stop, or all the other stops if there are fewer.
   *
   * @throws CancellationException soon after {@code stop} turns true
   */
  public static Neighbours of(Problem problem, int count, BooleanSupplier stop) {
    Travel travel = problem.travel();
    int[][] lists = new int[problem.stopCount()][];
    for (int s = 0; s < lists.length; s++) {
      if (stop.getAsBoolean()) {
        throw new CancellationException();
      }
      int from = s;
      lists[s] =
          IntStream.range(0, lists.length)
              .filter(to -> to != from)
              .boxed()
              .sorted(
                  Comparator.comparingDouble(
                      to -> Math.min(travel.distance(from, to), travel.distance(to, from))))
              .limit(count)
              .mapToInt(Integer::intValue)
              .toArray();
    }
    return new Neighbours(lists);
  }

  /** The stop's neighbours, which the caller must not write to. */
  public int[] of(int stop) {
    return lists[stop];
  }
}
