package io.routestream.solver.spatial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.routestream.solver.PlainProblems;
import io.routestream.solver.PlainProblems.Layout;
import io.routestream.solver.model.Metric;
import io.routestream.solver.model.Rounding;
import io.routestream.solver.model.Travel;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ProximityTest {
  private final SplittableRandom random = new SplittableRandom(1);

  @ParameterizedTest
  @EnumSource
  void findsTheSameDistancesAsSortingEveryRow(Layout layout) {
    for (int size : new int[] {1, 2, 20, 49, 97, 193, 400}) {
      Travel travel = layout.travel(size, random);
      Neighbours neighbours = neighbours(travel, 20);
      for (int node = 0; node < size; node++) {
        int[] found = Arrays.stream(neighbours.of(node)).distinct().toArray();
        double[] row = distances(travel, node, PlainProblems.firstNumbers(size));
        assertThat(distances(travel, node, found))
            .isEqualTo(Arrays.stream(row).sorted().limit(20).toArray());
      }
    }
  }

  @Test
  void knowsNodesByTheirPlaceInTheSet() {
    Travel travel = PlainProblems.points(new double[] {0, 1, 2, 3, 10}, new double[5]);

    Neighbours neighbours = new Proximity(travel, () -> false).among(new int[] {4, 0, 3}, 5);

    assertThat(neighbours.of(0)).containsExactly(2, 1);
  }

  @Test
  void aOneWayShortCutMakesNeighboursOfBothEnds() {
    Travel travel = PlainProblems.matrix(new double[][] {{0, 5, 9}, {5, 0, 5}, {1, 5, 0}});

    assertThat(neighbours(travel, 1).of(0)).containsExactly(2);
  }

  @Test
  void ordersByTheTrueDistanceRatherThanThePlanes() {
    double[] x = random.doubles(200).toArray();
    double[] y = random.doubles(200).toArray();
    Travel travel = Travel.between(x, y, Metric.MANHATTAN, Rounding.NONE, 1);

    assertThat(distances(travel, 0, neighbours(travel, 30).of(0))).hasSize(30).isSorted();
  }

  @Test
  void aCrowdAtOnePointDoesNotShareAFewNeighbours() {
    Neighbours neighbours = neighbours(Layout.ONE_POINT.travel(20_000, random), 16);

    IntStream named = IntStream.range(0, 20_000).flatMap(n -> Arrays.stream(neighbours.of(n)));
    assertThat(named.distinct().count()).isGreaterThan(15_000);
  }

  @ParameterizedTest
  @EnumSource(names = {"UNIFORM", "WILD_MATRIX"})
  void givesUpWhenToldToStop(Layout layout) {
    Proximity proximity = new Proximity(layout.travel(100, random), () -> true);

    assertThatThrownBy(() -> proximity.among(PlainProblems.firstNumbers(100), 5))
        .isInstanceOf(CancellationException.class);
  }

  private static Neighbours neighbours(Travel travel, int count) {
    int[] nodes = PlainProblems.firstNumbers(travel.nodeCount());
    return new Proximity(travel, () -> false).among(nodes, count);
  }

  private static double[] distances(Travel travel, int from, int[] nodes) {
    return Arrays.stream(nodes)
        .filter(to -> to != from)
        .mapToDouble(to -> travel.distance(from, to))
        .toArray();
  }
}
