package io.routestream.roads.router;

import java.util.concurrent.atomic.AtomicInteger;

/** The largest query of one kind that a router is believed to take. Safe for all threads. */
final class SizeLimit {
  private final int initial;
  private final AtomicInteger limit;

  SizeLimit(int initial) {
    this.initial = initial;
    this.limit = new AtomicInteger(initial);
  }

  int get() {
    return limit.get();
  }

  /** Learns that a size is too big, and says whether there is a smaller one to try. */
  boolean shrinkBelow(int refused) {
    if (refused == 1) {
      // Size was not the trouble. Once the router is mended, it must not be asked pair by pair.
      limit.set(initial);
      return false;
    }
    limit.accumulateAndGet(refused / 2, Math::min);
    return true;
  }
}
