package io.routestream.solver.osman;

import org.jspecify.annotations.Nullable;

/**
 * Until when each stop, the null stop included, may not return to each route. Osman's table of
 * stops by routes is nearly empty, so each stop has a chain of its recent departures instead.
 */
final class TabuList {
  private record Departure(int route, long expiry, @Nullable Departure earlier) {}

  private final @Nullable Departure[] latest;
  private final long[] nullStopExpiry;

  TabuList(int stops, int routes) {
    latest = new Departure[stops];
    nullStopExpiry = new long[routes];
  }

  /** Forbids the stops of a move made {@code now} to go back during the next {@code tenure}. */
  void forbidReturn(Move move, long now, int tenure) {
    note(move.stop(), move.route(), now, now + tenure + 1);
    note(move.otherStop(), move.otherRoute(), now, now + tenure + 1);
  }

  /** The first iteration in which the stop may enter the route; a past one if it is free to. */
  long expiry(int stop, int route) {
    if (stop == Move.NULL_STOP) {
      return nullStopExpiry[route];
    }
    for (Departure left = latest[stop]; left != null; left = left.earlier) {
      if (left.route == route) {
        return left.expiry;
      }
    }
    return 0;
  }

  private void note(int stop, int route, long now, long expiry) {
    if (stop == Move.NULL_STOP) {
      nullStopExpiry[route] = expiry;
      return;
    }
    Departure chain = new Departure(route, expiry, null);
    for (Departure left = latest[stop]; left != null; left = left.earlier) {
      if (left.route != route && left.expiry > now) {
        chain = new Departure(left.route, left.expiry, chain);
      }
    }
    latest[stop] = chain;
  }
}
