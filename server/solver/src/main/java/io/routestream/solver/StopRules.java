package io.routestream.solver;

import io.routestream.solver.model.Plan;
import java.time.Duration;
import java.util.OptionalDouble;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** Watches a solve's {@link Limits} and remembers which fired first. Safe for all threads. */
final class StopRules {
  private static final long NEVER = Long.MAX_VALUE;

  /** With no rule given, each stop earns the solve this much time, up to the longest default. */
  private static final Duration DEFAULT_TIME_PER_STOP = Duration.ofMillis(30);

  private static final Duration LONGEST_DEFAULT_TIME = Duration.ofSeconds(55);

  /** Below this many stops, the default time shrinks with the square of their number. */
  private static final int FEW_STOPS = 40;

  /**
   * A default time runs on until this much is done, up to the longest default, since a cold or busy
   * machine can spend all of a short one before the search has begun.
   */
  private static final long LEAST_DEFAULT_ITERATIONS_PER_STOP = 400;

  private final Host host;
  private final Limits limits;
  private final long timeLimit;
  private final long leastIterations;
  private final long ceiling;
  private final long stallLimit;
  private final GainEstimate gain = new GainEstimate();
  private final AtomicLong iterations = new AtomicLong();
  private volatile long lastImprovement = NEVER;
  private volatile @Nullable Ending ending;

  StopRules(Settings settings, int stopCount, Host host) {
    this.host = host;
    limits = settings.limits();
    timeLimit = nanos(limits.hasRule() ? limits.time() : defaultTime(settings, stopCount));
    leastIterations = limits.hasRule() ? 0 : LEAST_DEFAULT_ITERATIONS_PER_STOP * stopCount;
    ceiling = nanos(limits.ceiling());
    stallLimit = nanos(limits.stall());
  }

  boolean shouldStop() {
    if (ending == null) {
      Ending due = due();
      if (due != null) {
        end(due);
      }
    }
    return ending != null;
  }

  void improved(Plan plan) {
    lastImprovement = host.elapsedNanos();
    gain.improved(plan.score(), iterations());
    Double target = limits.targetCost();
    if (target != null && plan.missing() == 0 && plan.cost() <= target) {
      end(Ending.TARGET_COST);
    }
  }

  long iterations() {
    return iterations.get();
  }

  void count(long done) {
    iterations.addAndGet(done);
  }

  /** An iteration limit promises the same plan, whatever other rules there are. */
  boolean wantsFrequentEstimates() {
    return limits.minGain() != null && limits.iterations() == null;
  }

  void estimateGain(double sweeps) {
    gain.renew(iterations(), sweeps);
    Double least = limits.minGain();
    if (least != null && gain.latest().orElse(1) < least) {
      end(Ending.MIN_GAIN);
    }
  }

  OptionalDouble expectedGain() {
    return gain.latest();
  }

  long iterationsLeft() {
    Long limit = limits.iterations();
    return Math.max(0, (limit == null ? NEVER : limit) - iterations());
  }

  double progress() {
    Long limit = limits.iterations();
    if (limit != null) {
      return Math.min(1, (double) iterations() / limit);
    }
    long now = host.elapsedNanos();
    return Math.max(timeSpent(now), share(now, ceiling));
  }

  /**
   * The share of the time limit that is spent, where a default one also waits for its iterations.
   */
  private double timeSpent(long now) {
    if (limits.hasRule()) {
      return share(now, timeLimit);
    }
    double earned = Math.min(share(now, timeLimit), share(iterations(), leastIterations));
    return Math.max(earned, share(now, LONGEST_DEFAULT_TIME.toNanos()));
  }

  private static double share(long spent, long limit) {
    if (spent >= limit) {
      return 1;
    }
    return limit == NEVER ? 0 : (double) spent / limit;
  }

  /** Why the solve ended, now that it has. */
  Ending ending() {
    Ending fired = ending;
    if (fired != null) {
      return fired;
    }
    return iterationsLeft() == 0 ? Ending.ITERATION_LIMIT : Ending.COMPLETED;
  }

  private @Nullable Ending due() {
    if (host.stopRequested()) {
      return Ending.STOPPED;
    }
    long now = host.elapsedNanos();
    boolean timeIsUp = now >= timeLimit && timeSpent(now) == 1;
    if (now >= ceiling && (ceiling < timeLimit || !timeIsUp)) {
      return Ending.CEILING;
    }
    if (timeIsUp) {
      return limits.hasRule() ? Ending.TIME_LIMIT : Ending.COMPLETED;
    }
    return now - lastImprovement >= stallLimit ? Ending.STALLED : null;
  }

  private synchronized void end(Ending reason) {
    if (ending == null) {
      ending = reason;
    }
  }

  /** The paper's algorithms end by themselves, and are only kept within the longest default. */
  private static Duration defaultTime(Settings settings, int stopCount) {
    Duration earned =
        DEFAULT_TIME_PER_STOP
            .multipliedBy((long) stopCount * Math.min(stopCount, FEW_STOPS))
            .dividedBy(FEW_STOPS)
            .plusMillis(150);
    boolean capped =
        settings.algorithm() != Algorithm.AUTO || earned.compareTo(LONGEST_DEFAULT_TIME) > 0;
    return capped ? LONGEST_DEFAULT_TIME : earned;
  }

  private static long nanos(@Nullable Duration limit) {
    return limit == null || limit.compareTo(Duration.ofNanos(NEVER)) >= 0 ? NEVER : limit.toNanos();
  }
}
