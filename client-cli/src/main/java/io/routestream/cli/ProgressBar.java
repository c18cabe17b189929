package io.routestream.cli;

import io.routestream.v1.Plan;
import io.routestream.v1.SolveOptions;
import io.routestream.v1.Update;
import java.io.PrintWriter;
import java.util.Timer;
import java.util.TimerTask;
import org.jspecify.annotations.Nullable;

/** Progress for a terminal: one line, redrawn in place, whose clock runs between messages too. */
final class ProgressBar implements Progress {
  private static final int CELLS = 12;
  private static final int MILLIS_BETWEEN_FRAMES = 100;
  private static final String ERASE_LINE = "\r\033[K";

  /** A line that wrapped in a narrow window could not be erased. */
  private static final String WRAP_OFF = "\033[?7l";

  private static final String WRAP_ON = "\033[?7h";

  private final PrintWriter err;
  private final SolveOptions limits;
  private final Timer timer = new Timer("progress", true);
  private Update last = Update.getDefaultInstance();
  private @Nullable Plan plan;
  private double secondsAtLast;
  private long nanosAtLast;

  /** The limits count anew from each revision. */
  private double secondsAtRevision;

  private long iterationsAtRevision;
  private boolean closed;

  private ProgressBar(PrintWriter err, SolveOptions limits) {
    this.err = err;
    this.limits = limits;
  }

  static ProgressBar start(PrintWriter err, SolveOptions limits) {
    ProgressBar bar = new ProgressBar(err, limits);
    TimerTask frame =
        new TimerTask() {
          @Override
          public void run() {
            bar.draw();
          }
        };
    bar.timer.schedule(frame, MILLIS_BETWEEN_FRAMES, MILLIS_BETWEEN_FRAMES);
    return bar;
  }

  @Override
  public synchronized void show(Update update) {
    // A plan that was held back bears an earlier time, and the clock should not run backwards.
    secondsAtLast = Math.max(seconds(), Words.seconds(update.getElapsed()));
    nanosAtLast = System.nanoTime();
    if (update.getRevision() > last.getRevision()) {
      plan = null;
      secondsAtRevision = secondsAtLast;
      iterationsAtRevision = update.getIterations();
    }
    last = update;
    plan = update.hasPlan() ? update.getPlan() : plan;
    draw();
  }

  private double seconds() {
    boolean running = last.getSequence() > 0 && last.getQueuePosition() == 0;
    return running ? secondsAtLast + (System.nanoTime() - nanosAtLast) / 1e9 : 0;
  }

  private synchronized void draw() {
    if (!closed) {
      String line =
          last.getQueuePosition() > 0
              ? Words.queued(last.getQueuePosition())
              : "[" + cells() + "]" + Words.progress(seconds(), last.getStage()) + figures();
      err.print(ERASE_LINE + WRAP_OFF + line + WRAP_ON);
      err.flush();
    }
  }

  private String figures() {
    String revision = last.getRevision() == 0 ? "" : "rev. " + last.getRevision() + ": ";
    return revision + (plan == null ? "" : Words.plan(plan, Words.gain(last)));
  }

  /** Filled by the share of the nearest limit; without one, a marker that travels. */
  private String cells() {
    if (!limits.hasTimeLimit() && !limits.hasIterationLimit()) {
      int marker = (int) (seconds() * 1000 / MILLIS_BETWEEN_FRAMES % CELLS);
      return " ".repeat(marker) + ">" + " ".repeat(CELLS - 1 - marker);
    }
    double seconds = seconds() - secondsAtRevision;
    double iterations = (double) last.getIterations() - iterationsAtRevision;
    double ofTime = limits.hasTimeLimit() ? seconds / Words.seconds(limits.getTimeLimit()) : 0;
    double ofIterations = limits.hasIterationLimit() ? iterations / limits.getIterationLimit() : 0;
    int filled = (int) (CELLS * Math.min(1, Math.max(0, Math.max(ofTime, ofIterations))));
    return "=".repeat(filled) + " ".repeat(CELLS - filled);
  }

  @Override
  public synchronized void close() {
    closed = true;
    timer.cancel();
    err.print(ERASE_LINE);
    err.flush();
  }
}
