package io.routestream.solver.search.constraints;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.routestream.solver.RandomDays;
import io.routestream.solver.RandomDays.Extra;
import io.routestream.solver.evaluation.RouteAudit;
import io.routestream.solver.model.Feature;
import io.routestream.solver.model.Problem;
import io.routestream.solver.model.Route;
import io.routestream.solver.model.Start;
import io.routestream.solver.model.VehicleType;
import io.routestream.solver.search.operators.Construction;
import io.routestream.solver.search.operators.Rng;
import io.routestream.solver.search.operators.RuinAndRecreate;
import io.routestream.solver.search.routes.LegTable;
import io.routestream.solver.search.routes.LinkedRoutes;
import io.routestream.solver.search.routes.SearchData;
import io.routestream.solver.search.routes.Subproblem;
import io.routestream.solver.search.state.SearchState;
import io.routestream.solver.spatial.Neighbours;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Each constraint's estimates for proposed routes, against the same routes judged from scratch. */
class ConstraintEvaluatorTest {
  private static final int STOPS = 30;
  private static final double ANY = Double.POSITIVE_INFINITY;

  /** With the penalties of a strict cycle, anything dearer than this is infeasible. */
  private static final double FEASIBLE = 1e5;

  @ParameterizedTest
  @EnumSource
  void anEstimateAgreesWithARecomputation(Extra extra) {
    int[] verdicts = new int[2];
    for (int seed = 0; seed < 6; seed++) {
      Set<Extra> extras = seed % 2 == 0 ? EnumSet.of(extra) : EnumSet.of(extra, Extra.WINDOWS);
      new Trial(RandomDays.of(extras, STOPS, seed), seed, verdicts).run();
    }
    assertThat(IntStream.of(verdicts))
        .as("feasible and infeasible proposals")
        .allMatch(n -> n > 20);
  }

  /** Proposes routes of a prefix, up to three removed requests' stops, and a later suffix. */
  private static final class Trial {
    private final Problem problem;
    private final SearchData data;
    private final SearchState state;
    private final LinkedRoutes routes;
    private final ConstraintEvaluator constraints;
    private final Rng rng;
    private final int[] verdicts;

    Trial(Problem problem, int seed, int[] verdicts) {
      this.problem = problem;
      this.verdicts = verdicts;
      Neighbours neighbours = Neighbours.of(problem, 20, () -> false);
      data = new SearchData(problem, Start.NONE, Feature.of(problem, Start.NONE), neighbours);
      state = new SearchState(data, new CostScale(data));
      state.load(Subproblem.whole(problem, List.of()));
      routes = state.editor().routes();
      constraints = state.evaluator().constraints();
      rng = new Rng(new SplittableRandom(seed));
      IntStream.range(0, STOPS).forEach(new Construction(state, rng)::insert);
    }

    void run() {
      RuinAndRecreate move = new RuinAndRecreate(state, rng);
      for (int i = 0; i < 300; i++) {
        move.attempt(rng.below(STOPS), 50 * rng.exponential());
        int request = data.request(rng.below(STOPS));
        int last = rng.below(STOPS);
        if (routes.routeOf(last) >= 0 && routes.routeOf(last) != routes.routeOf(request)) {
          propose(request, rng.chance(0.2) ? routes.previous(last) : last);
        }
      }
    }

    private void propose(int request, int last) {
      int route = routes.routeOf(last);
      List<Integer> nodes = new ArrayList<>();
      for (int node = last; routes.isActivity(node); node = routes.previous(node)) {
        nodes.add(0, node);
      }
      constraints.begin(last);
      int first = routes.next(last);
      int activity = request;
      if (data.partner(request) != SearchData.NO_PARTNER) {
        append(request, nodes);
        for (; routes.isActivity(first) && rng.chance(0.6); first = routes.next(first)) {
          append(first, nodes);
        }
        activity = data.partner(request);
      } else if (data.has(Feature.RELOADS) && rng.chance(0.5)) {
        append(state.editor().spareReload(STOPS), nodes);
      } else if (routes.isStop(first) && data.partner(first) < 0 && rng.chance(0.5)) {
        first = routes.next(first);
      }
      nodes.add(activity);
      for (int node = first; routes.isActivity(node); node = routes.next(node)) {
        nodes.add(node);
      }
      double estimate = constraints.finish(activity, first, ANY);
      compare(
          new Route(routes.type(route), nodes.stream().mapToInt(routes::site).toArray()), estimate);
    }

    private void append(int node, List<Integer> nodes) {
      constraints.append(node);
      nodes.add(node);
    }

    private void compare(Route proposed, double estimate) {
      int type = proposed.vehicleType();
      long demand = IntStream.of(proposed.activities()).mapToLong(data::demand).sum();
      boolean feasible = RouteAudit.of(problem, proposed).isEmpty();
      assertThat(estimate < FEASIBLE && demand <= data.capacity(type))
          .as("%s", proposed)
          .isEqualTo(feasible);
      verdicts[feasible ? 1 : 0]++;
      if (feasible) {
        double plain =
            state.evaluator().drivingCost(type, length(proposed))
                + IntStream.of(proposed.activities())
                    .filter(problem::isStop)
                    .mapToDouble(data::leastServiceCost)
                    .sum();
        double cost =
            proposed.cost(problem)
                + (data.has(Feature.FEWEST_VEHICLES) ? new CostScale(data).vehicleCost() : 0);
        assertThat(plain + estimate).as("%s", proposed).isCloseTo(cost, within(1e-3));
      }
    }

    private double length(Route route) {
      VehicleType type = data.type(route.vehicleType());
      LegTable lengths = data.legs().lengths(route.vehicleType());
      double length = 0;
      int at = type.start();
      for (int activity : route.activities()) {
        length += lengths.between(at, activity);
        at = activity;
      }
      return length + lengths.between(at, type.end());
    }
  }
}
