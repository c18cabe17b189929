package io.routestream.service.engine;

import io.routestream.solver.search.routes.LegTables;
import io.routestream.v1.CategoryTimes;
import io.routestream.v1.Matrix;
import io.routestream.v1.Problem;
import io.routestream.v1.Profile;
import io.routestream.v1.Travel;
import io.routestream.v1.VehicleType;

/** Estimates the heap that a solve needs. Too high refuses work; too low risks the whole server. */
final class SolveMemoryEstimate {
  private static final long BASE = 256 << 10;

  /** The checked problem, neighbour lists, and a few plans on their way out. */
  private static final long PER_STOP = 2500;

  private static final long PER_STOP_AND_THREAD = 1000;

  /** The solver keeps one table of exact distances, for up to this many locations. */
  private static final long EXACTLY_TABULATED_LOCATIONS = 1500;

  /** A constraint's prefix and suffix: one pair for each load dimension and each break. */
  private static final long PER_PAIR_OF_SEGMENTS = 130;

  /** Ids, amounts, windows and skills take this many times their size on the wire. */
  static final long WIRE_EXPANSION = 8;

  private SolveMemoryEstimate() {}

  /** {@code wireBytes} is the request's size without its matrices. */
  static long of(Problem problem, long wireBytes, int threads) {
    long stops = problem.getStopsCount();
    long locations = stops + terminals(problem) + problem.getReloadPlacesCount();
    long exact = Math.min(locations, EXACTLY_TABULATED_LOCATIONS);

    long cells = cells(problem.getTravel());
    for (Profile profile : problem.getProfilesList()) {
      cells += cells(profile.getTravel());
    }
    return BASE
        + stops * (PER_STOP + threads * (PER_STOP_AND_THREAD + constraintBytes(problem)))
        + exact * exact * Double.BYTES
        + searchTables(problem, locations)
        + cells * Double.BYTES
        + wireBytes * WIRE_EXPANSION;
  }

  /** Where vehicles are alike and time does not matter, the search has one table of floats. */
  private static long searchTables(Problem problem, long locations) {
    long most = LegTables.mostBytes(locations);
    boolean several =
        problem.getVehicleTypesCount() > 0
            || problem.hasObjective()
            || problem.getStopsList().stream()
                .anyMatch(
                    stop ->
                        stop.getTimeWindowsCount() > 0
                            || stop.hasSoftEnd()
                            || stop.getReleaseTime() > 0);
    return several ? most : Math.min(most, locations * locations * Float.BYTES);
  }

  /** What each thread needs for a stop, beyond a few constraints' worth. */
  private static long constraintBytes(Problem problem) {
    long pairs = Math.max(0, problem.getCapacityCount() - 1);
    for (VehicleType type : problem.getVehicleTypesList()) {
      pairs = Math.max(pairs, type.getBreaksCount() + type.getCapacityCount() - 1);
    }
    long categories =
        problem.getStopsList().stream()
            .flatMap(stop -> stop.getTimesByCategoryList().stream())
            .map(CategoryTimes::getCategory)
            .distinct()
            .limit(problem.getVehicleTypesCount())
            .count();
    long bytes = pairs * PER_PAIR_OF_SEGMENTS + categories * 2 * Double.BYTES;
    // There may be as many reloads as stops.
    return problem.getReloadPlacesCount() > 0 ? 2 * bytes + PER_STOP_AND_THREAD : bytes;
  }

  private static long terminals(Problem problem) {
    return problem.getVehicleTypesList().stream()
        .mapToLong(type -> (type.hasStart() ? 1 : 0) + (type.hasEnd() ? 1 : 0))
        .sum();
  }

  private static long cells(Travel travel) {
    return cells(travel.getDistances()) + cells(travel.getDurations()) + cells(travel.getCosts());
  }

  private static long cells(Matrix matrix) {
    return (long) matrix.getRowsCount() * matrix.getRowsCount();
  }
}
