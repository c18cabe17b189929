package io.routestream.solver.search;

import static org.assertj.core.api.Assertions.assertThat;

import io.routestream.solver.Algorithm;
import io.routestream.solver.PlainProblems;
import io.routestream.solver.PlainProblems.Layout;
import io.routestream.solver.PlainProblems.Loads;
import io.routestream.solver.ProblemKind;
import io.routestream.solver.StageRunner;
import io.routestream.solver.clustering.CurveClustering;
import io.routestream.solver.model.PlainProblem;
import io.routestream.solver.model.Plan;
import io.routestream.solver.model.Problem;
import io.routestream.solver.model.Route;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class RuinRecreateSearchTest {
  @ParameterizedTest
  @EnumSource
  void everyPlanServesEachStopOnceWithinCapacity(Layout layout) {
    for (Loads loads : Loads.values()) {
      Problem problem = PlainProblems.random(25 + 20 * loads.ordinal(), layout, loads, 3);
      StageRunner runner = new StageRunner().limitedTo(3000);
      runner.solve(problem, Algorithm.AUTO);
      runner.plans().forEach(plan -> assertFeasible(problem, plan.routes()));
    }
  }

  @Test
  void aFleetThatIsJustLargeEnoughIsFilledAndNeverOverdrawn() {
    for (int seed = 0; seed < 5; seed++) {
      Problem free = PlainProblems.random(120, Layout.UNIFORM, Loads.LIGHT, seed);
      int vehicles = (int) (Arrays.stream(PlainProblem.of(free).demands()).sum() / 50 + 1);
      Problem problem = PlainProblems.withVehicles(free, vehicles);
      StageRunner runner = new StageRunner().limitedTo(20_000);
      assertFeasible(problem, runner.solve(problem, Algorithm.AUTO).routes());
      assertThat(runner.plans()).allMatch(plan -> plan.routes().size() <= vehicles);
    }
  }

  @Test
  void goesOnWhereThePaperEnds() {
    Problem problem = PlainProblems.random(200, Layout.UNIFORM, Loads.LIGHT, 1);
    Plan paper = new StageRunner().solve(problem, Algorithm.COMBINED);
    Plan ours = new StageRunner().limitedTo(100_000).solve(problem, Algorithm.AUTO);
    assertThat(ours.cost()).isLessThan(paper.cost());
  }

  /** The sizes are those of separate chains, of shares of one region, and of several regions. */
  @ParameterizedTest
  @ValueSource(ints = {60, 600, 10_000})
  void threadsGiveTheSamePlansEveryTime(int stops) {
    Problem problem = PlainProblems.random(stops, Layout.UNIFORM, Loads.LIGHT, 2);
    StageRunner first = new StageRunner().on(2).limitedTo(50_000);
    StageRunner second = new StageRunner().on(2).limitedTo(50_000);
    assertFeasible(problem, first.solve(problem, Algorithm.AUTO).routes());
    second.solve(problem, Algorithm.AUTO);
    assertThat(second.plans()).isEqualTo(first.plans());
    assertThat(first.iterations()).isEqualTo(50_000);
  }

  /** The last cycle is long enough for restarts, in which the threads' pieces overlap. */
  @Test
  void restartsOnThreadsGiveTheSameFeasiblePlansEveryTime() {
    Problem free = PlainProblems.random(70, Layout.UNIFORM, Loads.LIGHT, 2);
    int vehicles = (int) (Arrays.stream(PlainProblem.of(free).demands()).sum() / 50 + 1);
    Problem problem = PlainProblems.withVehicles(free, vehicles);
    StageRunner first = new StageRunner().on(3).limitedTo(100_000);
    StageRunner second = new StageRunner().on(3).limitedTo(100_000);
    assertFeasible(problem, first.solve(problem, Algorithm.AUTO).routes());
    second.solve(problem, Algorithm.AUTO);
    assertThat(second.plans()).isEqualTo(first.plans());
    assertThat(first.iterations()).isEqualTo(100_000);
  }

  @Test
  void aFewStopsThatALargePlanLacksAreInItsFirstPlanAndThenFittedIn() {
    Problem problem = ProblemKind.TIME_WINDOWS.problem(320, 1);
    Plan whole = new StageRunner().limitedTo(15_000).solve(problem, Algorithm.AUTO);
    int[] kept = IntStream.range(0, 320).map(stop -> stop % 32 == 0 ? -1 : stop).toArray();
    StageRunner runner =
        new StageRunner()
            .from(whole.routes().stream().map(route -> route.renamed(kept)).toList())
            .limitedTo(30_000);

    Plan last = runner.solve(problem, Algorithm.AUTO);

    assertThat(runner.plans().get(0).missing()).isZero();
    assertThat(runner.plans().get(0).cost()).isLessThan(1.02 * whole.cost());
    assertThat(last.cost()).isLessThan(whole.cost());
  }

  @Test
  void theCurvesClustersAreFeasible() {
    Problem problem = PlainProblems.random(300, Layout.UNIFORM, Loads.LIGHT, 4);
    assertFeasible(problem, new StageRunner().run(problem, new CurveClustering()).routes());
  }

  @Test
  void aSolveAbandonedAtOnceEndsWithoutAPlan() {
    StageRunner runner = new StageRunner().abandoning();
    runner.start(PlainProblems.random(500, Layout.UNIFORM, Loads.LIGHT, 1), Algorithm.AUTO);
    assertThat(runner.plans()).isEmpty();
  }

  @ParameterizedTest
  @EnumSource
  void radialSavingsAreFeasible(Layout layout) {
    for (Loads loads : Loads.values()) {
      Problem problem = PlainProblems.random(300, layout, loads, 4);
      assertFeasible(problem, RadialSavings.of(PlainProblem.of(problem), () -> false));
    }
  }

  private static void assertFeasible(Problem problem, List<Route> routes) {
    PlainProblem plain = PlainProblem.of(problem);
    assertThat(routes).allMatch(route -> plain.load(route.activities()) <= plain.capacity());
    assertThat(
            routes.stream().map(Route::activities).flatMapToInt(Arrays::stream).sorted().toArray())
        .isEqualTo(PlainProblems.firstNumbers(problem.stopCount()));
  }
}
