package io.routestream.solver.search;

import static org.assertj.core.api.Assertions.assertThat;

import io.routestream.solver.PlainProblems;
import io.routestream.solver.model.Problem;
import io.routestream.solver.model.Route;
import io.routestream.solver.search.routes.Subproblem;
import java.util.List;
import org.junit.jupiter.api.Test;

class RecombinationTest {
  /** Stops 0 to 3 lie east of the depot and 4 to 7 west of it, and a vehicle takes two. */
  private static final Problem LINE =
      PlainProblems.onLine(
          new double[] {1, 2, 10, 11, -1, -2, -10, -11}, 2, 1, 1, 1, 1, 1, 1, 1, 1);

  private final Recombination recombination = new Recombination(LINE);

  @Test
  void eachGroupComesFromTheSideWhereItIsCheaper() {
    Subproblem goodEast = plan(route(0, 1), route(2, 3), route(4, 6), route(5, 7));
    Subproblem goodWest = plan(route(0, 2), route(1, 3), route(4, 5), route(6, 7));

    Recombination.Gain gain = recombination.improve(goodEast, goodWest);

    assertThat(gain.subproblem().routes())
        .containsExactlyInAnyOrder(route(0, 1), route(2, 3), route(4, 5), route(6, 7));
    assertThat(gain.saved()).isEqualTo(16);
    assertThat(recombination.improve(gain.subproblem(), goodWest)).isNull();
  }

  @Test
  void aGroupThatTheOtherSideHasOnlyPartOfIsKept() {
    Subproblem base = plan(route(0, 2), route(1, 3), route(4, 6), route(5, 7));

    Recombination.Gain gain =
        recombination.improve(base, base.with(List.of(route(0, 1), route(4, 5), route(6, 7))));

    assertThat(gain.subproblem().routes())
        .containsExactlyInAnyOrder(route(0, 2), route(1, 3), route(4, 5), route(6, 7));
  }

  @Test
  void aGroupIsTakenOnlyIfItsVehiclesAreSpare() {
    List<Route> two = List.of(route(0, 2), route(1, 3));
    List<Route> three = List.of(route(0), route(1), route(2, 3));
    Subproblem other = new Subproblem(three, new int[0], new int[] {0}, 0);

    assertThat(recombination.improve(new Subproblem(two, new int[0], new int[] {0}, 9), other))
        .isNull();
    assertThat(recombination.improve(new Subproblem(two, new int[0], new int[] {9}, 0), other))
        .isNull();
    Subproblem taken =
        recombination
            .improve(new Subproblem(two, new int[0], new int[] {1}, 1), other)
            .subproblem();
    assertThat(taken.routes()).hasSize(3);
    assertThat(taken.spare(0)).isZero();
    assertThat(taken.spareRoutes()).isZero();
  }

  @Test
  void aRequiredStopIsNeverTradedForCost() {
    Subproblem served = plan(route(0, 3), route(1));
    Subproblem cheaper = plan(route(0, 1));

    assertThat(recombination.improve(served, cheaper)).isNull();
    assertThat(recombination.improve(cheaper, served)).isNull();
  }

  private static Subproblem plan(Route... routes) {
    return Subproblem.whole(LINE, List.of(routes));
  }

  private static Route route(int... stops) {
    return new Route(0, stops);
  }
}
