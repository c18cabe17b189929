package io.routestream.solver;

import static org.assertj.core.api.Assertions.assertThat;

import io.routestream.solver.PlainProblems.Layout;
import io.routestream.solver.PlainProblems.Loads;
import io.routestream.solver.model.Problem;
import org.junit.jupiter.api.Test;

class GainEstimateTest {
  @Test
  void theCycleThatEndsAtTheTimeLimitLowersTheEstimate() {
    Problem problem = PlainProblems.random(60, Layout.UNIFORM, Loads.LIGHT, 1);
    StageRunner stopped = new StageRunner().timedOutAfter(30_000).stoppingAfter(29_000);
    StageRunner finished = new StageRunner().timedOutAfter(30_000);

    stopped.solve(problem, Algorithm.AUTO);
    finished.solve(problem, Algorithm.AUTO);

    assertThat(finished.expectedGain().orElseThrow())
        .isLessThan(stopped.expectedGain().orElseThrow());
  }
}
