package io.routestream.service.redis;

import io.grpc.Context;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import io.grpc.protobuf.StatusProto;
import io.routestream.service.engine.Engine;
import io.routestream.service.engine.MemoryBudget;
import io.routestream.service.redis.Leases.Claim;
import io.routestream.service.redis.Leases.Lease;
import io.routestream.service.redis.Leases.Step;
import io.routestream.service.redis.Leases.Survey;
import io.routestream.service.redis.Meters.Event;
import io.routestream.v1.SolveRequest;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.ScheduledExecutorService;

/** Takes solves from the shared queue while this replica has room. Safe for all threads. */
final class Taker {
  /** Reading and checking a large request can take longer than a lease lasts. */
  private static final Duration RENEWAL = Duration.ofMillis(250);

  private final Records records;
  private final Leases leases;
  private final Machine machine;
  private final Keeper keeper;
  private final Meters meters;
  private final ScheduledExecutorService threads;
  private final Chore taking;
  private volatile boolean open;
  private volatile int surveysWithBacklog;

  Taker(
      Records records,
      Leases leases,
      Machine machine,
      Keeper keeper,
      Meters meters,
      ScheduledExecutorService threads) {
    this.records = records;
    this.leases = leases;
    this.machine = machine;
    this.keeper = keeper;
    this.meters = meters;
    this.threads = threads;
    this.taking = new Chore(threads, this::takeAll);
  }

  void setOpen(boolean open) {
    this.open = open;
  }

  void look() {
    taking.soon();
  }

  /** Called by one thread at a time. */
  void heed(Survey survey) {
    surveysWithBacklog = survey.waitingLong() == 0 ? 0 : Math.min(2, surveysWithBacklog + 1);
    if (survey.waitingShort() + survey.waitingLong() > 0) {
      look();
    }
  }

  private void takeAll() {
    boolean took = true;
    while (took) {
      took = take(Lane.SHORT) || take(Lane.LONG);
    }
  }

  /**
   * A replica whose cores are busy lets those with an idle one have the first pick of long solves.
   */
  private boolean wants(Lane lane) {
    Engine engine = machine.engine();
    return open
        && engine.freePlaces(lane == Lane.SHORT) > 0
        && (lane == Lane.SHORT
            || surveysWithBacklog > 1
            || engine.running() < machine.capacity().cores());
  }

  private boolean take(Lane lane) {
    MemoryBudget heap = machine.heap();
    Claim claim =
        wants(lane)
            ? leases.take(lane, heap.capacity() - heap.lent(), !keeper.runsOneOnItsLastLife())
            : null;
    if (claim == null) {
      return false;
    }
    Lease lease = claim.lease();
    Chore renewing = new Chore(threads, () -> leases.save(lease, Step.HOLD, List.of()));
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
    Stored stored = records.read(id, List.of("plan", "history"));
    Past past = new Past(stored.solve(), stored.improvement(), stored.history());
    SolveRequest remainder = past.remainderOf(records.request(id), stored.plan());
    keeper.keepStarted(
        claim, machine.engine().resume(past.heading(), remainder, past.spent()), past);
    meters.record(past.solve().hasElapsed() ? Event.RESUMED : Event.TAKEN, claim.lease());
  }

  /** What this replica could never run, for its limits or its version, may suit another. */
  private void giveBack(Lease lease, StatusRuntimeException refusal) {
    Status.Code code = refusal.getStatus().getCode();
    com.google.rpc.Status details = StatusProto.fromThrowable(refusal);
    boolean busy =
        code == Status.Code.RESOURCE_EXHAUSTED && details != null && details.getDetailsCount() > 0;
    if (busy || code == Status.Code.UNAVAILABLE) {
      leases.save(lease, Step.RELEASE, List.of());
    } else {
      leases.decline(lease);
      meters.record(Event.DECLINED, lease);
    }
  }
}
