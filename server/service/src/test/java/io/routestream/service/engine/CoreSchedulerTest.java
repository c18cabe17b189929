package io.routestream.service.engine;

import static org.assertj.core.api.Assertions.assertThat;

import io.routestream.service.Eventually;
import java.time.Duration;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class CoreSchedulerTest {
  private static final Duration LONG = Duration.ofHours(1);

  private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();

  @AfterEach
  void stopTimer() {
    timer.shutdownNow();
  }

  @Test
  void aSolveWithoutAPlanHoldsTheCoreUntilItHasOne() {
    CoreScheduler cores = new CoreScheduler(1, 1, timer, System::nanoTime);
    CoreScheduler.Share planned = planned(cores, 1, LONG);
    CoreScheduler.Share newcomer = cores.join("", 1, LONG);

    Thread waiting = paused(planned);
    assertGetsATurn(turnOf(newcomer));
    assertThat(waiting.isAlive()).isTrue();

    newcomer.giveUpPrecedence();
    assertGetsATurn(waiting);
  }

  @Test
  void aSolveTakesACoreForEachOfItsThreads() {
    CoreScheduler cores = new CoreScheduler(2, 2, timer, System::nanoTime);
    CoreScheduler.Share planned = planned(cores, 1, LONG);
    CoreScheduler.Share narrow = cores.join("", 1, LONG);
    assertGetsATurn(turnOf(planned));
    narrow.close();

    CoreScheduler.Share wide = cores.join("", 2, LONG);
    Thread waiting = paused(planned);

    wide.close();
    assertGetsATurn(waiting);
  }

  @Test
  void aPausedSolveWakesWhenItIsStoppedOrItsTimeIsUp() {
    CoreScheduler cores = new CoreScheduler(1, 1, timer, System::nanoTime);
    CoreScheduler.Share stopped = planned(cores, 1, LONG);
    CoreScheduler.Share due = planned(cores, 1, Duration.ofMillis(50));
    cores.join("", 1, LONG);
    Thread waiting = paused(stopped);

    stopped.close();

    assertGetsATurn(waiting);
    assertGetsATurn(turnOf(due));
  }

  private static CoreScheduler.Share planned(CoreScheduler cores, int threads, Duration timeLeft) {
    CoreScheduler.Share share = cores.join("", threads, timeLeft);
    share.giveUpPrecedence();
    return share;
  }

  private static Thread paused(CoreScheduler.Share share) {
    Thread thread = turnOf(share);
    Eventually.holds(() -> !thread.isAlive() || thread.getState() == Thread.State.TIMED_WAITING);
    assertThat(thread.isAlive()).as("paused").isTrue();
    return thread;
  }

  /** A thread that ends once the solve may search. */
  private static Thread turnOf(CoreScheduler.Share share) {
    Thread thread = new Thread(share::awaitTurn);
    thread.setDaemon(true);
    thread.start();
    return thread;
  }

  private static void assertGetsATurn(Thread thread) {
    Eventually.holds(() -> !thread.isAlive());
  }
}
