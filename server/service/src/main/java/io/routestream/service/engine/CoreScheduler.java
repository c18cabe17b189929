package io.routestream.service.engine;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Shares the cores in short turns. Each core goes to the caller who has had least. Among a caller's
 * solves it goes first to those without a plan, then to those that have had least. A solve's
 * threads pause and go on together, since one that paused alone might hold a lock that the others
 * need.
 */
final class CoreScheduler {
  /** Shorter turns keep solves closer to their stop rules, and cost more in cold caches. */
  static final Duration TURN = Duration.ofMillis(20);

  /** A newcomer goes first for this long, which is when a search gains most. */
  private static final Duration HEAD_START = Duration.ofMillis(200);

  /**
   * Solves of different callers run together up to this many threads a core. More leaves fewer
   * cores idle, and lets the operating system favour whoever has most threads.
   */
  private static final double MOST_THREADS_PER_CORE = 1.5;

  private static final Comparator<Share> NEEDIEST_FIRST =
      Comparator.<Share, Boolean>comparing(share -> share.hasPlan)
          .thenComparingLong(share -> share.used);

  private final int count;
  private final int perCaller;
  private final ScheduledExecutorService timer;
  private final LongSupplier nanoTime;
  private final Map<String, CoreAccount> accounts = new LinkedHashMap<>();
  private long chargedAt;
  private @Nullable Future<?> nextTurn;

  /** One caller gets {@code perCaller} of the cores at most, on average. */
  CoreScheduler(int count, int perCaller, ScheduledExecutorService timer, LongSupplier nanoTime) {
    this.count = count;
    this.perCaller = perCaller;
    this.timer = timer;
    this.nanoTime = nanoTime;
    chargedAt = nanoTime.getAsLong();
  }

  /** A share for a solve, which is never paused once {@code timeLeft} has passed. */
  synchronized Share join(String caller, int threads, Duration timeLeft) {
    charge();
    CoreAccount account = accounts.computeIfAbsent(caller, name -> new CoreAccount());
    Share share = new Share(account, threads, timeLeft);
    account.shares.add(share);
    deal();
    return share;
  }

  /** An equal part of the processors, beside the other callers who have work for the cores. */
  synchronized int partOf(int processors, String caller) {
    return (int) Math.max(1, Math.min(perCaller, processors / (others(caller) + 1)));
  }

  /**
   * Does work that cannot be paused. If other callers want the cores, it stands in for one of its
   * own caller's solves, so that it does not slow theirs.
   */
  void runUnpaused(String caller, Runnable work) {
    try (Share share = others(caller) == 0 ? null : join(caller, 1, Duration.ZERO)) {
      if (share != null) {
        share.giveUpPrecedence();
      }
      work.run();
    }
  }

  private synchronized long others(String caller) {
    CoreAccount own = accounts.get(caller);
    return accounts.values().stream().filter(it -> it != own && !it.shares.isEmpty()).count();
  }

  private synchronized void leave(Share share) {
    if (share.account.shares.contains(share)) {
      charge();
      share.account.shares.remove(share);
      share.pause(false);
      deal();
    }
  }

  private synchronized void turn() {
    charge();
    deal();
  }

  /** No caller saves up more than the head start, and none earns it anew by leaving. */
  private void charge() {
    long now = nanoTime.getAsLong();
    long most = 0;
    long leastWaiting = Long.MAX_VALUE;
    for (CoreAccount account : accounts.values()) {
      account.charge(now - chargedAt);
      most = Math.max(most, account.used);
      if (account.waits()) {
        leastWaiting = Math.min(leastWaiting, account.used);
      }
    }
    chargedAt = now;
    long par = Math.max(0, Math.min(most, leastWaiting));
    long least = -HEAD_START.toNanos();
    accounts.values().forEach(account -> account.used = Math.max(account.used - par, least));
    accounts.values().removeIf(account -> account.isSettled() && account.used == least);
  }

  private void deal() {
    Queue<CoreAccount> wanting =
        new PriorityQueue<>(Comparator.comparingLong(CoreAccount::usedAfterTurn));
    for (CoreAccount account : accounts.values()) {
      account.beginTurn();
      if (account.waits()) {
        wanting.add(account);
      }
    }
    long cores = 0;
    long threads = 0;
    while (cores < count && !wanting.isEmpty()) {
      CoreAccount account = wanting.remove();
      Share next = account.shares.get(account.running);
      boolean alone = account.cores == cores;
      if (alone || threads + next.threads <= count * MOST_THREADS_PER_CORE) {
        cores += next.width;
        threads += next.threads;
        account.cores += next.width;
        account.running++;
        if (account.waits()) {
          wanting.add(account);
        }
      }
    }
    boolean contended = cores > count;
    for (CoreAccount account : accounts.values()) {
      contended |= account.pauseTheRest() || account.cores > perCaller;
    }
    if (nextTurn != null) {
      nextTurn.cancel(false);
    }
    nextTurn = contended ? timer.schedule(this::turn, TURN.toNanos(), TimeUnit.NANOSECONDS) : null;
  }

  /** One caller's solves, and what it has had of the cores, in nanoseconds of one core. */
  private final class CoreAccount {
    /** The first {@link #running} of them have this turn, on {@link #cores} cores. */
    private final List<Share> shares = new ArrayList<>();

    private int running;
    private long cores;

    /** Counted from the least that a caller who waits for a core has used. */
    private long used = -HEAD_START.toNanos();

    /** What it has had beyond its limit, through a solve with many threads, and has to wait off. */
    private long excess;

    /** The least that one of its solves has used, except that newcomers do not pull it down. */
    private long par;

    void charge(long nanos) {
      used += nanos * cores;
      if (perCaller < count) {
        // What is left of the turn that ends a wait is not lost.
        excess = Math.max(-TURN.toNanos() * perCaller, excess + nanos * (cores - perCaller));
      }
      for (Share share : shares) {
        if (nextTurn == null) {
          share.used = par;
        } else if (!share.paused) {
          share.used += nanos * share.width;
        }
      }
      par = Math.max(par, shares.stream().mapToLong(share -> share.used).min().orElse(par));
    }

    void beginTurn() {
      shares.sort(NEEDIEST_FIRST);
      running = 0;
      cores = 0;
    }

    /** Whether it has a solve that lacks only a free core. */
    boolean waits() {
      return running < shares.size() && cores < perCaller && excess <= 0;
    }

    long usedAfterTurn() {
      return used + cores * TURN.toNanos();
    }

    /** Gives whether any solve is paused. */
    boolean pauseTheRest() {
      for (int i = 0; i < shares.size(); i++) {
        shares.get(i).pause(i >= running);
      }
      return running < shares.size();
    }

    boolean isSettled() {
      return shares.isEmpty() && excess <= 0;
    }
  }

  /** One solve's claim on the cores. */
  final class Share implements AutoCloseable {
    private final CoreAccount account;
    private final int threads;
    private final int width;
    private final long dueAt;
    private long used;
    private boolean hasPlan;
    private volatile boolean paused;

    private Share(CoreAccount account, int threads, Duration timeLeft) {
      this.account = account;
      this.threads = threads;
      this.width = Math.min(threads, count);
      this.dueAt = nanoTime.getAsLong() + timeLeft.toNanos();
      this.used = account.par - HEAD_START.toNanos();
    }

    boolean isPaused() {
      return paused;
    }

    /** Returns at once during the solve's turn, at the cost of one volatile read. */
    void awaitTurn() {
      if (isPaused()) {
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
        while (paused && dueAt - nanoTime.getAsLong() > 0) {
          TimeUnit.NANOSECONDS.timedWait(this, dueAt - nanoTime.getAsLong());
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
