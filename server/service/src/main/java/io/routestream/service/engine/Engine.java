package io.routestream.service.engine;

import io.grpc.Context;
import io.grpc.Deadline;
import io.grpc.StatusRuntimeException;
import io.routestream.roads.RoadNetwork;
import io.routestream.v1.EndReason;
import io.routestream.v1.Plan;
import io.routestream.v1.Solve;
import io.routestream.v1.SolveRequest;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Executor;
import java.util.concurrent.ScheduledExecutorService;
import org.jspecify.annotations.Nullable;

/**
 * Runs solves on this machine. Far more run than there are cores, so load lowers their quality
 * before it makes them wait. Safe for all threads.
 */
public final class Engine {
  /** When the current call's request had arrived, by {@link System#nanoTime()}. */
  public static final Context.Key<Long> REQUEST_ARRIVAL = Context.key("request-arrival");

  private final EngineLimits limits;
  private final MemoryBudget heap;
  private final Executor threads;
  private final Executor finishing;
  private final ScheduledExecutorService timer;
  private final Observer observer;
  private final CoreScheduler cores;
  private final SolveChecker checker;
  private final SolveQueue queue;
  private final SolvePlaces places;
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
    this.heap = heap;
    this.threads = threads;
    this.finishing = finishing;
    this.timer = timer;
    this.observer = observer;
    this.cores =
        new CoreScheduler(limits.cores(), limits.perCaller().cores(), timer, System::nanoTime);
    this.checker = new SolveChecker(limits, roads, heap, cores, threads);
    this.places = new SolvePlaces(limits.running(), limits.perCaller().running());
    this.queue = new SolveQueue(limits, places, timer, this::dispatch);
  }

  /**
   * Checks a request, on the calling thread, and starts or queues its solve.
   *
   * @param heading the solve's id, owner and time of creation
   * @param deadline by which the final plan has to reach its caller
   * @throws StatusRuntimeException if the request is bad or there is no room for it
   */
  public SolveHandle submit(Solve heading, SolveRequest request, @Nullable Deadline deadline) {
    return submit(heading, request, deadline, Revision.ORIGINAL, EarlierWork.NONE, null);
  }

  /**
   * Submits a solve that has run elsewhere, or has been revised there.
   *
   * @param saved its best plan, from which it goes on if its algorithm can; it fails on other roads
   */
  public SolveHandle resume(
      Solve heading,
      SolveRequest request,
      Revision revision,
      EarlierWork earlier,
      @Nullable Plan saved) {
    return submit(heading, request, null, revision, earlier, saved);
  }

  public EngineLimits limits() {
    return limits;
  }

  /** A queue in which each caller gets its part of the processors. */
  public ParseQueue parseQueue(int processors) {
    return new ParseQueue(caller -> cores.partOf(processors, caller), cores::runUnpaused);
  }

  public Reviser reviser() {
    return new Reviser(this, checker, limits, heap, threads, observer);
  }

  /** Refuses a request that {@link #submit} would never take, and starts nothing. */
  public SolveEstimate estimate(Solve heading, SolveRequest request) {
    SolveEstimate estimate = checker.check(heading, request, null).estimate();
    heap.requireRoomFor(estimate.heapBytes() + request.getSerializedSize());
    return estimate;
  }

  /** How many more solves, short or long, would start at once. */
  public synchronized int freePlaces(boolean isShort) {
    return draining ? 0 : places.free(isShort);
  }

  /** Whether a solve of this caller would start at once, as it may when no place is free. */
  public synchronized boolean hasPlaceFor(String caller, boolean isShort) {
    return !draining && places.hasOneFor(caller, isShort);
  }

  /**
   * Ends a solve soon, with its best plan. One that is queued, or cancelled, may end without any.
   */
  public void stop(SolveHandle handle, EndReason reason) {
    AdmittedSolve waiting;
    synchronized (this) {
      SolverHost host = places.hostOf(handle);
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
      handles.addAll(queue.handles());
      handles.addAll(places.handles());
    }
    handles.forEach(handle -> stop(handle, reason));
  }

  public synchronized int running() {
    return places.taken();
  }

  public synchronized int queued() {
    return queue.size();
  }

  /** When the current call's request had arrived or, outside a call, now. */
  static long requestArrival() {
    return Objects.requireNonNullElseGet(REQUEST_ARRIVAL.get(), System::nanoTime);
  }

  /**
   * Has a solve go on with a later revision. The new search begins while the old one winds down.
   *
   * @return false if the solve is ending, or has come as far as this revision already
   * @throws StatusRuntimeException if the server has no room for it
   */
  synchronized boolean revise(
      SolveHandle handle, Revision revision, CheckedSolve checked, long arrivedAt) {
    if (draining) {
      throw Refusals.shuttingDown();
    }
    SolverHost host = places.hostOf(handle);
    AdmittedSolve before = host == null ? queue.get(handle) : host.admitted();
    if (before == null
        || before.revision() >= revision.number()
        || (host != null && host.isStopped())) {
      return false;
    }
    before.memory().resize(checked.estimate().heapBytes());
    Solve left = handle.revise(revision, checked.estimate());
    if (left == null) {
      return false;
    }
    if (host == null) {
      EarlierWork earlier = new EarlierWork(before.earlier().time(), Duration.ZERO, 0);
      queue.put(before.revised(revision.number(), checked, earlier, before.acceptedAt()));
    } else {
      host.stop(EndReason.END_REASON_CANCELLED);
      SolverHost next =
          hostFor(before.revised(revision.number(), checked, EarlierWork.before(left), arrivedAt));
      places.replace(next);
      launch(next, () -> {});
    }
    dispatch();
    return true;
  }

  private SolveHandle submit(
      Solve heading,
      SolveRequest request,
      @Nullable Deadline deadline,
      Revision revision,
      EarlierWork earlier,
      @Nullable Plan saved) {
    long began = requestArrival();
    CheckedSolve checked = checker.check(heading, request, saved);
    SolveEstimate estimate = checked.estimate();
    MemoryBudget.Lease memory = heap.of(heading.getOwner()).inherit(estimate.heapBytes());
    long now = System.nanoTime();
    SolveHandle handle = new SolveHandle(estimate.solve(), revision, estimate.outline());
    admit(
        new AdmittedSolve(
            handle,
            revision.number(),
            checked.request(),
            AdmittedSolve.revisionWait(request.getOptions()),
            deadline,
            memory,
            Duration.ofNanos(now - began),
            earlier,
            now,
            checked.roads()));
    return handle;
  }

  private synchronized void admit(AdmittedSolve admitted) {
    dispatch();
    try {
      if (draining) {
        throw Refusals.shuttingDown();
      }
      queue.requireRoomFor(admitted);
    } catch (StatusRuntimeException refusal) {
      admitted.memory().close();
      throw refusal;
    }
    queue.put(admitted);
    dispatch();
  }

  private synchronized void dispatch() {
    if (!draining) {
      queue.dispatch(this::start);
    }
  }

  private SolverHost hostFor(AdmittedSolve admitted) {
    return new SolverHost(admitted, limits.solveTime(), cores, threads, observer);
  }

  private void start(AdmittedSolve admitted) {
    Duration queued = admitted.queued();
    SolverHost host = hostFor(admitted);
    places.add(host);
    launch(host, () -> observer.started(admitted.handle().solve(), queued));
  }

  /** {@code first} runs on the search's thread, outside the engine's lock. */
  private void launch(SolverHost host, Runnable first) {
    AdmittedSolve admitted = host.admitted();
    admitted.handle().start(host);
    try {
      threads.execute(() -> run(host, first));
    } catch (OutOfMemoryError noThread) {
      host.stop(EndReason.END_REASON_CANCELLED);
      timer.execute(() -> end(admitted, EndReason.END_REASON_UNSPECIFIED, noThread));
    }
  }

  private void run(SolverHost host, Runnable first) {
    AdmittedSolve admitted = host.admitted();
    try {
      first.run();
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
    if (!handle.beginToEnd(admitted.revision())) {
      return;
    }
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
        places.remove(handle);
        dispatch();
      }
      observer.ended(outcome, handle.snapshot().history(), fault);
    } finally {
      handle.end(outcome);
    }
  }
}
