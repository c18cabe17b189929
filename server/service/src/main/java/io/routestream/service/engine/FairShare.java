package io.routestream.service.engine;

import io.grpc.StatusRuntimeException;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;

/**
 * Divides something that cannot be taken back, such as places or memory, among callers. Safe for
 * all threads.
 *
 * <p>A caller may take more while its own holding and seven eighths of the others' fit the
 * capacity. So a lone caller may have it all, the next still finds an eighth, and the total never
 * passes the capacity by more than a seventh, rounded up. Whoever holds most is refused first, so
 * callers that all want more come to hold the same.
 */
public final class FairShare {
  /** A smaller number leaves more to a newcomer, and lets the total pass the capacity further. */
  private static final long HEADROOM_DIVISOR = 8;

  private final long capacity;
  private final long callerLimit;
  private final Map<String, Long> holdings = new HashMap<>();
  private long total;

  public FairShare(long capacity, long callerLimit) {
    this.capacity = capacity;
    this.callerLimit = callerLimit;
  }

  public synchronized long total() {
    return total;
  }

  /** Takes the amount if the caller may have it. */
  public synchronized boolean tryTake(String caller, long amount) {
    boolean fits = amount <= available(caller);
    if (fits) {
      add(caller, amount);
    }
    return fits;
  }

  public void giveBack(String caller, long amount) {
    add(caller, -amount);
  }

  /**
   * Why the caller could not take the amount: its own limit, which {@code callerFlag} sets, or else
   * the given reason.
   */
  public StatusRuntimeException refusal(
      String caller, long amount, String callerFlag, String otherwise) {
    return Refusals.busy(
        amount > callerLimit - heldBy(caller)
            ? "this caller has all that the server's %s allows it; try again shortly"
                .formatted(callerFlag)
            : otherwise);
  }

  long capacity() {
    return capacity;
  }

  long callerLimit() {
    return callerLimit;
  }

  synchronized long heldBy(String caller) {
    return holdings.getOrDefault(caller, 0L);
  }

  /** How much more the caller may take. */
  synchronized long available(String caller) {
    long own = heldBy(caller);
    long others = total - own;
    long counted = others - (others + HEADROOM_DIVISOR - 1) / HEADROOM_DIVISOR;
    return Math.max(0, Math.min(callerLimit, capacity - counted) - own);
  }

  synchronized boolean holdsMost(String caller) {
    return holdings.isEmpty() || heldBy(caller) >= Collections.max(holdings.values());
  }

  /** Takes the amount whether or not it is available. */
  synchronized void add(String caller, long amount) {
    long own = heldBy(caller) + amount;
    total += amount;
    if (own == 0) {
      holdings.remove(caller);
    } else {
      holdings.put(caller, own);
    }
  }
}
