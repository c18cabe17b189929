package io.routestream.service.engine;

import static org.assertj.core.api.Assertions.assertThat;

import io.routestream.service.Eventually;
import java.time.Duration;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class CoresTest {
  private static final Duration LONG = Duration.ofHours(1);

  private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();

  @AfterEach
  void stopTimer() {
    timer.shutdownNow();
  }

  @Test
  void aSolveWithoutAPlanHoldsTheCoreUntilItHasOne() {
    Cores cores = new Cores(1, timer);
    Cores.Share planned = planned(cores, 1, LONG);
    Cores.Share newcomer = cores.join(1, LONG);

    Thread waiting = paused(planned);
    assertGetsATurn(turnOf(newcomer));
    assertThat(waiting.isAlive()).isTrue();

    newcomer.foundFirstPlan();
    assertGetsATurn(waiting);
  }

  @Test
  void aSolveTakesACoreForEachOfItsThreads() {
    Cores cores = new Cores(2, timer);
    Cores.Share planned = planned(cores, 1, LONG);
    Cores.Share narrow = cores.join(1, LONG);
    assertGetsATurn(turnOf(planned));
    narrow.close();

    Cores.Share wide = cores.join(2, LONG);
    Thread waiting = paused(planned);

    wide.close();
    assertGetsATurn(waiting);
  }

  @Test
  void aPausedSolveWakesWhenItIsStoppedOrItsTimeIsUp() {
    Cores cores = new Cores(1, timer);
    Cores.Share stopped = planned(cores, 1, LONG);
    Cores.Share due = planned(cores, 1, Duration.ofMillis(50));
    cores.join(1, LONG);
    Thread waiting = paused(stopped);

    stopped.close();

    assertGetsATurn(waiting);
    assertGetsATurn(turnOf(due));
  }

  private static Cores.Share planned(Cores cores, int threads, Duration timeLeft) {
    Cores.Share share = cores.join(threads, timeLeft);
    share.foundFirstPlan();
    return share;
  }

  private static Thread paused(Cores.Share share) {
    Thread thread = turnOf(share);
    Eventually.holds(() -> !thread.isAlive() || thread.getState() == Thread.State.TIMED_WAITING);
    assertThat(thread.isAlive()).as("paused").isTrue();
    return thread;
  }

  /** A thread that ends once the solve may search. */
  private static Thread turnOf(Cores.Share share) {
    Thread thread = new Thread(share::awaitTurn);
    thread.setDaemon(true);
    thread.start();
    return thread;
  }

  private static void assertGetsATurn(Thread thread) {
    Eventually.holds(() -> !thread.isAlive());
  }
}
