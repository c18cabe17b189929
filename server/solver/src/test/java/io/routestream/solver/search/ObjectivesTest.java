package io.routestream.solver.search;

import static org.assertj.core.api.Assertions.assertThat;

import io.routestream.solver.Algorithm;
import io.routestream.solver.RandomDays;
import io.routestream.solver.RandomDays.Extra;
import io.routestream.solver.StageRunner;
import io.routestream.solver.model.Objective;
import io.routestream.solver.model.Plan;
import io.routestream.solver.model.Problem;
import io.routestream.solver.model.Timetable;
import java.util.EnumSet;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ObjectivesTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void fewestVehiclesEliminatesRoutesThatLeastCostKeeps(int threads) {
    Problem day = RandomDays.of(EnumSet.of(Extra.WINDOWS, Extra.SHIPMENTS), 120, 3);
    Plan cheapest = solve(with(day, Objective.COST), threads);
    Plan fewest = solve(with(day, new Objective(true, Objective.Balance.NONE, 0)), threads);

    assertThat(fewest.missing()).isZero();
    assertThat(fewest.routes().size()).isLessThan(cheapest.routes().size());
    assertThat(fewest.cost()).isGreaterThan(cheapest.cost());
  }

  @Test
  void balanceBringsTheDurationsTogether() {
    Problem day = RandomDays.of(EnumSet.of(Extra.SECOND_WINDOWS), 80, 1);
    Objective even = new Objective(false, Objective.Balance.DURATION, 20);

    assertThat(longestOverShortest(day, solve(day, 1))).isGreaterThan(1.3);
    assertThat(longestOverShortest(day, solve(with(day, even), 1))).isLessThan(1.1);
  }

  @Test
  void anOverbookedFleetLeavesOutTheLowestPriorities() {
    Problem day = RandomDays.of(EnumSet.of(Extra.PRIORITIES), 90, 1);
    Plan plan = solve(day, 1);

    assertThat(plan.missing()).isPositive();
    assertThat(plan.score().priority()).isZero();
  }

  @Test
  void threadsGiveTheSamePlansEveryTimeWithEveryFeature() {
    Set<Extra> extras = EnumSet.complementOf(EnumSet.of(Extra.BALANCE, Extra.LOAD_LIMITED_BREAK));
    Problem day = RandomDays.of(extras, 300, 1);
    StageRunner first = new StageRunner().on(2).limitedTo(6000);
    StageRunner second = new StageRunner().on(2).limitedTo(6000);
    first.solve(day, Algorithm.AUTO);
    second.solve(day, Algorithm.AUTO);

    assertThat(second.plans()).hasSizeGreaterThan(1).isEqualTo(first.plans());
  }

  private static Plan solve(Problem problem, int threads) {
    return new StageRunner().on(threads).limitedTo(15_000).solve(problem, Algorithm.AUTO);
  }

  private static Problem with(Problem day, Objective objective) {
    return new Problem(
        day.stops(),
        day.shipments(),
        day.reloadPlaces(),
        day.vehicleTypes(),
        day.profiles(),
        objective);
  }

  private static double longestOverShortest(Problem problem, Plan plan) {
    var durations =
        plan.routes().stream()
            .mapToDouble(route -> Timetable.of(problem, route).duration())
            .summaryStatistics();
    return durations.getMax() / durations.getMin();
  }
}
