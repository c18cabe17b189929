package io.routestream.solver.osman;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.routestream.solver.Algorithm;
import io.routestream.solver.PlainProblems;
import io.routestream.solver.PlainProblems.Layout;
import io.routestream.solver.PlainProblems.Loads;
import io.routestream.solver.StageRunner;
import io.routestream.solver.clustering.BalancedClustering;
import io.routestream.solver.model.PlainProblem;
import io.routestream.solver.model.Plan;
import io.routestream.solver.model.Problem;
import io.routestream.solver.model.Route;
import io.routestream.solver.spatial.Neighbours;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class OsmanSearchTest {
  @Test
  void theTenureFollowsTheFormulaDownToSeven() {
    assertThat(Tenure.formula(199, 17)).isEqualTo(38);
    assertThat(Tenure.formula(20, 2)).isEqualTo(7);
  }

  @Test
  void theTenureVariesByATenth() {
    Tenure tenure = Tenure.byFormula(199, 1);

    assertThat(LongStream.range(0, 2000).mapToInt(i -> tenure.at(i, 17)).distinct().toArray())
        .containsExactlyInAnyOrder(34, 38, 42);
  }

  @Test
  void theSweepGoesFromSevenToTwiceTheFormula() {
    assertThat(Tenure.sweep(199, 17, 1)).hasSize(76 - 7 + 1);
  }

  @Test
  void savingsJoinsTheFarthestStopsFirst() {
    Problem problem = PlainProblems.onLine(new double[] {1, 2, 7, 20, 30}, 2, 1, 1, 1, 1, 1);

    assertThat(new StageRunner().run(problem, new Savings()).cost()).isEqualTo(60 + 14 + 2);
  }

  @Test
  void savingsOnNeighboursStillJoinsVillagesThatAreFarApart() {
    Problem problem = PlainProblems.random(1500, Layout.CROWDS, Loads.NO_LIMIT, 1);

    assertThat(new StageRunner().run(problem, new Savings()).routes()).hasSize(1);
  }

  @ParameterizedTest
  @EnumSource(names = {"LIGHT", "LONG_ROUTES", "ANY_SIZE"})
  void theBestCostMatchesARecomputation(Loads loads) {
    Problem problem = PlainProblems.random(400, Layout.UNIFORM, loads, 1);
    PlainProblem plain = PlainProblem.of(problem);
    List<Route> start = plain.cutIntoRoutes(PlainProblems.firstNumbers(400));
    Neighbours neighbours = Neighbours.of(problem, 20, () -> false);
    TabuSearch search =
        new TabuSearch(plain, neighbours, start, Tenure.byFormula(400, 1), Effort.full(400));
    for (int turn = 0; turn < 20; turn++) {
      search.advance(Integer.MAX_VALUE, 25, () -> false);

      assertThat(search.bestCost()).isCloseTo(Plan.of(problem, search.best()).cost(), within(1e-9));
    }
    assertThat(search.bestCost()).isLessThan(0.8 * Plan.of(problem, start).cost());
  }

  @Test
  void itClimbsOutOfTheLocalOptimumWhereTheBriefSearchEnds() {
    Problem problem = PlainProblems.random(100, Layout.UNIFORM, Loads.LIGHT, 1);
    StageRunner brief = new StageRunner();
    StageRunner full = new StageRunner();

    Plan early = brief.run(problem, new BalancedClustering(), OsmanSearch.brief());
    Plan late = full.run(problem, new BalancedClustering(), OsmanSearch.full(false));

    assertThat(early.cost()).isLessThan(brief.plans().get(0).cost()).isGreaterThan(late.cost());
    assertThat(brief.iterations()).isLessThan(5 * 100);
    assertThat(full.iterations()).isGreaterThan(5 * 100);
  }

  @Test
  void aSweepOnSeveralThreadsRepeatsItselfAndKeepsToItsIterations() {
    Problem problem = PlainProblems.random(60, Layout.UNIFORM, Loads.LIGHT, 1);
    StageRunner first = new StageRunner().sweepingOn(3).limitedTo(2000);
    StageRunner second = new StageRunner().sweepingOn(3).limitedTo(2000);

    first.solve(problem, Algorithm.COMBINED);
    second.solve(problem, Algorithm.COMBINED);

    assertThat(second.plans()).isEqualTo(first.plans());
    assertThat(first.iterations()).isEqualTo(2000);
  }

  @Test
  void aWholeSweepDoesTheSameRunsOnAnyNumberOfThreads() {
    Problem problem = PlainProblems.random(25, Layout.UNIFORM, Loads.LIGHT, 1);
    StageRunner one = new StageRunner().sweepingOn(1);
    StageRunner four = new StageRunner().sweepingOn(4);

    assertThat(four.solve(problem, Algorithm.OSMAN).cost())
        .isCloseTo(one.solve(problem, Algorithm.OSMAN).cost(), within(1e-9));
    assertThat(four.iterations()).isEqualTo(one.iterations()).isGreaterThan(8 * 5 * 25);
  }
}
