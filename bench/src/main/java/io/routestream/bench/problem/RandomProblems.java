package io.routestream.bench.problem;

import io.routestream.v1.Location;
import io.routestream.v1.Problem;
import io.routestream.v1.Stop;
import java.util.SplittableRandom;

/** Problems as the paper draws them. */
public final class RandomProblems {
  /** About eighteen stops a route. */
  private static final int USUAL_CAPACITY = 100;

  private RandomProblems() {}

  /**
   * Stops uniform in the unit square, the depot in its centre, whole demands uniform from 1 to 10.
   */
  public static Problem uniform(int stops, int capacity, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Problem.Builder problem = Problem.newBuilder().setDepot(at(0.5, 0.5)).addCapacity(capacity);
    for (int i = 0; i < stops; i++) {
      problem.addStops(
          Stop.newBuilder()
              .setLocation(at(random.nextDouble(), random.nextDouble()))
              .addDemand(random.nextInt(1, 11)));
    }
    return problem.build();
  }

  public static Problem uniform(int stops, long seed) {
    return uniform(stops, USUAL_CAPACITY, seed);
  }

  private static Location at(double x, double y) {
    return Location.newBuilder().setX(x).setY(y).build();
  }
}
