package io.routestream.service.redis;

import io.grpc.Context;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import io.grpc.protobuf.StatusProto;
import io.routestream.service.engine.Engine;
import io.routestream.service.engine.MemoryBudget;
import io.routestream.service.redis.Leases.Claim;
import io.routestream.service.redis.Leases.RecordLease;
import io.routestream.service.redis.Leases.Step;
import io.routestream.service.redis.Leases.Survey;
import io.routestream.service.redis.RedisMetrics.Event;
import io.routestream.v1.Plan;
import io.routestream.v1.SolveRequest;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.ScheduledExecutorService;

/** Takes solves from the shared queue while this replica has room. Safe for all threads. */
final class QueueConsumer {
  /** Reading and checking a large request can take longer than a lease lasts. */
  private static final Duration RENEWAL = Duration.ofMillis(250);

  private final Records records;
  private final Leases leases;
  private final LocalEngine local;
  private final LeaseKeeper leaseKeeper;
  private final RedisMetrics metrics;
  private final ScheduledExecutorService threads;
  private final BackgroundTask taking;
  private volatile boolean open;
  private volatile int surveysWithBacklog;

  QueueConsumer(
      Records records,
      Leases leases,
      LocalEngine local,
      LeaseKeeper leaseKeeper,
      RedisMetrics metrics,
      ScheduledExecutorService threads) {
    this.records = records;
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
      giveBack(lease, refusal);
      return false;
    } finally {
      renewing.cancel();
    }
  }

  private void run(Claim claim) {
    String id = claim.lease().solveId();
    SolveRecord stored = records.read(id, List.of("plan", "history"));
    Checkpoint checkpoint = new Checkpoint(stored.solve(), stored.improvement(), stored.history());
    Plan saved = stored.plan();
    SolveRequest remainder = checkpoint.remainderOf(records.request(id), saved);
    String roads = saved == null ? "" : saved.getRoads().getFingerprint();
    leaseKeeper.keepStarted(
        claim,
        local.engine().resume(checkpoint.heading(), remainder, checkpoint.spent(), roads),
        checkpoint);
    metrics.record(checkpoint.solve().hasElapsed() ? Event.RESUMED : Event.TAKEN, claim.lease());
  }

  /** What this replica could never run, for its limits or its version, may suit another. */
  private void giveBack(RecordLease lease, StatusRuntimeException refusal) {
    Status.Code code = refusal.getStatus().getCode();
    com.google.rpc.Status details = StatusProto.fromThrowable(refusal);
    boolean busy =
        code == Status.Code.RESOURCE_EXHAUSTED && details != null && details.getDetailsCount() > 0;
    if (busy || code == Status.Code.UNAVAILABLE) {
      leases.save(lease, Step.RELEASE, List.of());
    } else {
      leases.decline(lease);
      metrics.record(Event.DECLINED, lease);
    }
  }
}
