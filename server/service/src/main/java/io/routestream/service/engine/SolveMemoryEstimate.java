package io.routestream.service.engine;

import io.routestream.v1.Matrix;
import io.routestream.v1.Problem;
import io.routestream.v1.Profile;
import io.routestream.v1.Travel;

/** Estimates the heap that a solve needs. Too high refuses work; too low risks the whole server. */
final class SolveMemoryEstimate {
  private static final long BASE = 256 << 10;

  /** The checked problem, neighbour lists, and a few plans on their way out. */
  private static final long PER_STOP = 2500;

  private static final long PER_STOP_AND_THREAD = 1000;

  /** The solver keeps one table of exact distances, for up to this many locations. */
  private static final long EXACTLY_TABULATED_LOCATIONS = 1500;

  /** And the search some tables of floats, for up to this many. */
  private static final long ROUGHLY_TABULATED_LOCATIONS = 2000;

  private static final int MOST_SEARCH_TABLES = 4;

  /** Ids, amounts, windows and skills take this many times their size on the wire. */
  private static final long WIRE_EXPANSION = 8;

  private SolveMemoryEstimate() {}

  /** {@code wireBytes} is the request's size without its matrices. */
  static long of(Problem problem, long wireBytes, int threads) {
    long stops = problem.getStopsCount();
    long locations = stops + terminals(problem) + problem.getReloadPlacesCount();
    long exact = Math.min(locations, EXACTLY_TABULATED_LOCATIONS);
    long rough = Math.min(locations, ROUGHLY_TABULATED_LOCATIONS);
    long cells = cells(problem.getTravel());
    for (Profile profile : problem.getProfilesList()) {
      cells += cells(profile.getTravel());
    }
    return BASE
        + stops * (PER_STOP + threads * PER_STOP_AND_THREAD)
        + exact * exact * Double.BYTES
        + rough * rough * Float.BYTES * searchTables(problem)
        + cells * Double.BYTES
        + wireBytes * WIRE_EXPANSION;
  }

  /** Without vehicle types there is one of lengths, and one of times if time matters. */
  private static int searchTables(Problem problem) {
    if (problem.getVehicleTypesCount() > 0) {
      return MOST_SEARCH_TABLES;
    }
    boolean timed =
        problem.hasObjective()
            || problem.getStopsList().stream()
                .anyMatch(stop -> stop.getTimeWindowsCount() > 0 || stop.hasSoftEnd());
    return timed ? 2 : 1;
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
