package io.routestream.service.redis;

import io.grpc.Context;
import io.grpc.StatusRuntimeException;
import io.routestream.service.engine.Engine;
import io.routestream.service.engine.MemoryBudget;
import io.routestream.service.redis.Leases.Claim;
import io.routestream.service.redis.Leases.RecordLease;
import io.routestream.service.redis.Leases.Step;
import io.routestream.service.redis.Leases.Survey;
import io.routestream.service.redis.RedisMetrics.Event;
import io.routestream.v1.SolveRequest;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.ScheduledExecutorService;

/** Takes solves from the shared queue while this replica has room. Safe for all threads. */
final class QueueConsumer {
  /** Reading and checking a large request can take longer than a lease lasts. */
  private static final Duration RENEWAL = Duration.ofMillis(250);

  private final Revisions revisions;
  private final Leases leases;
  private final LocalEngine local;
  private final LeaseKeeper leaseKeeper;
  private final RedisMetrics metrics;
  private final ScheduledExecutorService threads;
  private final BackgroundTask taking;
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
        && engine.freePlaces(queue == QueueKind.SHORT) > 0
        && (queue == QueueKind.SHORT
            || surveysWithBacklog > 1
            || engine.running() < local.limits().cores());
  }

  private boolean take(QueueKind queue) {
    MemoryBudget heap = local.heap();
    Claim claim =
        wants(queue)
            ? leases.take(
                queue, heap.capacity() - heap.lent(), !leaseKeeper.runsOneOnItsLastAttempt())
            : null;
    if (claim == null) {
      return false;
    }
    RecordLease lease = claim.lease();
    BackgroundTask renewing =
        new BackgroundTask(threads, () -> leases.save(lease, Step.HOLD, List.of()));
    renewing.repeatEvery(RENEWAL);
    try (MemoryBudget.Lease memory = heap.lease()) {
      memory.growTo(claim.heapBytes());
      Context.current().withValue(MemoryBudget.REQUEST_LEASE, memory).run(() -> run(claim));
      return true;
    } catch (StatusRuntimeException refusal) {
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
