package io.routestream.bench.paper;

import static org.assertj.core.api.Assertions.assertThat;

import io.routestream.v1.Location;
import io.routestream.v1.Problem;
import org.junit.jupiter.api.Test;

class LowerBoundTest {
  @Test
  void isTheSpanningTreeWithTheDepotPlusItsLongestEdge() {
    Problem.Builder problem = Problem.newBuilder().setDepot(Location.newBuilder().setX(0).setY(0));
    for (int[] point : new int[][] {{3, 6}, {-1, 0}, {3, 4}}) {
      problem.addStopsBuilder().getLocationBuilder().setX(point[0]).setY(point[1]);
    }
    assertThat(LowerBound.of(problem.build())).isEqualTo(1 + 5 + 2 + 5);
  }
}
