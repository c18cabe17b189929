package io.routestream.service.engine;

import io.grpc.Context;
import io.grpc.Deadline;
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

  private final Capacity capacity;
  private final MemoryBudget heap;
  private final Executor threads;
  private final Executor finishing;
  private final ScheduledExecutorService timer;
  private final Observer observer;
  private final Cores cores;
  private final Map<Job, Order> queue = new LinkedHashMap<>();
  private final Map<Job, Search> shortSolves = new HashMap<>();
  private final Map<Job, Search> longSolves = new HashMap<>();
  private @Nullable Future<?> nextDispatch;
  private boolean draining;

  /** An engine whose searches render their own results. */
  public Engine(
      Capacity capacity,
      MemoryBudget heap,
      Executor threads,
      ScheduledExecutorService timer,
      Observer observer) {
    this(capacity, heap, threads, Runnable::run, timer, observer);
  }

  /**
   * {@code threads} search, and must start each task at once; {@code finishing} renders results.
   */
  public Engine(
      Capacity capacity,
      MemoryBudget heap,
      Executor threads,
      Executor finishing,
      ScheduledExecutorService timer,
      Observer observer) {
    this.capacity = capacity;
    this.heap = heap;
    this.threads = threads;
    this.finishing = finishing;
    this.timer = timer;
    this.observer = observer;
    this.cores = new Cores(capacity.cores(), timer);
  }

  /**
   * Checks a request, on the calling thread, and starts or queues its solve.
   *
   * @param heading the solve's id, owner and time of creation
   * @param deadline by which the final plan has to reach its caller
   * @throws io.grpc.StatusRuntimeException if the request is bad or there is no room for it
   */
  public Job submit(Solve heading, SolveRequest request, @Nullable Deadline deadline) {
    return submit(heading, request, deadline, Duration.ZERO);
  }

  /** Submits a solve that has run elsewhere, with the time that it spent there on its clock. */
  public Job resume(Solve heading, SolveRequest request, Duration spent) {
    return submit(heading, request, null, spent);
  }

  /** Refuses a request that {@link #submit} would never take, and starts nothing. */
  public Appraisal appraise(Solve heading, SolveRequest request) {
    Appraisal appraisal = Appraisal.of(heading, request, RequestRules.check(request, capacity));
    heap.requireRoomFor(appraisal.heapBytes() + request.getSerializedSize());
    return appraisal;
  }

  /** How many more solves, short or long, would start at once. */
  public synchronized int freePlaces(boolean isShort) {
    int forLong = capacity.running() - longSolves.size();
    return draining ? 0 : Math.max(forLong, isShort ? capacity.running() - shortSolves.size() : 0);
  }

  /** Ends a job soon, with its best plan. One that is queued, or cancelled, may end without any. */
  public void stop(Job job, EndReason reason) {
    Order waiting;
    synchronized (this) {
      Search search = shortSolves.getOrDefault(job, longSolves.get(job));
      if (search != null) {
        search.stop(reason);
      }
      waiting = queue.remove(job);
      dispatch();
    }
    if (waiting != null) {
      end(waiting, reason, null);
    }
  }

  /** Stops every job, and refuses new ones from now on. */
  public void drain(EndReason reason) {
    List<Job> jobs = new ArrayList<>();
    synchronized (this) {
      draining = true;
      jobs.addAll(queue.keySet());
      jobs.addAll(shortSolves.keySet());
      jobs.addAll(longSolves.keySet());
    }
    jobs.forEach(job -> stop(job, reason));
  }

  public synchronized int running() {
    return shortSolves.size() + longSolves.size();
  }

  public synchronized int queued() {
    return queue.size();
  }

  private Job submit(
      Solve heading, SolveRequest request, @Nullable Deadline deadline, Duration spent) {
    long began = Objects.requireNonNullElseGet(REQUEST_ARRIVAL.get(), System::nanoTime);
    CheckedRequest checked = RequestRules.check(request, capacity);
    Appraisal appraisal = Appraisal.of(heading, request, checked);
    MemoryBudget.Lease memory = heap.inherit(appraisal.heapBytes());
    long now = System.nanoTime();
    Job job = new Job(appraisal.solve(), appraisal.problem());
    admit(new Order(job, checked, deadline, memory, Duration.ofNanos(now - began), spent, now));
    return job;
  }

  private synchronized void admit(Order order) {
    dispatch();
    if (draining || (!hasRoom(order) && queue.size() >= capacity.queued())) {
      order.memory().close();
      throw draining
          ? Refusals.shuttingDown()
          : Refusals.busy(
              "the server's queue is full; try again shortly, or raise its --max-queued");
    }
    queue.put(order.job(), order);
    dispatch();
  }

  /** Starts what there is room for, and comes back when a deadline makes a waiting solve short. */
  private synchronized void dispatch() {
    if (draining) {
      return;
    }
    int position = 0;
    Duration untilShort = null;
    for (Order order : List.copyOf(queue.values())) {
      boolean wasShort = order.isShort();
      if (hasRoom(order)) {
        start(order);
      } else {
        order.job().queueAt(++position);
        if (!wasShort && order.deadline() != null) {
          untilShort = Order.earliest(untilShort, order.untilDeadline().minus(Order.SHORT));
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

  private boolean hasRoom(Order order) {
    return placesFor(order).size() < capacity.running();
  }

  private Map<Job, Search> placesFor(Order order) {
    return order.isShort() && shortSolves.size() < capacity.running() ? shortSolves : longSolves;
  }

  private void start(Order order) {
    Duration queued = order.queued();
    Search search = new Search(order, capacity.solveTime(), cores, threads, observer);
    queue.remove(order.job());
    placesFor(order).put(order.job(), search);
    order.job().start(search);
    try {
      threads.execute(() -> run(search, queued));
    } catch (OutOfMemoryError noThread) {
      search.stop(EndReason.END_REASON_CANCELLED);
      timer.execute(() -> end(order, EndReason.END_REASON_UNSPECIFIED, noThread));
    }
  }

  private void run(Search search, Duration queued) {
    Order order = search.order();
    try {
      observer.started(order.job().solve(), queued);
      EndReason reason = search.run();
      finishing.execute(() -> end(order, reason, null));
    } catch (RuntimeException | Error failure) {
      search.stop(EndReason.END_REASON_CANCELLED);
      end(order, EndReason.END_REASON_UNSPECIFIED, failure);
    }
  }

  /** Frees the job's place before anyone hears of its end, so that they can take it at once. */
  private void end(Order order, EndReason reason, @Nullable Throwable failure) {
    Job job = order.job();
    Throwable fault = failure;
    try {
      job.settle();
    } catch (RuntimeException | Error thrown) {
      fault = thrown;
    }
    Solve outcome = job.outcome(reason, fault);
    order.memory().close();
    try {
      synchronized (this) {
        shortSolves.remove(job);
        longSolves.remove(job);
        dispatch();
      }
      observer.ended(outcome, job.history(), fault);
    } finally {
      job.end(outcome);
    }
  }
}
