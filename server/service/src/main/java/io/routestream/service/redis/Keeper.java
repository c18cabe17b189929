package io.routestream.service.redis;

import com.google.common.util.concurrent.Uninterruptibles;
import io.grpc.StatusRuntimeException;
import io.routestream.service.engine.Engine;
import io.routestream.service.engine.Job;
import io.routestream.service.engine.Listener;
import io.routestream.service.redis.Leases.Claim;
import io.routestream.service.redis.Leases.Lease;
import io.routestream.service.redis.Leases.Step;
import io.routestream.service.redis.Leases.Verdict;
import io.routestream.service.redis.Meters.Event;
import io.routestream.service.redis.Tenure.Outcome;
import io.routestream.v1.EndReason;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ScheduledExecutorService;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps the records of the solves that run on this replica up to date, off the search's threads,
 * and acts on what Redis answers. Safe for all threads.
 */
final class Keeper {
  private static final Logger LOG = LoggerFactory.getLogger(Keeper.class);

  /** How often a solve is looked at, and so the least time between two saved plans. */
  private static final Duration PERIOD = Duration.ofMillis(100);

  /** The longest that Solve waits for its record, without which other replicas know no such id. */
  private static final Duration OPENING_WAIT = Duration.ofMillis(25);

  private final Link link;
  private final Records records;
  private final Leases leases;
  private final Engine engine;
  private final Meters meters;
  private final ScheduledExecutorService threads;
  private final Map<Lease, Kept> kept = new ConcurrentHashMap<>();

  Keeper(
      Link link,
      Records records,
      Leases leases,
      Engine engine,
      Meters meters,
      ScheduledExecutorService threads) {
    this.link = link;
    this.records = records;
    this.leases = leases;
    this.engine = engine;
    this.meters = meters;
    this.threads = threads;
  }

  /** Shows the other replicas a solve that runs for a call, which nothing about Redis can harm. */
  void keepStreamed(Job job) {
    Kept solve = new Kept(leases.newLease(job.solve().getId()), job, Past.none(job.solve()), null);
    solve.begin();
    if (link.isUp() && !Uninterruptibles.awaitUninterruptibly(solve.opened, OPENING_WAIT)) {
      LOG.atDebug().addKeyValue("solve_id", solve.lease.solveId()).log("solve not in Redis yet");
    }
  }

  void keepStarted(Claim claim, Job job, Past past) {
    new Kept(claim.lease(), job, past, claim).begin();
  }

  boolean runsOneOnItsLastLife() {
    return kept.values().stream().anyMatch(solve -> solve.claim != null && solve.claim.lastLife());
  }

  /** Saves the beginnings and ends that this replica's callers may have been told of already. */
  void catchUp() {
    for (Kept solve : kept.values()) {
      if (solve.claim == null && (solve.opened.getCount() > 0 || solve.job.solve().hasEndTime())) {
        solve.save();
      }
    }
  }

  /** Waits until every solve has ended and been saved, unless Redis is down. */
  void awaitRest(Duration patience) throws InterruptedException {
    long deadline = System.nanoTime() + patience.toNanos();
    while (!kept.isEmpty() && link.isUp() && deadline - System.nanoTime() > 0) {
      Thread.sleep(10);
    }
  }

  private final class Kept implements Listener {
    private final Lease lease;
    private final Job job;

    /** Null for a streamed solve. */
    private final @Nullable Claim claim;

    private final Tenure tenure;
    private final Chore saving = new Chore(threads, this::save);
    private final CountDownLatch opened = new CountDownLatch(1);
    private volatile boolean hadPlan;

    Kept(Lease lease, Job job, Past past, @Nullable Claim claim) {
      this.lease = lease;
      this.job = job;
      this.claim = claim;
      this.tenure = new Tenure(leases, lease, job, past, claim != null);
    }

    synchronized void begin() {
      kept.put(lease, this);
      job.addListener(this);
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
      saving.soon();
    }

    synchronized void save() {
      if (!kept.containsKey(lease)) {
        return;
      }
      try {
        link.requireNotDown();
        heed(claim == null ? saveStreamed() : tenure.save());
      } catch (StatusRuntimeException unsaved) {
        // It is tried again, except that calls which come and go in an outage must not pile up.
        if (claim == null && opened.getCount() > 0 && job.solve().hasEndTime()) {
          end();
        }
      } catch (RuntimeException | Error failure) {
        LOG.atError().addKeyValue("solve_id", lease.solveId()).setCause(failure).log("cannot save");
        giveUp();
      }
    }

    /** A streamed solve never has another owner, so it is safe to make its record again. */
    private Outcome saveStreamed() {
      if (opened.getCount() == 0) {
        Outcome outcome = tenure.save();
        if (outcome.verdict() != Verdict.MISSING) {
          return outcome;
        }
      }
      leases.open(lease, records.firstFields(Tenure.unended(job.solve()), job.problem()));
      opened.countDown();
      return tenure.save();
    }

    private void heed(Outcome outcome) {
      if (outcome.verdict() == Verdict.FENCED || outcome.verdict() == Verdict.MISSING) {
        meters.record(outcome.verdict() == Verdict.FENCED ? Event.FENCED : Event.LOST, lease);
        giveUp();
      } else if (outcome.step() != Step.HOLD) {
        if (outcome.step() == Step.RELEASE) {
          meters.record(Event.HANDED_ON, lease);
        }
        end();
      } else if (outcome.verdict() == Verdict.STOP) {
        engine.stop(job, EndReason.END_REASON_STOPPED);
      }
    }

    /** A streamed solve goes on for its caller. Nobody could see any more of a started one. */
    private void giveUp() {
      end();
      if (claim != null) {
        engine.stop(job, EndReason.END_REASON_CANCELLED);
      }
    }

    private void end() {
      job.removeListener(this);
      saving.cancel();
      kept.remove(lease);
    }
  }
}
