package io.routestream.service.engine;

import static org.assertj.core.api.Assertions.assertThat;

import io.routestream.service.Statuses;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class FairShareTest {
  private final FairShare share = new FairShare(800, Long.MAX_VALUE);

  @Test
  void aLoneCallerMayHaveAllAndTheNextStillFindsAnEighth() {
    assertThat(share.tryTake("alice", 800)).isTrue();

    assertThat(share.available("alice")).isZero();
    assertThat(share.available("bob")).isEqualTo(100);
  }

  @Test
  void aCallerAtItsOwnLimitIsToldSoAndLeavesTheRest() {
    FairShare limited = new FairShare(800, 300);

    assertThat(limited.tryTake("alice", 300)).isTrue();
    assertThat(limited.tryTake("alice", 1)).isFalse();
    assertThat(limited.tryTake("bob", 300)).isTrue();
    Statuses.assertBusy(limited.refusal("alice", 1, "--mine", "full"), "--mine");
    Statuses.assertBusy(limited.refusal("carol", 300, "--mine", "full"), "full");
  }

  @Test
  void callersThatAllWantMoreComeToHoldTheSameWithinTheBound() {
    List<String> callers = List.of("alice", "bob", "carol");
    Random random = new Random(1);
    share.tryTake("alice", 800);

    for (int step = 0; step < 20_000; step++) {
      String leaving = callers.get(random.nextInt(callers.size()));
      share.giveBack(leaving, Math.min(1, share.heldBy(leaving)));
      // The first caller is always the quickest to ask again.
      callers.forEach(caller -> share.tryTake(caller, share.available(caller)));
      assertThat(share.total()).isLessThanOrEqualTo(800 + 115);
    }

    assertThat(callers).allSatisfy(it -> assertThat(share.heldBy(it)).isBetween(280L, 302L));
  }
}
