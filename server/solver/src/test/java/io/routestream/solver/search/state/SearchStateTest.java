package io.routestream.solver.search.state;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.routestream.solver.RandomDays;
import io.routestream.solver.RandomDays.Extra;
import io.routestream.solver.evaluation.RouteAudit;
import io.routestream.solver.model.Feature;
import io.routestream.solver.model.Plan;
import io.routestream.solver.model.Problem;
import io.routestream.solver.model.Route;
import io.routestream.solver.model.Score;
import io.routestream.solver.model.Start;
import io.routestream.solver.model.VehicleType;
import io.routestream.solver.search.constraints.CostScale;
import io.routestream.solver.search.constraints.RouteCost;
import io.routestream.solver.search.operators.Construction;
import io.routestream.solver.search.operators.LocalSearch;
import io.routestream.solver.search.operators.Rng;
import io.routestream.solver.search.operators.RouteSplit;
import io.routestream.solver.search.operators.RuinAndRecreate;
import io.routestream.solver.search.routes.LinkedRoutes;
import io.routestream.solver.search.routes.SearchData;
import io.routestream.solver.search.routes.Subproblem;
import io.routestream.solver.spatial.Neighbours;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the moves keep up to date edit by edit, against the same worked out afresh. */
class SearchStateTest {
  private static final int STOPS = 40;

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theCostsStayTrueThroughHotMoves(boolean relaxed) {
    SplittableRandom random = new SplittableRandom(7);
    int infeasibleStates = 0;
    for (int trial = 0; trial < 60; trial++) {
      Set<Extra> extras = RandomDays.someExtras(random);
      infeasibleStates += moveAndCompare(RandomDays.of(extras, STOPS, trial), relaxed, extras);
    }
    assertThat(infeasibleStates > 0).isEqualTo(relaxed);
  }

  private static int moveAndCompare(Problem problem, boolean relaxed, Set<Extra> extras) {
    Neighbours neighbours = Neighbours.of(problem, 20, () -> false);
    SearchData data =
        new SearchData(problem, Start.NONE, Feature.of(problem, Start.NONE), neighbours);
    Rng rng = new Rng(new SplittableRandom(1));
    SearchState state = loaded(data, false, Subproblem.whole(problem, List.of()));
    IntStream.range(0, STOPS).forEach(new Construction(state, rng)::insert);
    state.beginCycle(relaxed, false);
    state.load(state.editor().toSubproblem());
    RuinAndRecreate ruinAndRecreate = new RuinAndRecreate(state, rng);
    LocalSearch localSearch = new LocalSearch(state, rng);
    RouteSplit split = new RouteSplit(state);
    int infeasibleStates = 0;
    for (int move = 1; move <= 300; move++) {
      ruinAndRecreate.attempt(rng.below(STOPS), 100 * rng.exponential());
      split.attempt(rng.below(STOPS), 20 * rng.exponential());
      for (int i = 0; i < 5; i++) {
        localSearch.exchange(rng.below(STOPS), 100 * rng.exponential());
        localSearch.relocate(rng.below(STOPS), 100 * rng.exponential());
        localSearch.reverse(rng.below(STOPS), 100 * rng.exponential());
      }
      if (move % 10 == 0) {
        assertSameCosts(state, loaded(data, relaxed, state.editor().toSubproblem()), extras);
      }
      infeasibleStates += Integer.signum(state.infeasible().size());
    }
    Score best = Plan.of(problem, state.best().subproblem().routes()).score();
    assertThat(state.best().score())
        .as("%s", extras)
        .usingRecursiveComparison()
        .withEqualsForType((a, b) -> Math.abs(a - b) < 1e-6 * b, Double.class)
        .isEqualTo(best);
    return infeasibleStates;
  }

  private static void assertSameCosts(SearchState kept, SearchState fresh, Set<Extra> extras) {
    LinkedRoutes routes = kept.editor().routes();
    Problem problem = routes.data().problem();
    int[] spare = problem.vehicleTypes().stream().mapToInt(VehicleType::count).toArray();
    int driven = 0;
    for (int slot = 0; slot < kept.editor().slotsInUse(); slot++) {
      if (routes.size(slot) == 0) {
        continue;
      }
      Route route = routes.toRoute(slot);
      RouteCost cost = kept.evaluator().of(slot);
      assertThat(routes.load(slot)).isEqualTo(fresh.editor().routes().load(driven));
      assertThat(cost.penalised)
          .as("%s", extras)
          .isCloseTo(fresh.evaluator().of(driven++).penalised, within(1e-6));
      assertThat(cost.violations == 0)
          .as("%s %s", extras, route)
          .isEqualTo(RouteAudit.of(problem, route).isEmpty());
      if (cost.violations == 0) {
        double service =
            IntStream.of(route.activities())
                .filter(problem::isStop)
                .mapToDouble(routes.data()::leastServiceCost)
                .sum();
        assertThat(cost.cost + service)
            .as("%s", extras)
            .isCloseTo(route.cost(problem), within(1e-3));
      }
      spare[route.vehicleType()]--;
    }
    assertThat(kept.infeasible().size()).isEqualTo(fresh.infeasible().size());
    assertThat(IntStream.range(0, spare.length).map(kept.editor()::spare).toArray())
        .isEqualTo(spare);
  }

  private static SearchState loaded(SearchData data, boolean relaxed, Subproblem subproblem) {
    SearchState state = new SearchState(data, new CostScale(data));
    state.beginCycle(relaxed, false);
    state.load(subproblem);
    return state;
  }
}
