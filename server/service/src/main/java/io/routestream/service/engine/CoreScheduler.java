package io.routestream.service.engine;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Shares the cores between solves in short turns: first to those without a plan, then to those that
 * have had least. A solve's threads pause and go on together, since one that paused alone might
 * hold a lock that the others need.
 */
final class CoreScheduler {
  /** Shorter turns keep solves closer to their stop rules, and cost more in cold caches. */
  private static final Duration TURN = Duration.ofMillis(20);

  /** A newcomer goes first for this long, which is when a search gains most. */
  private static final Duration HEAD_START = Duration.ofMillis(200);

  private static final Comparator<Share> NEEDIEST_FIRST =
      Comparator.<Share, Boolean>comparing(share -> share.hasPlan)
          .thenComparingLong(share -> share.used);

  private final int count;
  private final ScheduledExecutorService timer;
  private final List<Share> shares = new ArrayList<>();
  private long chargedAt = System.nanoTime();

  /** The least that a solve has used, except that newcomers do not pull it down. */
  private long par;

  private @Nullable Future<?> nextTurn;

  CoreScheduler(int count, ScheduledExecutorService timer) {
    this.count = count;
    this.timer = timer;
  }

  /** A share for a solve, which is never paused once {@code timeLeft} has passed. */
  synchronized Share join(int threads, Duration timeLeft) {
    charge();
    Share share = new Share(Math.min(threads, count), timeLeft, par - HEAD_START.toNanos());
    shares.add(share);
    deal();
    return share;
  }

  private synchronized void leave(Share share) {
    if (shares.remove(share)) {
      share.pause(false);
      turn();
    }
  }

  private synchronized void turn() {
    charge();
    deal();
  }

  private void charge() {
    long now = System.nanoTime();
    boolean contended = nextTurn != null;
    for (Share share : shares) {
      if (!contended) {
        share.used = par;
      } else if (!share.paused) {
        share.used += (now - chargedAt) * share.width;
      }
    }
    chargedAt = now;
    par = Math.max(par, shares.stream().mapToLong(share -> share.used).min().orElse(par));
  }

  private void deal() {
    shares.sort(NEEDIEST_FIRST);
    long wanted = 0;
    for (Share share : shares) {
      share.pause(wanted >= count);
      wanted += share.width;
    }
    if (nextTurn != null) {
      nextTurn.cancel(false);
    }
    nextTurn =
        wanted > count ? timer.schedule(this::turn, TURN.toNanos(), TimeUnit.NANOSECONDS) : null;
  }

  /** One solve's claim on the cores. */
  final class Share implements AutoCloseable {
    private final int width;
    private final long dueAt;
    private long used;
    private boolean hasPlan;
    private volatile boolean paused;

    private Share(int width, Duration timeLeft, long used) {
      this.width = width;
      this.dueAt = System.nanoTime() + timeLeft.toNanos();
      this.used = used;
    }

    /** Returns at once during the solve's turn, at the cost of one volatile read. */
    void awaitTurn() {
      if (paused) {
        block();
      }
    }

    /** From now on it is treated as a solve that has a plan. */
    void giveUpPrecedence() {
      synchronized (CoreScheduler.this) {
        hasPlan = true;
      }
    }

    /** Wakes the solve's threads for good. */
    @Override
    public void close() {
      leave(this);
    }

    private synchronized void block() {
      try {
        while (paused && dueAt - System.nanoTime() > 0) {
          TimeUnit.NANOSECONDS.timedWait(this, dueAt - System.nanoTime());
        }
      } catch (InterruptedException interrupted) {
        Thread.currentThread().interrupt();
      }
    }

    private synchronized void pause(boolean pause) {
      paused = pause;
      if (!pause) {
        notifyAll();
      }
    }
  }
}
