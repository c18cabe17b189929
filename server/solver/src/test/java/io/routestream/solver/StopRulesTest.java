package io.routestream.solver;

import static org.assertj.core.api.Assertions.assertThat;

import io.routestream.solver.model.Plan;
import io.routestream.solver.model.Score;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

class StopRulesTest {
  private static final Limits MIN_GAIN = new Limits(null, null, null, null, 0.005, null);

  private final StageRunner host = new StageRunner();

  @Test
  void aDefaultTimeWaitsForTheSearchToHaveDoneSomething() {
    StopRules rules = rules(Limits.NONE);
    host.setClock(Duration.ofSeconds(5));
    assertThat(rules.shouldStop()).isFalse();
    rules.count(4000);
    assertThat(rules.progress()).isEqualTo(0.5);
    rules.count(4000);
    assertThat(rules.shouldStop()).isTrue();
    assertThat(rules.ending()).isEqualTo(Ending.COMPLETED);
  }

  @Test
  void aSolveWithoutARuleEndsWithinAMinuteHoweverSlowItIs() {
    StopRules rules = rules(Limits.NONE);
    host.setClock(Duration.ofSeconds(59));
    assertThat(rules.shouldStop()).isTrue();
  }

  @Test
  void aDeadlineDoesNotWait() {
    StopRules rules = rules(new Limits(null, null, null, null, null, Duration.ofSeconds(2)));
    host.setClock(Duration.ofSeconds(2));
    assertThat(rules.shouldStop()).isTrue();
    assertThat(rules.ending()).isEqualTo(Ending.CEILING);
  }

  @Test
  void theCallersTimeLimitDoesNotWait() {
    StopRules rules = rules(Limits.ofTime(Duration.ofMillis(100)));
    host.setClock(Duration.ofMillis(100));
    assertThat(rules.shouldStop()).isTrue();
    assertThat(rules.ending()).isEqualTo(Ending.TIME_LIMIT);
  }

  @Test
  void minGainFiresOnceALongSearchHasSavedLittleOfLate() {
    StopRules rules = rules(MIN_GAIN);
    rules.improved(plan(0, 1030));
    rules.estimateGain(8);
    assertThat(rules.expectedGain()).isEmpty();

    rules.count(10_000);
    rules.improved(plan(0, 1000));
    rules.estimateGain(100);
    assertThat(rules.expectedGain().orElseThrow()).isBetween(0.01, 0.03);
    assertThat(rules.shouldStop()).isFalse();

    rules.count(90_000);
    rules.improved(plan(0, 995));
    rules.estimateGain(1000);

    assertThat(rules.expectedGain().orElseThrow()).isBetween(0.0005, 0.0049);
    assertThat(rules.ending()).isEqualTo(Ending.MIN_GAIN);
  }

  @Test
  void aShortSearchThatHasSavedNothingGoesOn() {
    StopRules rules = rules(MIN_GAIN);
    rules.improved(plan(0, 1000));
    rules.estimateGain(8);
    rules.count(10_000);

    rules.estimateGain(20);

    assertThat(rules.expectedGain().orElseThrow()).isGreaterThan(0.005);
    assertThat(rules.shouldStop()).isFalse();
  }

  @Test
  void thereIsNoEstimateWhileMoreStopsAreBeingServed() {
    StopRules rules = rules(MIN_GAIN);
    rules.improved(plan(1, 1000));
    rules.estimateGain(8);
    rules.count(10_000);
    rules.improved(plan(0, 1000));
    rules.estimateGain(1000);
    rules.count(10_000);

    rules.estimateGain(2000);

    assertThat(rules.expectedGain()).isEmpty();
    assertThat(rules.shouldStop()).isFalse();
  }

  @Test
  void minGainChangesTheCyclesOnlyWithoutAnIterationLimit() {
    assertThat(rules(MIN_GAIN).wantsFrequentEstimates()).isTrue();
    assertThat(rules(new Limits(null, 9L, null, null, 0.005, null)).wantsFrequentEstimates())
        .isFalse();
    assertThat(rules(Limits.ofTime(Duration.ofSeconds(1))).wantsFrequentEstimates()).isFalse();
  }

  private static Plan plan(int missing, double cost) {
    return new Plan(List.of(), new Score(0, missing, 0, cost), 0, 0);
  }

  private StopRules rules(Limits limits) {
    return new StopRules(new Settings(Algorithm.AUTO, false, 1, 1, limits), 20, host);
  }
}
