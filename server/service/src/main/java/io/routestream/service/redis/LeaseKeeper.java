package io.routestream.service.redis;

import com.google.common.util.concurrent.Uninterruptibles;
import io.grpc.StatusRuntimeException;
import io.routestream.service.engine.Engine;
import io.routestream.service.engine.MemoryBudget;
import io.routestream.service.engine.SolveHandle;
import io.routestream.service.engine.SolveListener;
import io.routestream.service.engine.SolveSnapshot;
import io.routestream.service.redis.Checkpointer.SaveOutcome;
import io.routestream.service.redis.Leases.Claim;
import io.routestream.service.redis.Leases.RecordLease;
import io.routestream.service.redis.Leases.SaveResult;
import io.routestream.service.redis.Leases.Step;
import io.routestream.service.redis.RedisMetrics.Event;
import io.routestream.v1.EndReason;
import java.time.Duration;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ScheduledExecutorService;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps the records of the solves that run on this replica up to date, off the search's threads,
 * and acts on what Redis answers. Safe for all threads.
 */
final class LeaseKeeper {
  private static final Logger LOG = LoggerFactory.getLogger(LeaseKeeper.class);

  /** How often a solve is looked at, and so the least time between two saved plans. */
  private static final Duration PERIOD = Duration.ofMillis(100);

  /** The longest that Solve waits for its record, without which other replicas know no such id. */
  private static final Duration OPENING_WAIT = Duration.ofMillis(25);

  private final RedisConnection connection;
  private final Records records;
  private final Leases leases;
  private final Revisions revisions;
  private final Engine engine;
  private final MemoryBudget heap;
  private final RedisMetrics metrics;
  private final ScheduledExecutorService threads;
  private final Map<RecordLease, LeasedSolve> leased = new ConcurrentHashMap<>();

  LeaseKeeper(
      RedisConnection connection,
      Records records,
      Leases leases,
      Revisions revisions,
      LocalEngine local,
      RedisMetrics metrics,
      ScheduledExecutorService threads) {
    this.connection = connection;
    this.records = records;
    this.leases = leases;
    this.revisions = revisions;
    this.engine = local.engine();
    this.heap = local.heap();
    this.metrics = metrics;
    this.threads = threads;
  }

  /** Shows the other replicas a solve that runs for a call, which nothing about Redis can harm. */
  void keepStreamed(SolveHandle handle) {
    LeasedSolve solve =
        new LeasedSolve(
            leases.newLease(handle.solve().getId(), handle.solve().getOwner()),
            handle,
            Checkpoint.none(handle.solve()),
            null);
    solve.begin();
    if (connection.isUp() && !Uninterruptibles.awaitUninterruptibly(solve.opened, OPENING_WAIT)) {
      LOG.atDebug().addKeyValue("solve_id", solve.lease.solveId()).log("solve not in Redis yet");
    }
  }

  void keepStarted(Claim claim, SolveHandle handle, Checkpoint checkpoint) {
    new LeasedSolve(claim.lease(), handle, checkpoint, claim).begin();
  }

  /** The solve of a call of Solve on this replica, unless its end has been saved. */
  @Nullable SolveHandle streamed(String id) {
    return withId(id)
        .filter(solve -> solve.claim == null)
        .map(solve -> solve.handle)
        .findAny()
        .orElse(null);
  }

  /** If the solve runs here, asks Redis at once what callers want of it. Does not block. */
  void hurry(String id) {
    withId(id).forEach(LeasedSolve::hurry);
  }

  /** If the solve runs here, saves what is due before it returns. */
  void save(String id) {
    withId(id).forEach(LeasedSolve::save);
  }

  /** The callers who have a solve on this replica. */
  Set<String> callers() {
    return leased.values().stream()
        .map(solve -> solve.handle.solve().getOwner())
        .collect(Collectors.toSet());
  }

  boolean runsOneOnItsLastAttempt() {
    return leased.values().stream()
        .anyMatch(solve -> solve.claim != null && solve.claim.lastAttempt());
  }

  /** Saves the beginnings and ends that this replica's callers may have been told of already. */
  void catchUp() {
    for (LeasedSolve solve : leased.values()) {
      if (solve.claim == null
          && (solve.opened.getCount() > 0 || solve.handle.solve().hasEndTime())) {
        solve.save();
      }
    }
  }

  /** Waits until every solve has ended and been saved, unless Redis is down. */
  void awaitRest(Duration patience) throws InterruptedException {
    long deadline = System.nanoTime() + patience.toNanos();
    while (!leased.isEmpty() && connection.isUp() && deadline - System.nanoTime() > 0) {
      Thread.sleep(10);
    }
  }

  private Stream<LeasedSolve> withId(String id) {
    return leased.values().stream().filter(solve -> solve.lease.solveId().equals(id));
  }

  private final class LeasedSolve implements SolveListener {
    private final RecordLease lease;
    private final SolveHandle handle;

    /** Null for a streamed solve. */
    private final @Nullable Claim claim;

    private final Checkpointer checkpointer;
    private final BackgroundTask saving = new BackgroundTask(threads, this::save);

    /** Apart from the saves, which renew the lease while a large request is read and checked. */
    private final BackgroundTask adopting = new BackgroundTask(threads, this::adopt);

    private final CountDownLatch opened = new CountDownLatch(1);
    private volatile boolean hadPlan;

    LeasedSolve(
        RecordLease lease, SolveHandle handle, Checkpoint checkpoint, @Nullable Claim claim) {
      this.lease = lease;
      this.handle = handle;
      this.claim = claim;
      this.checkpointer = new Checkpointer(leases, lease, handle, checkpoint, claim != null);
    }

    synchronized void begin() {
      leased.put(lease, this);
      handle.addListener(this);
      saving.repeatEvery(PERIOD);
    }

    @Override
    public void improved() {
      if (!hadPlan) {
        hadPlan = true;
        saving.soon();
      }
    }

    @Override
    public void changed() {
      // It may have been revised, and then its next plan is a first one.
      hadPlan = false;
      saving.soon();
    }

    void hurry() {
      checkpointer.hurry();
      saving.soon();
    }

    synchronized void save() {
      if (!leased.containsKey(lease)) {
        return;
      }
      try {
        connection.requireNotDown();
        actOn(claim == null ? saveStreamed() : checkpointer.save());
      } catch (StatusRuntimeException unsaved) {
        // It is tried again, except that calls which come and go in an outage must not pile up.
        if (claim == null && opened.getCount() > 0 && handle.solve().hasEndTime()) {
          end();
        }
      } catch (RuntimeException | Error failure) {
        LOG.atError().addKeyValue("solve_id", lease.solveId()).setCause(failure).log("cannot save");
        giveUp();
      }
    }

    /** A streamed solve never has another owner, so it is safe to make its record again. */
    private SaveOutcome saveStreamed() {
      if (opened.getCount() == 0) {
        SaveOutcome outcome = checkpointer.save();
        if (outcome.result() != SaveResult.MISSING) {
          return outcome;
        }
      }
      SolveSnapshot current = handle.snapshot();
      leases.open(
          lease, records.firstFields(Checkpointer.unended(current.solve()), current.outline()));
      opened.countDown();
      return checkpointer.save();
    }

    private void actOn(SaveOutcome outcome) {
      if (outcome.result() == SaveResult.FENCED || outcome.result() == SaveResult.MISSING) {
        metrics.record(outcome.result() == SaveResult.FENCED ? Event.FENCED : Event.LOST, lease);
        giveUp();
      } else if (outcome.step() != Step.HOLD) {
        if (outcome.step() == Step.RELEASE || outcome.result() == SaveResult.REVISED) {
          metrics.record(Event.HANDED_ON, lease);
        }
        end();
      } else if (outcome.result() == SaveResult.STOP) {
        engine.stop(handle, EndReason.END_REASON_STOPPED);
      } else if (outcome.result() == SaveResult.REVISED) {
        adopting.soon();
      }
    }

    /** Goes on with the record's revision or, if this replica cannot, leaves that to another. */
    private void adopt() {
      try {
        SolveRecord stored = records.read(lease.solveId());
        if (stored.solve().getRevision() > handle.solve().getRevision()) {
          Revisions.StoredWork work = read(stored);
          engine.reviser().adopt(handle, work.stored().revision(), work.request());
        }
      } catch (StatusRuntimeException refusal) {
        giveBack(refusal);
      } catch (RuntimeException | Error failure) {
        giveUp();
        throw failure;
      }
    }

    private Revisions.StoredWork read(SolveRecord stored) {
      try (MemoryBudget.Lease reading = heap.of(handle.solve().getOwner()).lease()) {
        reading.growTo(stored.heapBytes());
        return revisions.latest(lease.solveId());
      }
    }

    private synchronized void giveBack(StatusRuntimeException refusal) {
      if (leased.containsKey(lease)) {
        metrics.record(leases.giveBack(lease, refusal) ? Event.DECLINED : Event.HANDED_ON, lease);
        giveUp();
      }
    }

    /** A streamed solve goes on for its caller. Nobody could see any more of a started one. */
    private void giveUp() {
      end();
      if (claim != null) {
        engine.stop(handle, EndReason.END_REASON_CANCELLED);
      }
    }

    private void end() {
      handle.removeListener(this);
      saving.cancel();
      leased.remove(lease);
    }
  }
}
