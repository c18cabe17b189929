package io.routestream.service;

import io.routestream.service.engine.MemoryBudget;
import io.routestream.service.rpc.DirectMemory;

/**
 * How the JVM's memory is divided.
 *
 * @param heap for requests and solves; the rest is for finished solves and the garbage collector
 * @param receiving direct memory for requests on their way in
 * @param sending direct memory for responses on their way out
 */
record Budgets(MemoryBudget heap, MemoryBudget receiving, MemoryBudget sending) {
  private static final String MORE_HEAP = "give the server a larger heap (-Xmx)";
  private static final String MORE_DIRECT = MORE_HEAP + ", or raise its -XX:MaxDirectMemorySize";

  /** What the server takes at rest. */
  private static final long FIXED_HEAP = 32 << 20;

  static Budgets ofThisJvm(long keptBytes) {
    return ofThisJvm(keptBytes, Long.MAX_VALUE);
  }

  /**
   * Divides the memory that this JVM has.
   *
   * @param keptBytes of the heap are for finished solves and the map
   * @param callerLimit the most that one caller may have of each budget
   */
  static Budgets ofThisJvm(long keptBytes, long callerLimit) {
    long heap = Runtime.getRuntime().maxMemory();
    // The transport's buffers are only partly full, and so take more than the bytes they hold.
    long direct = DirectMemory.limit();
    return new Budgets(
        new MemoryBudget(
            Math.max(0, (heap - FIXED_HEAP) * 3 / 4 - keptBytes), callerLimit, MORE_HEAP),
        new MemoryBudget(direct / 3, callerLimit, MORE_DIRECT),
        new MemoryBudget(direct / 6, callerLimit, MORE_DIRECT));
  }
}
