package io.routestream.solver;

import static org.assertj.core.api.Assertions.assertThat;

import io.routestream.solver.model.Plan;
import io.routestream.solver.model.Problem;
import java.util.EnumSet;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Pins the cost that a fixed number of iterations reaches, so that a loss of quality fails the
 * build on any machine. Lower a figure when the search gains; never raise one to let a change pass.
 */
class QualityTest {
  private static final int STOPS = 150;
  private static final int ITERATIONS = 20_000;
  private static final int PROBLEMS = 4;

  /** Other random choices alone move the mean of the problems by up to about this much. */
  private static final double NOISE = 0.01;

  @ParameterizedTest
  @CsvSource({
    "SHORT_ROUTES, 3375.9",
    "LONG_ROUTES, 1102.7",
    "ONE_WAY_STREETS, 1961.2",
    "TIME_WINDOWS, 2491.7",
    "SEVERAL_WINDOWS, 2149.3",
    "COST_BY_TIME, 4112.6",
    "MAX_DURATION, 1899.7",
    "ROUTE_LIMITS, 1777.3",
    "PICKUPS, 1417.6",
    "SKILLS, 1789.1",
    "MIXED_FLEET, 2708.4",
    "OPTIONAL_STOPS, 1420.9",
  })
  void theSearchReachesThePinnedCost(ProblemKind kind, double pinned) {
    double mean = 0;
    for (int seed = 1; seed <= PROBLEMS; seed++) {
      Plan plan =
          new StageRunner().limitedTo(ITERATIONS).solve(kind.problem(STOPS, seed), Algorithm.AUTO);
      assertThat(plan.missing()).isZero();
      mean += plan.cost() / PROBLEMS;
    }
    assertThat(mean).isLessThanOrEqualTo(pinned * (1 + NOISE));
  }

  @ParameterizedTest
  @CsvSource({
    "SHIPMENTS, 1418.7",
    "BREAKS, 1075.7",
    "RELOADS, 1654.2",
    "PROFILES, 1251.7",
    "SOFT_ENDS, 2739.6",
    "BALANCE, 1176.4"
  })
  void aDayWithWindowsReachesThePinnedCost(RandomDays.Extra extra, double pinned) {
    double mean = 0;
    for (int seed = 1; seed <= PROBLEMS; seed++) {
      Problem problem = RandomDays.of(EnumSet.of(RandomDays.Extra.WINDOWS, extra), STOPS / 2, seed);
      Plan plan = new StageRunner().limitedTo(ITERATIONS / 2).solve(problem, Algorithm.AUTO);
      assertThat(plan.missing()).isZero();
      mean += plan.cost() / PROBLEMS;
    }
    assertThat(mean).isLessThanOrEqualTo(pinned * (1 + NOISE));
  }
}
