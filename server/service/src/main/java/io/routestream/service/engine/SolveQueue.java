package io.routestream.service.engine;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The solves that wait for a place, oldest first. Not thread-safe. */
final class SolveQueue {
  private final Map<SolveHandle, AdmittedSolve> waiting = new LinkedHashMap<>();
  private final ScheduledExecutorService timer;
  private final Runnable dispatchAgain;
  private @Nullable Future<?> nextDispatch;

  /** The timer runs {@code dispatchAgain} when a deadline makes a waiting solve short. */
  SolveQueue(ScheduledExecutorService timer, Runnable dispatchAgain) {
    this.timer = timer;
    this.dispatchAgain = dispatchAgain;
  }

  int size() {
    return waiting.size();
  }

  List<SolveHandle> handles() {
    return List.copyOf(waiting.keySet());
  }

  @Nullable AdmittedSolve get(SolveHandle handle) {
    return waiting.get(handle);
  }

  /** A revision keeps its solve's position. */
  void put(AdmittedSolve admitted) {
    waiting.put(admitted.handle(), admitted);
  }

  @Nullable AdmittedSolve remove(SolveHandle handle) {
    return waiting.remove(handle);
  }

  /** Starts the solves that there is room for, and tells the others their positions. */
  void dispatch(Predicate<AdmittedSolve> hasRoom, Consumer<AdmittedSolve> start) {
    int position = 0;
    Duration untilShort = null;
    for (AdmittedSolve admitted : List.copyOf(waiting.values())) {
      boolean wasShort = admitted.isShort();
      if (hasRoom.test(admitted)) {
        waiting.remove(admitted.handle());
        start.accept(admitted);
      } else {
        admitted.handle().queueAt(++position);
        if (!wasShort && admitted.deadline() != null) {
          untilShort =
              AdmittedSolve.earliest(
                  untilShort, admitted.untilDeadline().minus(AdmittedSolve.SHORT));
        }
      }
    }
    if (nextDispatch != null) {
      nextDispatch.cancel(false);
    }
    nextDispatch =
        untilShort == null
            ? null
            : timer.schedule(dispatchAgain, untilShort.toNanos(), TimeUnit.NANOSECONDS);
  }
}
