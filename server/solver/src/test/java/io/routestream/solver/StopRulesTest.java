package io.routestream.solver;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.junit.jupiter.api.Test;

class StopRulesTest {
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

  private StopRules rules(Limits limits) {
    return new StopRules(new Settings(Algorithm.AUTO, false, 1, 1, limits), 20, host);
  }
}
