package io.routestream.service.engine;

import static org.assertj.core.api.Assertions.assertThat;

import io.routestream.service.ManualTimer;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Counts the turns that callers get, by a clock that the test moves. */
class CoreSharesTest {
  private static final int TURNS = 1000;

  @AutoClose("shutdownNow")
  private final ManualTimer timer = new ManualTimer();

  private CoreScheduler cores;

  @ParameterizedTest(name = "{0} cores, 16 solves of {1} threads, with a plan: {2}")
  @CsvSource({
    "1, 1, true, 0.5",
    "1, 1, false, 0.5",
    "2, 1, true, 1",
    "2, 1, false, 1",
    "2, 2, true, 1",
    "2, 8, true, 0.66",
    "8, 8, true, 1"
  })
  void aSecondCallerStartsAtOnceAndKeepsItsShareBesideAFlood(
      int count, int threads, boolean planned, double share) {
    limit(count, count);
    List<CoreScheduler.Share> flood = join("flood", 16, threads);
    if (planned) {
      flood.forEach(CoreScheduler.Share::giveUpPrecedence);
    }
    timer.advance(Duration.ofSeconds(10));

    List<CoreScheduler.Share> second = join("second", 1, 1);

    assertThat(second.get(0).isPaused()).isFalse();
    second.get(0).giveUpPrecedence();
    assertThat(running(second)).isBetween(share - 0.01, share + 0.02);
    assertThat(running(flood)).isGreaterThan(0.3);
  }

  @Test
  void callersShareEquallyWhatAModestOneLeaves() {
    limit(7, 7);
    List<CoreScheduler.Share> modest = join("modest", 1, 1);
    List<CoreScheduler.Share> some = join("some", 5, 1);
    List<CoreScheduler.Share> many = join("many", 50, 1);

    assertThat(running(modest)).isEqualTo(1);
    assertThat(running(some)).isBetween(2.95, 3.05);
    assertThat(running(many)).isBetween(2.95, 3.05);
  }

  @Test
  void aCallerEarnsNoNewHeadStartByStartingOneBriefSolveAfterAnother() {
    limit(1, 1);
    CoreScheduler.Share steady = join("steady", 1, 1).get(0);

    int turns = 0;
    for (int turn = 0; turn < TURNS; turn++) {
      CoreScheduler.Share brief = join("restless", 1, 1).get(0);
      turns += steady.isPaused() ? 0 : 1;
      timer.advance(CoreScheduler.TURN);
      brief.close();
    }

    assertThat(turns).isBetween(480, 520);
  }

  @Test
  void aCallerSavesUpNothingWhileItNeedsLessThanItsShare() {
    limit(4, 4);
    List<CoreScheduler.Share> busy = join("busy", 8, 1);
    join("modest", 1, 1);
    timer.advance(Duration.ofMinutes(1));

    join("modest", 7, 1);

    assertThat(running(busy)).isBetween(1.95, 2.05);
  }

  @ParameterizedTest(name = "{0} solves of {1} threads")
  @CsvSource({"8, 1", "1, 4", "2, 3"})
  void aCallerKeepsToItsLimitOnAnIdleServer(int solves, int threads) {
    limit(4, 2);

    assertThat(running(join("alice", solves, threads)) * threads).isBetween(1.95, 2.05);
  }

  @Test
  void theProcessorsForParsingAreDividedAmongTheCallersWhoSolve() {
    limit(8, 6);
    join("alice", 3, 1);
    assertThat(cores.partOf(8, "alice")).isEqualTo(6);

    CoreScheduler.Share bobs = join("bob", 1, 1).get(0);
    assertThat(cores.partOf(8, "alice")).isEqualTo(4);
    assertThat(cores.partOf(2, "carol")).isEqualTo(1);

    bobs.close();
    assertThat(cores.partOf(2, "alice")).isEqualTo(2);
  }

  @Test
  void parsingTakesTheCoreOfItsOwnCallersSolveOnceAnotherCallerSolves() {
    limit(2, 2);
    List<CoreScheduler.Share> hers = join("alice", 2, 1);
    hers.forEach(CoreScheduler.Share::giveUpPrecedence);
    cores.runUnpaused("alice", () -> assertThat(hers).noneMatch(CoreScheduler.Share::isPaused));
    CoreScheduler.Share his = join("bob", 1, 1).get(0);
    timer.advance(Duration.ofSeconds(1));

    cores.runUnpaused(
        "alice",
        () -> {
          timer.advance(CoreScheduler.TURN);
          assertThat(hers).allMatch(CoreScheduler.Share::isPaused);
          assertThat(his.isPaused()).isFalse();
        });

    assertThat(running(hers)).isEqualTo(1);
  }

  private void limit(int count, int perCaller) {
    cores = new CoreScheduler(count, perCaller, timer, timer::nanoTime);
  }

  private List<CoreScheduler.Share> join(String caller, int solves, int threads) {
    return Stream.generate(() -> cores.join(caller, threads, Duration.ofHours(1)))
        .limit(solves)
        .toList();
  }

  /** How many of the solves run in a turn, on average. */
  private double running(List<CoreScheduler.Share> solves) {
    long sum = 0;
    for (int turn = 0; turn < TURNS; turn++) {
      sum += solves.stream().filter(share -> !share.isPaused()).count();
      timer.advance(CoreScheduler.TURN);
    }
    return (double) sum / TURNS;
  }
}
