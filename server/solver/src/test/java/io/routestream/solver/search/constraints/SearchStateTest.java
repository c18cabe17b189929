package io.routestream.solver.search.constraints;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.routestream.solver.PlainProblems.Layout;
import io.routestream.solver.model.Amounts;
import io.routestream.solver.model.Plan;
import io.routestream.solver.model.Problem;
import io.routestream.solver.model.SoftEnd;
import io.routestream.solver.model.Start;
import io.routestream.solver.model.Stop;
import io.routestream.solver.model.StopTimes;
import io.routestream.solver.model.TimeWindow;
import io.routestream.solver.model.VehicleType;
import io.routestream.solver.search.operators.Construction;
import io.routestream.solver.search.operators.Reconnection;
import io.routestream.solver.search.operators.Rng;
import io.routestream.solver.search.operators.RuinAndRecreate;
import io.routestream.solver.search.routes.LinkedRoutes;
import io.routestream.solver.search.routes.RouteEditor;
import io.routestream.solver.search.routes.SearchData;
import io.routestream.solver.search.routes.Subproblem;
import io.routestream.solver.spatial.Neighbours;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the moves keep up to date edit by edit, against the same worked out afresh. */
class SearchStateTest {
  private static final int STOPS = 60;
  private static final int VEHICLES = 25;

  @ParameterizedTest
  @CsvSource({"false, 0", "true, 0", "false, 0.5", "true, 0.5"})
  void theBooksStayTrueThroughHotMoves(boolean relaxed, double perTime) {
    SplittableRandom random = new SplittableRandom(7);
    Problem problem = withWindows(random, perTime);
    SearchData data = new SearchData(problem, Neighbours.of(problem, 20, () -> false));
    Rng rng = new Rng(random);
    SearchState state = loaded(data, false, Subproblem.whole(problem, List.of()));
    Construction construction = new Construction(state, rng);
    IntStream.range(0, STOPS).forEach(construction::insert);
    state.setTerms(relaxed, false);
    state.load(state.editor().freeze());
    RuinAndRecreate ruinAndRecreate = new RuinAndRecreate(state, Start.NONE, rng);
    Reconnection reconnection = new Reconnection(state, rng);
    int brokenStates = 0;
    for (int move = 0; move < 1500; move++) {
      ruinAndRecreate.attempt(rng.below(STOPS), rng.exponential());
      reconnection.attempt(rng.below(STOPS), rng.exponential());
      reconnection.attemptSplit(rng.below(STOPS), 0.2 * rng.exponential());
      assertSameBooks(state, loaded(data, relaxed, state.editor().freeze()));
      brokenStates += Integer.signum(state.infeasible().size());
    }
    assertThat(brokenStates > 0).isEqualTo(relaxed);
    Plan best = Plan.of(problem, state.best().part().routes());
    assertThat(state.best().score().cost()).isCloseTo(best.cost(), within(1e-4));
  }

  private static void assertSameBooks(SearchState kept, SearchState fresh) {
    RouteEditor editor = kept.editor();
    LinkedRoutes routes = editor.routes();
    int driven = 0;
    for (int route = 0; route < editor.slotsInUse(); route++) {
      if (routes.size(route) > 0) {
        assertThat(routes.load(route)).isEqualTo(fresh.editor().routes().load(driven));
        assertThat(kept.evaluator().rulesPrice(route))
            .isCloseTo(fresh.evaluator().rulesPrice(driven), within(1e-6));
        assertThat(kept.evaluator().price(route))
            .isCloseTo(fresh.evaluator().price(driven), within(1e-6));
        driven++;
      }
    }
    assertThat(kept.infeasible().size()).isEqualTo(fresh.infeasible().size());
    assertThat(editor.spare(0)).isEqualTo(VEHICLES - driven);
  }

  private static SearchState loaded(SearchData data, boolean relaxed, Subproblem part) {
    SearchState state = new SearchState(data, new CostScale(data), Start.NONE);
    state.setTerms(relaxed, false);
    state.load(part);
    return state;
  }

  private static Problem withWindows(SplittableRandom random, double perTime) {
    List<Stop> stops =
        random
            .doubles(STOPS, 1.5, 6)
            .mapToObj(opens -> List.of(new TimeWindow(opens, opens + 1)))
            .map(
                open ->
                    new Stop(
                        Amounts.of(3),
                        Amounts.NONE,
                        StopTimes.of(0, 0.1),
                        open,
                        Set.of(),
                        Stop.REQUIRED,
                        0,
                        0,
                        SoftEnd.NONE))
            .toList();
    VehicleType van =
        new VehicleType(
            VEHICLES,
            Amounts.of(40),
            STOPS,
            STOPS,
            new TimeWindow(0, 9),
            Set.of(),
            new VehicleType.Costs(0, 1, perTime),
            VehicleType.RouteLimits.NONE);
    return new Problem(stops, List.of(van), Layout.UNIFORM.travel(STOPS + 1, random));
  }
}
