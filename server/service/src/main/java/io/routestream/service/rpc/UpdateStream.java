package io.routestream.service.rpc;

import com.google.protobuf.ByteString;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import io.grpc.stub.ServerCallStreamObserver;
import io.routestream.service.engine.FoundPlan;
import io.routestream.service.engine.Refusals;
import io.routestream.service.engine.SolveFailures;
import io.routestream.service.engine.SolveListener;
import io.routestream.service.solves.Feed;
import io.routestream.v1.Solve;
import io.routestream.v1.SolveState;
import io.routestream.v1.Update;
import java.time.Duration;
import java.util.concurrent.Executor;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/**
 * Sends a feed to one reader. It queues nothing: whenever the reader has room and a message is due,
 * it makes one from the solve as it then stands. The search only ever wakes it.
 */
final class UpdateStream implements SolveListener {
  private final Feed feed;
  private final boolean watcher;
  private final ServerCallStreamObserver<ByteString> reader;
  private final Executor executor;
  private final ScheduledExecutorService timer;
  private final AtomicBoolean woken = new AtomicBoolean();

  /** While false, an alarm or the transport will wake the stream, and the search need not. */
  private volatile boolean wantsPlan;

  /** While false, the transport need not say that it has room again. */
  private volatile boolean wantsRoom;

  private StreamThrottle throttle;
  private long planDueAt = System.nanoTime();
  private long heartbeatDueAt = planDueAt;
  private Update last = Update.getDefaultInstance();
  private @Nullable FoundPlan lastPlan;
  private @Nullable Future<?> alarm;
  private boolean over;

  /** A {@code watcher} follows a solve that its own call did not start. */
  UpdateStream(
      Feed feed,
      boolean watcher,
      ServerCallStreamObserver<ByteString> reader,
      StreamThrottle throttle,
      Executor executor,
      ScheduledExecutorService timer) {
    this.feed = feed;
    this.watcher = watcher;
    this.reader = reader;
    this.throttle = throttle;
    this.executor = executor;
    this.timer = timer;
  }

  /**
   * Called by the RPC's own thread. However the call ends, the feed is closed and {@code done}
   * runs.
   */
  void open(Runnable done) {
    Runnable close =
        () -> {
          feed.close();
          done.run();
          stop();
        };
    reader.setOnCancelHandler(close);
    reader.setOnCloseHandler(close);
    reader.setOnReadyHandler(this::gotRoom);
    reader.setOnReadyThreshold(1);
    feed.listen(this);
    pump();
  }

  @Override
  public void improved() {
    if (wantsPlan) {
      wake();
    }
  }

  @Override
  public void changed() {
    wake();
  }

  private void gotRoom() {
    if (wantsRoom) {
      wake();
    }
  }

  private void wake() {
    if (woken.compareAndSet(false, true)) {
      executor.execute(this::pump);
    }
  }

  private synchronized void pump() {
    woken.set(false);
    if (over) {
      return;
    }
    try {
      sendWhatIsDue();
    } catch (RuntimeException | OutOfMemoryError failure) {
      stop();
      reader.onError(Failures.forCaller(failure));
    }
  }

  private void sendWhatIsDue() {
    // Each wish is made before looking, so that what comes just after the look is not missed.
    wantsRoom = true;
    boolean ready = last.getSequence() == 0 || reader.isReady();
    wantsRoom = !ready;
    long now = System.nanoTime();
    if (lastPlan != null && lastPlan.revision() < feed.solve().getRevision()) {
      planDueAt = now;
    }
    wantsPlan = ready && now - planDueAt >= 0;
    FoundPlan plan = wantsPlan ? feed.planAfter(lastPlan, throttle.tolerance()) : null;
    Solve solve = feed.solve();
    if (solve.hasEndTime()) {
      finish(solve);
    } else if (ready) {
      // A revision that came between the two looks wakes the stream again.
      if (plan != null && plan.revision() == solve.getRevision()) {
        wantsPlan = false;
        sendPlan(solve, plan);
      } else if (now - heartbeatDueAt >= 0
          || solve.getRevision() != last.getRevision()
          || solve.getState() != last.getState()
          || solve.getQueuePosition() != last.getQueuePosition()) {
        send(progress(solve), null);
      }
      setAlarm(wantsPlan || heartbeatDueAt - planDueAt < 0 ? heartbeatDueAt : planDueAt);
    }
  }

  private void sendPlan(Solve solve, FoundPlan plan) {
    Update.Builder update =
        progress(solve)
            .setStage(plan.improvement().getStage())
            .setElapsed(plan.improvement().getElapsed())
            .setIterations(plan.improvement().getIterations());
    send(update, throttle.summariesOnly() ? plan.summary().toByteString() : plan.whole());
    lastPlan = plan;
    throttle = throttle.withStops(solve.getStopCount());
    planDueAt = System.nanoTime() + throttle.interval().toNanos();
  }

  /** The last message does not wait for room, so a stalled reader holds at most two. */
  private void finish(Solve solve) {
    FoundPlan best = feed.planAfter(null, Duration.ZERO);
    if (best == null || solve.getState() == SolveState.SOLVE_STATE_FAILED) {
      if (last.getSequence() == 0) {
        send(progress(solve), null);
      }
      throw withoutResult(solve);
    }
    send(
        progress(solve).setStage(best.improvement().getStage()).setEndReason(solve.getEndReason()),
        best.whole());
    stop();
    reader.onCompleted();
  }

  private StatusRuntimeException withoutResult(Solve solve) {
    return switch (solve.getEndReason()) {
      case END_REASON_UNSPECIFIED -> SolveFailures.status(solve, watcher);
      case END_REASON_SHUTDOWN -> Refusals.shuttingDown();
      default ->
          Status.ABORTED
              .withDescription("the solve was ended before it had a plan")
              .asRuntimeException();
    };
  }

  private Update.Builder progress(Solve solve) {
    Update.Builder update = Update.newBuilder();
    if (solve.hasExpectedGain()) {
      update.setExpectedGain(solve.getExpectedGain());
    }
    return update
        .setSolveId(solve.getId())
        .setSequence(last.getSequence() + 1)
        .setRevision(solve.getRevision())
        .setState(solve.getState())
        .setQueuePosition(solve.getQueuePosition())
        .setStage(solve.getStage())
        .setElapsed(solve.getElapsed())
        .setIterations(solve.getIterations());
  }

  private void send(Update.Builder update, @Nullable ByteString plan) {
    last = update.build();
    reader.onNext(Responses.update(last, plan));
    heartbeatDueAt = System.nanoTime() + throttle.heartbeat().toNanos();
  }

  private void setAlarm(long at) {
    cancelAlarm();
    alarm = timer.schedule(this::wake, at - System.nanoTime(), TimeUnit.NANOSECONDS);
  }

  private void cancelAlarm() {
    if (alarm != null) {
      alarm.cancel(false);
    }
  }

  private synchronized void stop() {
    over = true;
    wantsPlan = false;
    lastPlan = null;
    cancelAlarm();
  }
}
