package io.routestream.bench.gain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.routestream.bench.harness.Merit;
import io.routestream.bench.harness.PlanArrival;
import java.util.List;
import org.junit.jupiter.api.Test;

class StoppedSolveTest {
  private static final List<PlanArrival> LONGER =
      List.of(plan(0.1, 1100), plan(0.5, 1004), plan(4, 1000), plan(20, 996));

  @Test
  void aStopIsRightIfTheLongerSolveSavesLessThanTheLeastGain() {
    StoppedSolve solve = new StoppedSolve(0.005, plan(2, 1000), LONGER);

    assertThat(solve.saved()).isCloseTo(0.004, within(1e-9));
    assertThat(solve.wasRight()).isTrue();
    assertThat(new StoppedSolve(0.005, plan(2, 1002), LONGER).wasRight()).isFalse();
  }

  @Test
  void theDelayCountsFromTheFirstPlanThatTenTimesAsLongDidNotImproveEnough() {
    assertThat(new StoppedSolve(0.005, plan(2, 1000), LONGER).delay()).isEqualTo(4);
    assertThat(new StoppedSolve(0.001, plan(2, 1000), LONGER).delay()).isEqualTo(1);
  }

  @Test
  void theLastingDelayPassesOverAPauseThatWasFollowedByALargeGain() {
    StoppedSolve solve =
        new StoppedSolve(
            0.005, plan(8, 1000), List.of(plan(0.1, 1100), plan(0.5, 1099), plan(2, 1000)));

    assertThat(solve.delay()).isEqualTo(80);
    assertThat(solve.lastingDelay()).isEqualTo(4);
  }

  @Test
  void aStopIsWrongIfTheLongerSolveServesMoreAtAnyCost() {
    PlanArrival incomplete = new PlanArrival(2, new Merit(0, 1, 0, 900));

    assertThat(new StoppedSolve(0.005, incomplete, LONGER).wasRight()).isFalse();
  }

  private static PlanArrival plan(double seconds, double cost) {
    return new PlanArrival(seconds, new Merit(0, 0, 0, cost));
  }
}
