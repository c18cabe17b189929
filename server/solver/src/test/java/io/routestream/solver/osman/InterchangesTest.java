package io.routestream.solver.osman;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.routestream.solver.PlainProblems;
import io.routestream.solver.PlainProblems.Layout;
import io.routestream.solver.PlainProblems.Loads;
import io.routestream.solver.model.PlainProblem;
import io.routestream.solver.model.Problem;
import io.routestream.solver.model.Route;
import io.routestream.solver.spatial.Neighbours;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Follows a search step by step, beside a plain recomputation of every move and of the tabus. */
class InterchangesTest {
  private static final int STOPS = 24;
  private static final int TENURE = 7;

  @ParameterizedTest
  @EnumSource(names = {"UNIFORM", "CROWDS", "WILD_MATRIX"})
  void theCacheAlwaysGivesTheBestAdmissibleMove(Layout layout) {
    int aspirations = 0;
    int restraints = 0;
    for (int seed = 0; seed < 4; seed++) {
      Walk walk = new Walk(PlainProblems.random(STOPS, layout, Loads.LIGHT, seed));
      for (int now = 0; now < 50; now++) {
        // Every fifth step lets any improving move through, so that aspiration is often at work.
        walk.step(now, now % 5 == 0 ? -1e-3 : Double.NEGATIVE_INFINITY);
      }
      aspirations += walk.aspirations;
      restraints += walk.restraints;
    }
    assertThat(aspirations).isPositive();
    assertThat(restraints).isPositive();
  }

  private static final class Walk {
    private final Problem problem;
    private final PlainProblem plain;
    private final WorkingPlan plan;
    private final TabuList tabuList;
    private final MoveCache cache;

    /** Osman's table: when each stop last left each route. Row 0 is the null stop's. */
    private final int[][] left;

    private int aspirations;
    private int restraints;

    Walk(Problem problem) {
      this.problem = problem;
      plain = PlainProblem.of(problem);
      plan = new WorkingPlan(plain, plain.cutIntoRoutes(PlainProblems.firstNumbers(STOPS)));
      Vicinity vicinity =
          new Vicinity(problem.travel(), plan, Neighbours.of(problem, STOPS, () -> false));
      int routes = plan.routeCount();
      tabuList = new TabuList(STOPS, routes);
      cache = new MoveCache(new Interchanges(plain, plan, vicinity, tabuList), vicinity, routes);
      IntStream.range(0, routes).forEach(route -> cache.evaluate(route, 0));
      left = new int[STOPS + 1][routes];
      Arrays.stream(left).forEach(row -> Arrays.fill(row, -TENURE - 1));
    }

    void step(int now, double aspiration) {
      List<Move> moves = allMoves();
      Move expected =
          moves.stream()
              .filter(move -> !isTabu(move, now) || move.delta() < aspiration)
              .findFirst()
              .orElseThrow();

      Move move = cache.bestAdmissible(now, aspiration);

      assertThat(move.delta()).isCloseTo(expected.delta(), within(1e-5));
      aspirations += isTabu(move, now) ? 1 : 0;
      restraints += expected == moves.get(0) ? 0 : 1;
      double before = plan.cost();
      make(move, now);
      assertThat(plan.cost() - before).isCloseTo(move.delta(), within(1e-4));
    }

    private boolean isTabu(Move move, int now) {
      return now - left[move.stop() + 1][move.otherRoute()] <= TENURE
          && now - left[move.otherStop() + 1][move.route()] <= TENURE;
    }

    private void make(Move move, int now) {
      int leg = cheapestLeg(without(move.otherRoute(), move.otherStop()), move.stop());
      plan.remove(move.stop());
      if (move.otherStop() != Move.NULL_STOP) {
        int otherLeg = cheapestLeg(plan.toRoute(move.route()).activities(), move.otherStop());
        plan.remove(move.otherStop());
        plan.insert(move.otherStop(), move.route(), otherLeg);
      }
      plan.insert(move.stop(), move.otherRoute(), leg);
      left[move.stop() + 1][move.route()] = now;
      left[move.otherStop() + 1][move.otherRoute()] = now;
      tabuList.forbidReturn(move, now, TENURE);
      cache.update(move, now + 1);
    }

    /** Every feasible move, cheapest first. */
    private List<Move> allMoves() {
      List<Move> moves = new ArrayList<>();
      for (int stop = 0; stop < STOPS; stop++) {
        int route = plan.routeOf(stop);
        for (int other = 0; other < plan.routeCount(); other++) {
          if (other != route && plan.size(other) > 0) {
            for (int otherStop : with(plan.toRoute(other).activities(), Move.NULL_STOP, 0)) {
              double delta = change(route, stop, otherStop) + change(other, otherStop, stop);
              moves.add(new Move(route, stop, other, otherStop, delta));
            }
          }
        }
      }
      moves.removeIf(move -> Double.isInfinite(move.delta()));
      moves.sort(Comparator.naturalOrder());
      return moves;
    }

    /** What a route gains in length when one stop goes and one comes; infinite if overloaded. */
    private double change(int route, int going, int coming) {
      int[] stops = without(route, going);
      if (coming != Move.NULL_STOP) {
        stops = with(stops, coming, cheapestLeg(stops, coming));
      }
      return plain.load(stops) > plain.capacity()
          ? Double.POSITIVE_INFINITY
          : length(stops) - plan.toRoute(route).distance(problem);
    }

    private int cheapestLeg(int[] stops, int stop) {
      return IntStream.rangeClosed(0, stops.length)
          .boxed()
          .min(Comparator.comparingDouble(leg -> length(with(stops, stop, leg))))
          .orElseThrow();
    }

    private double length(int[] stops) {
      return new Route(0, stops).distance(problem);
    }

    private int[] without(int route, int stop) {
      return Arrays.stream(plan.toRoute(route).activities()).filter(s -> s != stop).toArray();
    }

    private static int[] with(int[] stops, int stop, int place) {
      return IntStream.rangeClosed(0, stops.length)
          .map(i -> i == place ? stop : stops[i < place ? i : i - 1])
          .toArray();
    }
  }
}
