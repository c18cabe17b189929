package io.routestream.service.solves;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/**
 * Counts the memory of finished solves, and chooses which to forget when there is too little. The
 * caller who holds most gives way, so one that holds no more than an equal share loses nothing. Not
 * thread-safe.
 */
final class KeptResults {
  private final long capacity;
  private final long callerLimit;
  private final Map<String, CallerResults> callers = new HashMap<>();
  private long bytes;

  /** Sizes by solve id, in the order in which the solves ended. */
  private static final class CallerResults {
    private final Map<String, Long> delivered = new LinkedHashMap<>();
    private final Map<String, Long> stored = new LinkedHashMap<>();
    private long bytes;

    String leastNeeded() {
      return (delivered.isEmpty() ? stored : delivered).keySet().iterator().next();
    }
  }

  KeptResults(long capacity, long callerLimit) {
    this.capacity = capacity;
    this.callerLimit = Math.min(capacity, callerLimit);
  }

  long bytes() {
    return bytes;
  }

  boolean couldHold(long size) {
    return size <= callerLimit;
  }

  /** A result that has been {@code delivered} on its own stream goes before the caller's others. */
  void add(String caller, String solveId, long size, boolean delivered) {
    CallerResults results = callers.computeIfAbsent(caller, name -> new CallerResults());
    (delivered ? results.delivered : results.stored).put(solveId, size);
    results.bytes += size;
    bytes += size;
  }

  void remove(String caller, String solveId) {
    CallerResults results = Objects.requireNonNull(callers.get(caller));
    Long delivered = results.delivered.remove(solveId);
    long size =
        delivered == null ? Objects.requireNonNull(results.stored.remove(solveId)) : delivered;
    results.bytes -= size;
    bytes -= size;
    if (results.bytes == 0) {
      callers.remove(caller);
    }
  }

  /** The id of the solve to forget next, unless all fit. */
  Optional<String> surplus() {
    if (bytes <= callerLimit) {
      return Optional.empty();
    }
    CallerResults most =
        Collections.max(callers.values(), Comparator.comparingLong(results -> results.bytes));
    return bytes > capacity || most.bytes > callerLimit
        ? Optional.of(most.leastNeeded())
        : Optional.empty();
  }
}
