package io.routestream.solver.clustering;

import io.routestream.solver.model.PlainProblem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/**
 * The paper's recursive {@code divide}, and the retries around it.
 *
 * <p>The paper retries the whole problem with one more vehicle until it succeeds, which may be
 * never. Here the problem is first halved into districts, and a failure is retried only within its
 * district, only a few times, and then left to the {@link LastResort}.
 */
final class Division {
  /** Larger districts waste less on each retry's extra vehicle, but fail more often. */
  private static final int MOST_DISTRICT_VEHICLES = 64;

  private static final int RETRIES = 2;

  private final PlainProblem problem;
  private final BooleanSupplier hurry;
  private final List<int[]> groups = new ArrayList<>();

  private Division(PlainProblem problem, BooleanSupplier hurry) {
    this.problem = problem;
    this.hurry = hurry;
  }

  /** All stops in groups that each fit a vehicle, but for those left when {@code hurry} fired. */
  static List<int[]> of(PlainProblem problem, BooleanSupplier hurry) {
    Division division = new Division(problem, hurry);
    division.divideIntoDistricts(IntStream.range(0, problem.stopCount()).toArray());
    return division.groups;
  }

  private void divideIntoDistricts(int[] group) {
    if (finish(group)) {
      return;
    }
    int vehicles = (int) ((problem.load(group) - 1) / problem.capacity() + 1);
    if (vehicles <= MOST_DISTRICT_VEHICLES) {
      divideWithRetries(group, vehicles);
      return;
    }
    // A side that is left over its bound just counts one more vehicle.
    Split split = Dichotomy.split(problem, group, vehicles);
    divideIntoDistricts(split.stops(0));
    divideIntoDistricts(split.stops(1));
  }

  private void divideWithRetries(int[] district, int vehicles) {
    int earlierGroups = groups.size();
    for (int extra = 0; extra <= RETRIES; extra++) {
      if (divide(district, vehicles + extra)) {
        return;
      }
      groups.subList(earlierGroups, groups.size()).clear();
    }
    int[] rest = district;
    while (!finish(rest)) {
      int[] cluster = LastResort.fillVehicle(problem, rest);
      groups.add(cluster);
      rest = Arrays.stream(rest).filter(stop -> Arrays.binarySearch(cluster, stop) < 0).toArray();
    }
  }

  private boolean divide(int[] group, int vehicles) {
    if (finish(group)) {
      return true;
    }
    Split split = Dichotomy.split(problem, group, vehicles);
    return split.balanced()
        && divide(split.stops(0), split.vehicles(0))
        && divide(split.stops(1), split.vehicles(1));
  }

  /** Keeps the group as it is, if it fits a vehicle or time is up. */
  private boolean finish(int[] group) {
    boolean finished = problem.load(group) <= problem.capacity() || hurry.getAsBoolean();
    if (finished) {
      groups.add(group);
    }
    return finished;
  }
}
