package io.routestream.service.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.routestream.service.Statuses;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Three requests that have each come part of their way, and do not fit together. */
class MemoryBudgetTest {
  private static final long MIB = 1 << 20;

  private final MemoryBudget budget = new MemoryBudget(50 * MIB, "-Xmx");
  private final List<MemoryBudget.Lease> leases = Stream.generate(budget::lease).limit(3).toList();

  MemoryBudgetTest() {
    leases.forEach(lease -> lease.growTo(16 * MIB));
  }

  @Test
  void theLastToGrowGetsTheRoomOfThoseThatWereRefused() {
    Statuses.assertBusy(catchThrowable(() -> leases.get(0).growOrClose(40 * MIB)), "memory");
    Statuses.assertBusy(catchThrowable(() -> leases.get(1).growOrClose(40 * MIB)), "memory");
    leases.get(2).growOrClose(40 * MIB);

    assertThat(budget.lent()).isBetween(39 * MIB, 40 * MIB);
  }

  @Test
  void theUploadsOfTheCallerWhoHoldsMostGiveWayFirst() {
    MemoryBudget.Lease newcomer = budget.of("bob").lease();
    newcomer.growTo(5 * MIB);

    assertThat(newcomer.giveWay()).isFalse();
    assertThat(leases.get(0).giveWay()).isTrue();
  }

  @Test
  void aRequestBeyondItsCallersLimitIsRefusedForGood() {
    MemoryBudget limited = new MemoryBudget(50 * MIB, 10 * MIB, "-Xmx").of("bob");

    Statuses.assertTooLarge(
        catchThrowable(() -> limited.lease().growTo(11 * MIB)), "--caller-memory");
  }

  @Test
  void whenAllGiveWayOneIsLeft() {
    assertThat(leases.stream().map(MemoryBudget.Lease::giveWay).toList())
        .containsExactly(true, true, false);
    assertThat(budget.lent()).isBetween(15 * MIB, 16 * MIB);
  }
}
