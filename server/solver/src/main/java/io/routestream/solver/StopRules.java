package io.routestream.solver;

import io.routestream.solver.model.Plan;
import java.time.Duration;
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

  private final Host host;
  private final Limits limits;
  private final long timeLimit;
  private final long ceiling;
  private final long stallLimit;
  private final AtomicLong iterations = new AtomicLong();
  private volatile long lastImprovement = NEVER;
  private volatile @Nullable Ending ending;

  StopRules(Settings settings, int stopCount, Host host) {
    this.host = host;
    limits = settings.limits();
    timeLimit = nanos(limits.hasRule() ? limits.time() : defaultTime(settings, stopCount));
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

  long iterationsLeft() {
    Long limit = limits.iterations();
    return Math.max(0, (limit == null ? NEVER : limit) - iterations());
  }

  double progress() {
    Long limit = limits.iterations();
    if (limit != null) {
      return Math.min(1, (double) iterations() / limit);
    }
    long horizon = Math.min(timeLimit, ceiling);
    return horizon == NEVER ? 0 : Math.min(1, (double) host.elapsedNanos() / Math.max(1, horizon));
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
    if (now >= Math.min(timeLimit, ceiling)) {
      if (ceiling < timeLimit) {
        return Ending.CEILING;
      }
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
