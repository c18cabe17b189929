package io.routestream.solver.clustering;

import static org.assertj.core.api.Assertions.assertThat;

import io.routestream.solver.PlainProblems;
import io.routestream.solver.PlainProblems.Layout;
import io.routestream.solver.model.PlainProblem;
import io.routestream.solver.model.Travel;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DichotomyTest {
  @Test
  void eachSideMustTakeWhatTheOtherCannotHold() {
    Bounds bounds = Bounds.of(44, 10, 5);

    assertThat(List.of(bounds.upper(0), bounds.upper(1))).containsExactly(30L, 20L);
    assertThat(List.of(bounds.lower(0), bounds.lower(1))).containsExactly(24L, 14L);
  }

  @Test
  void vehiclesAreDroppedWhileALowerBoundIsNegative() {
    assertThat(Bounds.of(15, 10, 6).vehicles()).isEqualTo(2);
  }

  @Test
  void theSeedsAreTheFarthestPairEvenWhereTwoSweepsMissIt() {
    Travel travel = PlainProblems.points(new double[] {0, 10, 5, 5}, new double[] {0, 0, 6, -6});
    int[] group = PlainProblems.firstNumbers(4);

    assertThat(Seeds.farthestPair(travel, group)).isEqualTo(new Seeds(2, 3));
    assertThat(Seeds.farPair(travel, group)).isEqualTo(new Seeds(1, 0));
  }

  @Test
  void aCandidateHasTheLowestDifferenceOfDistancesToTheNearestMembers() {
    SplittableRandom random = new SplittableRandom(1);
    Travel travel = Layout.UNIFORM.travel(40, random);
    Closeness closeness =
        new NearestMembers(travel, PlainProblems.firstNumbers(40), new Seeds(0, 1));
    List<List<Integer>> sides = List.of(new ArrayList<>(List.of(0)), new ArrayList<>(List.of(1)));
    List<Integer> free = new ArrayList<>(IntStream.range(2, 40).boxed().toList());
    while (!free.isEmpty()) {
      int side = random.nextInt(2);
      List<Double> scores =
          free.stream()
              .map(
                  s ->
                      nearest(travel, s, sides.get(side)) - nearest(travel, s, sides.get(1 - side)))
              .toList();
      int candidate = closeness.candidate(side);

      assertThat(scores).allMatch(score -> score >= closeness.score(side));
      assertThat(scores.get(free.indexOf(candidate))).isEqualTo(closeness.score(side));

      closeness.take(side);
      sides.get(side).add(free.remove(free.indexOf(candidate)));
    }
  }

  @Test
  void twoVehiclesShareTheSlackByCloseness() {
    Split split = split(new double[] {1, 2, 3, 4, 20, 21}, 2, 5, 1, 1, 1, 1, 1, 1);

    assertThat(split.stops(0)).containsExactly(0, 1, 2, 3);
  }

  @Test
  void threeVehiclesKeepTheSeedOrderThatGivesShorterTrees() {
    Split right = split(new double[] {1, 2, 3, 40, 41}, 3, 2, 1, 1, 1, 1, 1);
    Split left = split(new double[] {-41, -40, -3, -2, -1}, 3, 2, 1, 1, 1, 1, 1);

    // The two near stops alone give 3 + 78; the two far ones alone give 81 + 4.
    assertThat(right.stops(1)).containsExactly(0, 1);
    assertThat(left.stops(1)).containsExactly(3, 4);
  }

  @Test
  void fourVehiclesShareTheLoadEvenlyWhateverTheGaps() {
    Split split = split(new double[] {1, 2, 3, 4, 5, 6, 50, 51}, 4, 3, 1, 1, 1, 1, 1, 1, 1, 1);

    assertThat(split.stops(0)).containsExactly(0, 1, 2, 3);
  }

  @Test
  void rebalancingHandsOverTheLatestStopThatFits() {
    Split split = split(new double[] {1, 2, 3, 20}, 2, 10, 4, 1, 6, 9);

    assertThat(split.balanced()).isTrue();
    assertThat(split.stops(1)).containsExactly(1, 3);
  }

  @Test
  void aSplitFailsWhenNoStopFitsTheOtherSide() {
    assertThat(split(new double[] {1, 2, 3}, 2, 10, 6, 6, 6).balanced()).isFalse();
  }

  @Test
  void theEstimateIsTheSpanningTreeWithTheDepotPlusItsLongestEdge() {
    Travel travel = PlainProblems.points(new double[] {9, 2, 7, 0}, new double[4]);

    assertThat(SpanningTree.estimate(travel, 3, new int[] {0, 1, 2})).isEqualTo(9 + 5);
  }

  private static Split split(double[] places, int vehicles, long capacity, long... demands) {
    PlainProblem problem = PlainProblem.of(PlainProblems.onLine(places, capacity, demands));
    return Dichotomy.split(problem, PlainProblems.firstNumbers(places.length), vehicles);
  }

  private static double nearest(Travel travel, int stop, List<Integer> members) {
    return members.stream().mapToDouble(m -> travel.distance(stop, m)).min().orElseThrow();
  }
}
