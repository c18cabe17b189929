package io.routestream.solver.linkernighan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.routestream.solver.PlainProblems;
import io.routestream.solver.PlainProblems.Layout;
import io.routestream.solver.PlainProblems.Loads;
import io.routestream.solver.StageRunner;
import io.routestream.solver.clustering.BalancedClustering;
import io.routestream.solver.model.Plan;
import io.routestream.solver.model.Problem;
import io.routestream.solver.model.Route;
import io.routestream.solver.spatial.Proximity;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class LinKernighanTest {
  @ParameterizedTest
  @EnumSource(names = {"UNIFORM", "LINE", "CROWDS", "ONE_POINT", "WILD_MATRIX"})
  void movesAndKicksGainWhatTheyClaim(Layout layout) {
    for (int stops : new int[] {3, 4, 5, 12, 150}) {
      Problem problem = PlainProblems.random(stops, layout, Loads.NO_LIMIT, stops);
      Tour tour = tourInOrder(problem);
      Descent descent = wideAwake(problem, tour);
      KickChain chain = chain(problem, tour, 1);
      for (int step = 0; step < 40; step++) {
        double before = length(problem, tour.stops());

        double gain = step == 0 ? descent.run() : chain.kickAndRepair();

        assertThat(gain).isNotNegative();
        assertThat(length(problem, tour.stops()))
            .isCloseTo(before - gain, within(1e-5 + 1e-13 * before));
        assertThat(Arrays.stream(tour.stops()).sorted().toArray())
            .isEqualTo(PlainProblems.firstNumbers(stops));
      }
    }
  }

  @Test
  void itShortensToursThatTwoOptCannot() {
    for (int seed = 0; seed < 5; seed++) {
      Problem problem = PlainProblems.random(200, Layout.UNIFORM, Loads.NO_LIMIT, seed);
      Tour tour = tourInOrder(problem);
      makeTwoOptimal(tour);
      double twoOptimal = length(problem, tour.stops());

      wideAwake(problem, tour).run();

      assertThat(length(problem, tour.stops())).isLessThan(0.97 * twoOptimal);
    }
  }

  @Test
  void someMovesGoDeeperThanAnyFixedNeighbourhood() {
    Problem problem = PlainProblems.random(600, Layout.UNIFORM, Loads.NO_LIMIT, 1);
    Tour tour = tourInOrder(problem);
    VariableDepthSearch search = new VariableDepthSearch(tour, candidates(problem, tour));
    long mostCities = 0;
    for (int city = 0; city < 50; city++) {
      IntStream.Builder touched = IntStream.builder();
      search.improveFrom(city, touched);
      mostCities = Math.max(mostCities, touched.build().distinct().count());
    }

    assertThat(mostCities).isGreaterThan(20);
  }

  @ParameterizedTest
  @EnumSource(names = {"UNIFORM", "CROWDS", "WILD_MATRIX"})
  void chainedItMatchesBruteForce(Layout layout) {
    for (int seed = 0; seed < 24; seed++) {
      int stops = 1 + seed % 8;
      Problem problem = PlainProblems.random(stops, layout, Loads.NO_LIMIT, seed);

      assertThat(chained(new StageRunner().limitedTo(200), problem).cost())
          .isCloseTo(shortest(problem, PlainProblems.firstNumbers(stops), 0), within(1e-6));
    }
  }

  @Test
  void chainedItGoesOnFromTheLocalOptimumForExactlyItsIterations() {
    Problem problem = PlainProblems.random(300, Layout.UNIFORM, Loads.NO_LIMIT, 1);
    Plan plain = new StageRunner().run(problem, new BalancedClustering(), new LinKernighan());
    StageRunner runner = new StageRunner().limitedTo(200);

    Plan plan = chained(runner, problem);

    assertThat(plan.cost()).isLessThan(plain.cost());
    assertThat(runner.iterations()).isEqualTo(200);
    assertThat(chained(new StageRunner().limitedTo(200), problem)).isEqualTo(plan);
  }

  @Test
  void chainedWithoutALimitItRunsUntilToldToStop() {
    StageRunner runner = new StageRunner().stoppingAfter(5000);

    chained(runner, PlainProblems.random(50, Layout.UNIFORM, Loads.NO_LIMIT, 1));

    assertThat(runner.polls()).isGreaterThan(5000);
  }

  @Test
  void anotherThreadsKickGainsTheSameOnThisTourOrLeavesItAlone() {
    Problem problem = PlainProblems.random(2000, Layout.UNIFORM, Loads.NO_LIMIT, 1);
    Tour own = tourInOrder(problem);
    wideAwake(problem, own).run();
    Tour other = tourInOrder(problem);
    other.copy(own);
    chain(problem, own, 1).run(20);
    KickChain chain = chain(problem, other, 2);
    int repeated = 0;
    for (int kick = 0; kick < 200; kick++) {
      int known = chain.gains().size();
      double gain = chain.kickAndRepair();
      if (chain.gains().size() > known) {
        int[] before = own.stops();

        chain.gains().get(known).applyTo(own);

        if (!Arrays.equals(own.stops(), before)) {
          assertThat(length(problem, own.stops()))
              .isCloseTo(length(problem, before) - gain, within(1e-6));
          repeated++;
        }
      }
    }
    assertThat(repeated).isBetween(1, chain.gains().size() - 1);
  }

  @Test
  void chainedOnFourThreadsItGainsMoreInAsManyRoundsAndIsRepeatable() {
    Problem problem = PlainProblems.random(3000, Layout.UNIFORM, Loads.NO_LIMIT, 1);
    Plan alone = chained(new StageRunner().limitedTo(180), problem);
    StageRunner runner = new StageRunner().on(4).limitedTo(720);

    Plan together = chained(runner, problem);

    assertThat(together.cost()).isLessThan(0.998 * alone.cost());
    assertThat(runner.iterations()).isEqualTo(720);
    assertThat(chained(new StageRunner().on(4).limitedTo(720), problem)).isEqualTo(together);
  }

  private static KickChain chain(Problem problem, Tour tour, int seed) {
    return new KickChain(tour, candidates(problem, tour), new SplittableRandom(seed), () -> false);
  }

  private static Candidates candidates(Problem problem, Tour tour) {
    return new Candidates(tour, new Proximity(problem.travel(), () -> false));
  }

  private static Plan chained(StageRunner runner, Problem problem) {
    return runner.run(
        problem, new BalancedClustering(), new LinKernighan(), new ChainedLinKernighan());
  }

  private static Tour tourInOrder(Problem problem) {
    int stops = problem.stopCount();
    return new Tour(problem.travel(), stops, PlainProblems.firstNumbers(stops));
  }

  private static Descent wideAwake(Problem problem, Tour tour) {
    Descent descent = new Descent(tour, candidates(problem, tour), () -> false);
    IntStream.range(0, tour.size()).forEach(descent::wake);
    return descent;
  }

  private static double length(Problem problem, int[] stops) {
    return new Route(0, stops).distance(problem);
  }

  private static void makeTwoOptimal(Tour tour) {
    for (boolean improved = true; improved; ) {
      improved = false;
      for (int i = 0; i < tour.size(); i++) {
        for (int j = i + 2; j < tour.size(); j++) {
          double removed = edge(tour, i, i + 1) + edge(tour, j, j + 1);
          if (edge(tour, i, j) + edge(tour, i + 1, j + 1) < removed - 1e-9) {
            tour.reverse(i + 1, j - i);
            improved = true;
          }
        }
      }
    }
  }

  private static double edge(Tour tour, int position, int otherPosition) {
    return tour.distance(tour.cityAt(position), tour.cityAt(otherPosition));
  }

  /** The shortest tour that keeps the first {@code fixed} stops where they are. */
  private static double shortest(Problem problem, int[] stops, int fixed) {
    double shortest = length(problem, stops);
    for (int i = fixed; i < stops.length; i++) {
      int[] swapped = stops.clone();
      swapped[fixed] = stops[i];
      swapped[i] = stops[fixed];
      shortest = Math.min(shortest, shortest(problem, swapped, fixed + 1));
    }
    return shortest;
  }
}
