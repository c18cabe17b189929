package io.routestream.roads;

import java.time.Duration;
import java.util.concurrent.Executor;

/** What the caller lends to one piece of work on roads. Safe for all threads. */
public interface RoadWork {
  /** Works on the calling thread alone, and is never cancelled. */
  RoadWork UNLIMITED = () -> {};

  /**
   * Each thread calls this every few milliseconds, also while it waits for a router. It blocks
   * while other solves have their turn on the cores, and throws when the work is no longer wanted.
   * The exception is the caller's own, and passes through unchanged.
   */
  void checkpoint();

  /** Says how much heap the work needs now, beside its result. Throws if there is not that much. */
  default void reserve(long bytes) {}

  /** How long until an answer is of no more use. */
  default Duration timeLeft() {
    return Duration.ofDays(1);
  }

  /** How many threads may compute, the calling one included. */
  default int threads() {
    return 1;
  }

  /** Starts each of the other threads at once. */
  default Executor executor() {
    return Runnable::run;
  }
}
