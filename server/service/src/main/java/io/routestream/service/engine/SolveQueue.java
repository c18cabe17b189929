package io.routestream.service.engine;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The solves that wait for a place. Not thread-safe. */
final class SolveQueue {
  private final Map<SolveHandle, AdmittedSolve> waiting = new LinkedHashMap<>();
  private final FairShare room;
  private final SolvePlaces places;
  private final ScheduledExecutorService timer;
  private final Runnable dispatchAgain;
  private @Nullable Future<?> nextDispatch;

  /** The timer runs {@code dispatchAgain} when a deadline makes a waiting solve short. */
  SolveQueue(
      EngineLimits limits,
      SolvePlaces places,
      ScheduledExecutorService timer,
      Runnable dispatchAgain) {
    this.room = new FairShare(limits.queued(), limits.perCaller().queued());
    this.places = places;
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

  /** Throws RESOURCE_EXHAUSTED if the solve can neither start nor wait. */
  void requireRoomFor(AdmittedSolve admitted) {
    if (!canStart(admitted) && room.available(admitted.caller()) == 0) {
      throw room.refusal(
          admitted.caller(),
          1,
          "--caller-max-queued",
          "the server's queue is full; try again shortly, or raise its --max-queued");
    }
  }

  /** A revision keeps its solve's position. */
  void put(AdmittedSolve admitted) {
    if (waiting.put(admitted.handle(), admitted) == null) {
      room.add(admitted.caller(), 1);
    }
  }

  @Nullable AdmittedSolve remove(SolveHandle handle) {
    AdmittedSolve removed = waiting.remove(handle);
    if (removed != null) {
      room.giveBack(removed.caller(), 1);
    }
    return removed;
  }

  /** Starts the solves that there is a place for, and tells the others their positions. */
  void dispatch(Consumer<AdmittedSolve> start) {
    int position = 0;
    Duration untilShort = null;
    for (AdmittedSolve admitted : inOrder()) {
      boolean wasShort = admitted.isShort();
      if (canStart(admitted)) {
        remove(admitted.handle());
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

  private boolean canStart(AdmittedSolve admitted) {
    return places.hasOneFor(admitted.caller(), admitted.isShort());
  }

  /** By how many of its caller's solves run or wait before each, and then by arrival. */
  private List<AdmittedSolve> inOrder() {
    record RankedSolve(long rank, AdmittedSolve solve) {}
    Map<String, Long> queued = new HashMap<>();
    List<RankedSolve> ranked = new ArrayList<>();
    for (AdmittedSolve admitted : waiting.values()) {
      String caller = admitted.caller();
      ranked.add(
          new RankedSolve(places.takenBy(caller) + queued.merge(caller, 1L, Long::sum), admitted));
    }
    ranked.sort(Comparator.comparingLong(RankedSolve::rank));
    return ranked.stream().map(RankedSolve::solve).toList();
  }
}
