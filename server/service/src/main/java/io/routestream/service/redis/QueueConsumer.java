package io.routestream.service.redis;

import com.google.common.collect.Maps;
import com.google.common.collect.Sets;
import io.grpc.Context;
import io.grpc.StatusRuntimeException;
import io.routestream.service.engine.Engine;
import io.routestream.service.engine.MemoryBudget;
import io.routestream.service.redis.Leases.Claim;
import io.routestream.service.redis.Leases.RecordLease;
import io.routestream.service.redis.Leases.Room;
import io.routestream.service.redis.Leases.Step;
import io.routestream.service.redis.Leases.Survey;
import io.routestream.service.redis.RedisMetrics.Event;
import io.routestream.v1.SolveRequest;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ScheduledExecutorService;

/** Takes solves from the shared queue while this replica has room. Safe for all threads. */
final class QueueConsumer {
  /** Reading and checking a large request can take longer than a lease lasts. */
  private static final Duration RENEWAL = Duration.ofMillis(250);

  /** Stands for any caller who has nothing on this replica. No caller has this name. */
  private static final String NEWCOMER = "\0";

  private final Revisions revisions;
  private final Leases leases;
  private final LocalEngine local;
  private final LeaseKeeper leaseKeeper;
  private final RedisMetrics metrics;
  private final ScheduledExecutorService threads;
  private final BackgroundTask taking;

  /** Callers who may hold memory here without a solve. Only the taking task uses it. */
  private final Set<String> refused = new HashSet<>();

  private volatile boolean open;
  private volatile int surveysWithBacklog;

  QueueConsumer(
      Revisions revisions,
      Leases leases,
      LocalEngine local,
      LeaseKeeper leaseKeeper,
      RedisMetrics metrics,
      ScheduledExecutorService threads) {
    this.revisions = revisions;
    this.leases = leases;
    this.local = local;
    this.leaseKeeper = leaseKeeper;
    this.metrics = metrics;
    this.threads = threads;
    this.taking = new BackgroundTask(threads, this::takeAll);
  }

  void setOpen(boolean open) {
    this.open = open;
  }

  void look() {
    taking.soon();
  }

  /** Called by one thread at a time. */
  void actOn(Survey survey) {
    surveysWithBacklog = survey.waitingLong() == 0 ? 0 : Math.min(2, surveysWithBacklog + 1);
    if (survey.waitingShort() + survey.waitingLong() > 0) {
      look();
    }
  }

  /** Fails the solves that no replica has been able to run for a long time. */
  void review() {
    if (open) {
      long mostHeap = Math.min(local.heap().capacity(), local.limits().perCaller().memoryBytes());
      metrics.recordUnsuited(leases.review(mostHeap));
    }
  }

  private void takeAll() {
    boolean took = true;
    while (took) {
      took = take(QueueKind.SHORT) || take(QueueKind.LONG);
    }
  }

  /**
   * A replica whose cores are busy lets those with an idle one have the first pick of long solves.
   */
  private boolean wants(QueueKind queue) {
    Engine engine = local.engine();
    return open
        && engine.hasPlaceFor(NEWCOMER, queue == QueueKind.SHORT)
        && (queue == QueueKind.SHORT
            || surveysWithBacklog > 1
            || engine.running() < local.limits().cores());
  }

  private Room room(QueueKind queue) {
    MemoryBudget heap = local.heap();
    refused.removeIf(caller -> heap.of(caller).available() >= heap.of(NEWCOMER).available());
    return new Room(
        roomFor(NEWCOMER, queue),
        Maps.toMap(Sets.union(leaseKeeper.callers(), refused), caller -> roomFor(caller, queue)));
  }

  private long roomFor(String caller, QueueKind queue) {
    return local.engine().hasPlaceFor(caller, queue == QueueKind.SHORT)
        ? local.heap().of(caller).available()
        : -1;
  }

  private boolean take(QueueKind queue) {
    if (!wants(queue)) {
      return false;
    }
    Claim claim = leases.take(queue, room(queue), !leaseKeeper.runsOneOnItsLastAttempt());
    if (claim == null) {
      return false;
    }
    RecordLease lease = claim.lease();
    BackgroundTask renewing =
        new BackgroundTask(threads, () -> leases.save(lease, Step.HOLD, List.of()));
    renewing.repeatEvery(RENEWAL);
    try (MemoryBudget.Lease memory = local.heap().of(claim.caller()).lease()) {
      memory.growTo(claim.heapBytes());
      Context.current().withValue(MemoryBudget.REQUEST_LEASE, memory).run(() -> run(claim));
      return true;
    } catch (StatusRuntimeException refusal) {
      refused.add(claim.caller());
      if (leases.giveBack(lease, refusal)) {
        metrics.record(Event.DECLINED, lease);
      }
      return false;
    } finally {
      renewing.cancel();
    }
  }

  private void run(Claim claim) {
    Revisions.StoredWork work = revisions.latest(claim.lease().solveId());
    SolveRecord stored = work.stored();
    Checkpoint checkpoint = Checkpoint.of(stored);
    SolveRequest remainder = checkpoint.remainderOf(work.request());
    leaseKeeper.keepStarted(
        claim,
        local
            .engine()
            .resume(
                checkpoint.heading(),
                remainder,
                stored.revision(),
                checkpoint.spent(),
                stored.plan()),
        checkpoint);
    metrics.record(checkpoint.solve().hasElapsed() ? Event.RESUMED : Event.TAKEN, claim.lease());
  }
}
