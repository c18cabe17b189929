package io.routestream.service.engine;

import io.grpc.Context;
import io.grpc.Deadline;
import io.routestream.roads.RoadNetwork;
import io.routestream.service.request.CheckedRequest;
import io.routestream.v1.EndReason;
import io.routestream.v1.Solve;
import io.routestream.v1.SolveRequest;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Executor;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Runs solves on this machine. Far more run than there are cores, so load lowers their quality
 * before it makes them wait. Short solves have places of their own, and so never wait for long ones
 * to end. Safe for all threads.
 */
public final class Engine {
  /** When the current call's request had arrived, by {@link System#nanoTime()}. */
  public static final Context.Key<Long> REQUEST_ARRIVAL = Context.key("request-arrival");

  private final EngineLimits limits;
  private final @Nullable RoadNetwork roads;
  private final MemoryBudget heap;
  private final Executor threads;
  private final Executor finishing;
  private final ScheduledExecutorService timer;
  private final Observer observer;
  private final CoreScheduler cores;
  private final Map<SolveHandle, AdmittedSolve> queue = new LinkedHashMap<>();
  private final Map<SolveHandle, SolverHost> shortSolves = new HashMap<>();
  private final Map<SolveHandle, SolverHost> longSolves = new HashMap<>();
  private @Nullable Future<?> nextDispatch;
  private boolean draining;

  /** An engine without roads, whose searches render their own results. */
  public Engine(
      EngineLimits limits,
      MemoryBudget heap,
      Executor threads,
      ScheduledExecutorService timer,
      Observer observer) {
    this(limits, null, heap, threads, Runnable::run, timer, observer);
  }

  /**
   * {@code threads} search, and must start each task at once; {@code finishing} renders results.
   */
  public Engine(
      EngineLimits limits,
      @Nullable RoadNetwork roads,
      MemoryBudget heap,
      Executor threads,
      Executor finishing,
      ScheduledExecutorService timer,
      Observer observer) {
    this.limits = limits;
    this.roads = roads;
    this.heap = heap;
    this.threads = threads;
    this.finishing = finishing;
    this.timer = timer;
    this.observer = observer;
    this.cores = new CoreScheduler(limits.cores(), timer);
  }

  /**
   * Checks a request, on the calling thread, and starts or queues its solve.
   *
   * @param heading the solve's id, owner and time of creation
   * @param deadline by which the final plan has to reach its caller
   * @throws io.grpc.StatusRuntimeException if the request is bad or there is no room for it
   */
  public SolveHandle submit(Solve heading, SolveRequest request, @Nullable Deadline deadline) {
    return submit(heading, request, deadline, Duration.ZERO, "");
  }

  /**
   * Submits a solve that has run elsewhere, with the time that it spent there on its clock.
   *
   * @param roadFingerprint of its plans so far; unless empty, the solve fails on any other roads
   */
  public SolveHandle resume(
      Solve heading, SolveRequest request, Duration spent, String roadFingerprint) {
    return submit(heading, request, null, spent, roadFingerprint);
  }

  /** Refuses a request that {@link #submit} would never take, and starts nothing. */
  public SolveEstimate estimate(Solve heading, SolveRequest request) {
    SolveEstimate estimate = SolveEstimate.of(heading, request, check(request));
    heap.requireRoomFor(estimate.heapBytes() + request.getSerializedSize());
    return estimate;
  }

  /** How many more solves, short or long, would start at once. */
  public synchronized int freePlaces(boolean isShort) {
    int forLong = limits.running() - longSolves.size();
    return draining ? 0 : Math.max(forLong, isShort ? limits.running() - shortSolves.size() : 0);
  }

  /**
   * Ends a solve soon, with its best plan. One that is queued, or cancelled, may end without any.
   */
  public void stop(SolveHandle handle, EndReason reason) {
    AdmittedSolve waiting;
    synchronized (this) {
      SolverHost host = shortSolves.getOrDefault(handle, longSolves.get(handle));
      if (host != null) {
        host.stop(reason);
      }
      waiting = queue.remove(handle);
      dispatch();
    }
    if (waiting != null) {
      end(waiting, reason, null);
    }
  }

  /** Stops every solve, and refuses new ones from now on. */
  public void drain(EndReason reason) {
    List<SolveHandle> handles = new ArrayList<>();
    synchronized (this) {
      draining = true;
      handles.addAll(queue.keySet());
      handles.addAll(shortSolves.keySet());
      handles.addAll(longSolves.keySet());
    }
    handles.forEach(handle -> stop(handle, reason));
  }

  public synchronized int running() {
    return shortSolves.size() + longSolves.size();
  }

  public synchronized int queued() {
    return queue.size();
  }

  private CheckedRequest check(SolveRequest request) {
    CheckedRequest checked = RequestRules.check(request, limits);
    if (checked.roadNeeds() != null) {
      RoadRefusals.require(roads);
    }
    return checked;
  }

  private SolveHandle submit(
      Solve heading,
      SolveRequest request,
      @Nullable Deadline deadline,
      Duration spent,
      String roadFingerprint) {
    long began = Objects.requireNonNullElseGet(REQUEST_ARRIVAL.get(), System::nanoTime);
    CheckedRequest checked = check(request);
    SolveRoads solveRoads =
        roads == null || checked.roadNeeds() == null
            ? null
            : new SolveRoads(roads, heap, cores, threads, roadFingerprint);
    SolveEstimate estimate = SolveEstimate.of(heading, request, checked);
    MemoryBudget.Lease memory = heap.inherit(estimate.heapBytes());
    long now = System.nanoTime();
    SolveHandle handle = new SolveHandle(estimate.solve(), estimate.outline());
    admit(
        new AdmittedSolve(
            handle,
            checked,
            deadline,
            memory,
            Duration.ofNanos(now - began),
            spent,
            now,
            solveRoads));
    return handle;
  }

  private synchronized void admit(AdmittedSolve admitted) {
    dispatch();
    if (draining || (!hasRoom(admitted) && queue.size() >= limits.queued())) {
      admitted.memory().close();
      throw draining
          ? Refusals.shuttingDown()
          : Refusals.busy(
              "the server's queue is full; try again shortly, or raise its --max-queued");
    }
    queue.put(admitted.handle(), admitted);
    dispatch();
  }

  /** Starts what there is room for, and comes back when a deadline makes a waiting solve short. */
  private synchronized void dispatch() {
    if (draining) {
      return;
    }
    int position = 0;
    Duration untilShort = null;
    for (AdmittedSolve admitted : List.copyOf(queue.values())) {
      boolean wasShort = admitted.isShort();
      if (hasRoom(admitted)) {
        start(admitted);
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
            : timer.schedule(this::dispatch, untilShort.toNanos(), TimeUnit.NANOSECONDS);
  }

  private boolean hasRoom(AdmittedSolve admitted) {
    return placesFor(admitted).size() < limits.running();
  }

  private Map<SolveHandle, SolverHost> placesFor(AdmittedSolve admitted) {
    return admitted.isShort() && shortSolves.size() < limits.running() ? shortSolves : longSolves;
  }

  private void start(AdmittedSolve admitted) {
    Duration queued = admitted.queued();
    SolverHost host = new SolverHost(admitted, limits.solveTime(), cores, threads, observer);
    queue.remove(admitted.handle());
    placesFor(admitted).put(admitted.handle(), host);
    admitted.handle().start(host);
    try {
      threads.execute(() -> run(host, queued));
    } catch (OutOfMemoryError noThread) {
      host.stop(EndReason.END_REASON_CANCELLED);
      timer.execute(() -> end(admitted, EndReason.END_REASON_UNSPECIFIED, noThread));
    }
  }

  private void run(SolverHost host, Duration queued) {
    AdmittedSolve admitted = host.admitted();
    try {
      observer.started(admitted.handle().solve(), queued);
      EndReason reason = host.run();
      finishing.execute(() -> end(admitted, reason, null));
    } catch (RuntimeException | Error failure) {
      host.stop(EndReason.END_REASON_CANCELLED);
      end(admitted, EndReason.END_REASON_UNSPECIFIED, failure);
    }
  }

  /** Frees the solve's place before anyone hears of its end, so that they can take it at once. */
  private void end(AdmittedSolve admitted, EndReason reason, @Nullable Throwable failure) {
    SolveHandle handle = admitted.handle();
    Throwable fault = failure;
    try {
      handle.settle();
    } catch (RuntimeException | Error thrown) {
      fault = thrown;
    }
    Solve outcome = handle.outcome(reason, fault);
    admitted.memory().close();
    try {
      synchronized (this) {
        shortSolves.remove(handle);
        longSolves.remove(handle);
        dispatch();
      }
      observer.ended(outcome, handle.history(), fault);
    } finally {
      handle.end(outcome);
    }
  }
}
