package io.routestream.solver;

import static org.assertj.core.api.Assertions.assertThat;

import io.routestream.solver.PlainProblems.Layout;
import io.routestream.solver.PlainProblems.Loads;
import io.routestream.solver.model.Plan;
import io.routestream.solver.model.Problem;
import io.routestream.solver.model.Route;
import io.routestream.solver.model.VehicleType;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What holds for balanced, osman and combined alike. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class PaperAlgorithmsTest {
  private static final List<Algorithm> ALGORITHMS =
      List.of(Algorithm.BALANCED, Algorithm.OSMAN, Algorithm.COMBINED);

  @ParameterizedTest
  @EnumSource
  void everyPlanIsFeasibleWhateverTheDemands(Layout layout) {
    for (Loads loads : Loads.values()) {
      for (int stops : new int[] {0, 1, 2, 3, 4, 9, 40, 300}) {
        Problem problem = PlainProblems.random(stops, layout, loads, stops);
        for (Algorithm algorithm : ALGORITHMS) {
          assertOnlyFeasiblePlans(new StageRunner().limitedTo(60), problem, algorithm);
        }
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void theyEndByThemselves(Layout layout) {
    Problem problem = PlainProblems.random(30, layout, Loads.LIGHT, 1);
    for (Algorithm algorithm : ALGORITHMS) {
      assertOnlyFeasiblePlans(new StageRunner(), problem, algorithm);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"LIGHT", "JUST_OVER_A_THIRD", "NO_LIMIT"})
  void aStopAtAnyMomentLeavesAFeasiblePlan(Loads loads) {
    Problem problem = PlainProblems.random(400, Layout.UNIFORM, loads, 2);
    for (Algorithm algorithm : ALGORITHMS) {
      for (int polls = 0; polls < 2000; polls = 2 * polls + 1) {
        assertOnlyFeasiblePlans(new StageRunner().stoppingAfter(polls), problem, algorithm);
      }
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"BALANCED", "OSMAN", "COMBINED"})
  void oneVehicleGetsOneRouteEvenWhereTheDepotIsAShortCut(Algorithm algorithm) {
    double[][] distances = {{0, 9, 9, 1}, {9, 0, 9, 1}, {9, 9, 0, 1}, {1, 1, 1, 0}};
    Problem problem =
        PlainProblems.withOneVehicle(PlainProblems.of(PlainProblems.matrix(distances), 3, 1, 1, 1));

    assertOnlyFeasiblePlans(new StageRunner(), problem, algorithm);
    assertOnlyFeasiblePlans(new StageRunner().stoppingAfter(0), problem, algorithm);
  }

  @ParameterizedTest
  @EnumSource(names = {"BALANCED", "OSMAN", "COMBINED"})
  void threeStopsGetTheOptimalPlan(Algorithm algorithm) {
    Problem problem = PlainProblems.onLine(new double[] {10, -4, 11}, 2, 1, 1, 1);

    assertThat(new StageRunner().solve(problem, algorithm).cost()).isEqualTo(30);
  }

  @ParameterizedTest
  @EnumSource(names = {"BALANCED", "OSMAN", "COMBINED"})
  void theScaleOfTheDistancesChangesNothing(Algorithm algorithm) {
    List<Route> ordinary = routesAtScale(Layout.UNIFORM, algorithm);

    assertThat(routesAtScale(Layout.TINY, algorithm)).isEqualTo(ordinary);
    assertThat(routesAtScale(Layout.HUGE, algorithm)).isEqualTo(ordinary);
  }

  private static List<Route> routesAtScale(Layout layout, Algorithm algorithm) {
    Problem problem = PlainProblems.random(80, layout, Loads.LIGHT, 3);
    return new StageRunner().limitedTo(200).solve(problem, algorithm).routes();
  }

  private static void assertOnlyFeasiblePlans(
      StageRunner runner, Problem problem, Algorithm algorithm) {
    runner.solve(problem, algorithm);
    VehicleType type = problem.vehicleTypes().get(0);
    for (Plan plan : runner.plans()) {
      List<int[]> routes = plan.routes().stream().map(Route::activities).toList();
      assertThat(routes.stream().flatMapToInt(Arrays::stream).sorted().toArray())
          .isEqualTo(PlainProblems.firstNumbers(problem.stopCount()));
      assertThat(routes)
          .hasSizeLessThanOrEqualTo(type.count())
          .allMatch(stops -> load(problem, stops) <= type.capacity().get(0));
    }
  }

  private static long load(Problem problem, int[] stops) {
    return Arrays.stream(stops).mapToLong(stop -> problem.stops().get(stop).demand().get(0)).sum();
  }
}
