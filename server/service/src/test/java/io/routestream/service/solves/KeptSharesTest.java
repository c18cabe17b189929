package io.routestream.service.solves;

import static org.assertj.core.api.Assertions.assertThat;

import io.routestream.service.Eventually;
import io.routestream.service.ManualTimer;
import io.routestream.service.Requests;
import io.routestream.service.access.Caller;
import io.routestream.service.engine.CallerLimits;
import io.routestream.service.engine.EngineLimits;
import io.routestream.v1.SolveRequest;
import java.time.Duration;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Finished solves in room for about eight, which expire by a clock that the test moves. */
class KeptSharesTest {
  private static final Retention RETENTION = new Retention(Duration.ofHours(1), 24 << 10);
  private static final int FLOOD = 20;

  @AutoClose("shutdownNow")
  private final ManualTimer timer = new ManualTimer();

  @AutoClose private TestEngine local;
  private LocalSolves solves;
  private SolvesClient alice;
  private SolvesClient bob;

  @ParameterizedTest(name = "a flood of streams: {0}")
  @ValueSource(booleans = {true, false})
  void aResultAndItsRequestIdLastTheirHourThroughAnotherCallersFlood(boolean streams) {
    open(CallerLimits.NONE);
    String stored = stored(bob, "monday");
    String streamed = streamed(bob);

    for (int i = 0; i < FLOOD; i++) {
      timer.advance(Duration.ofMinutes(2));
      assertThat(alice.knows(streams ? streamed(alice) : stored(alice, ""))).isTrue();
    }
    timer.advance(Duration.ofMinutes(20).minusMillis(1));

    assertThat(alice.list()).hasSizeLessThan(FLOOD / 2);
    assertThat(solves.keptBytes()).isLessThanOrEqualTo(RETENTION.bytes());
    assertThat(bob.list()).containsExactlyInAnyOrder(stored, streamed);
    assertThat(bob.get(stored).hasPlan()).isTrue();
    assertThat(bob.start(tiny(), "monday")).isEqualTo(stored);

    timer.advance(Duration.ofMillis(1));
    assertThat(bob.list()).isEmpty();
  }

  @Test
  void aCallersDeliveredStreamsGoBeforeItsStoredResults() {
    open(CallerLimits.NONE);
    String stored = stored(alice, "");

    List<String> flood = Stream.generate(() -> streamed(alice)).limit(FLOOD).toList();

    assertThat(alice.list()).contains(stored, flood.get(FLOOD - 1)).doesNotContain(flood.get(0));
  }

  @Test
  void aStreamThatWasCutOffIsKeptLikeAStoredResult() {
    open(CallerLimits.NONE);
    String cutOff =
        kept(
            () -> {
              try (Feed feed = alice.solve(Requests.endless(20))) {
                return feed.solve().getId();
              }
            });

    for (int i = 0; i < FLOOD; i++) {
      streamed(alice);
    }

    assertThat(alice.knows(cutOff)).isTrue();
  }

  @Test
  void aCallerKeepsToItsLimitThoughThereIsRoom() {
    open(new CallerLimits(1, 1, 1, 1, Long.MAX_VALUE, 4 << 10));
    String bobs = stored(bob, "");
    stored(alice, "");

    String newest = stored(alice, "");

    assertThat(alice.list()).containsExactly(newest);
    assertThat(bob.list()).containsExactly(bobs);
  }

  private void open(CallerLimits limits) {
    local = TestEngine.of(new EngineLimits(1, 8, 8, 100, 1, null).with(limits), 256 << 20);
    solves = new LocalSolves(local.engine(), RETENTION, timer);
    alice = new SolvesClient(solves);
    bob = alice.as(new Caller("bob", false));
  }

  private String stored(SolvesClient client, String requestId) {
    return kept(() -> client.start(tiny(), requestId));
  }

  private String streamed(SolvesClient client) {
    return kept(() -> client.solve(tiny()).solve().getId());
  }

  /** Starts a solve, and waits until it has ended and its expiry has been set. */
  private String kept(Supplier<String> start) {
    int before = timer.scheduled();
    String id = start.get();
    Eventually.holds(() -> timer.scheduled() > before);
    return id;
  }

  private static SolveRequest.Builder tiny() {
    return Requests.lasting(1, Requests.problem(3));
  }
}
