package io.routestream.solver.search.rules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.routestream.solver.PlainProblems.Layout;
import io.routestream.solver.model.Amounts;
import io.routestream.solver.model.Plan;
import io.routestream.solver.model.Problem;
import io.routestream.solver.model.Start;
import io.routestream.solver.model.Stop;
import io.routestream.solver.model.TimeWindow;
import io.routestream.solver.model.VehicleType;
import io.routestream.solver.search.moves.Construction;
import io.routestream.solver.search.moves.Dice;
import io.routestream.solver.search.moves.Reconnection;
import io.routestream.solver.search.moves.RuinAndRecreate;
import io.routestream.solver.search.tours.Editor;
import io.routestream.solver.search.tours.Part;
import io.routestream.solver.search.tours.Terrain;
import io.routestream.solver.search.tours.Tours;
import io.routestream.solver.spatial.Neighbours;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the moves keep up to date edit by edit, against the same worked out afresh. */
class LedgerTest {
  private static final int STOPS = 60;
  private static final int VEHICLES = 25;

  @ParameterizedTest
  @CsvSource({"false, 0", "true, 0", "false, 0.5", "true, 0.5"})
  void theBooksStayTrueThroughHotMoves(boolean bending, double perTime) {
    SplittableRandom random = new SplittableRandom(7);
    Problem problem = withWindows(random, perTime);
    Terrain terrain = new Terrain(problem, Neighbours.of(problem, 20, () -> false));
    Dice dice = new Dice(random);
    Ledger ledger = loaded(terrain, false, Part.whole(problem, List.of()));
    Construction construction = new Construction(ledger, dice);
    IntStream.range(0, STOPS).forEach(construction::insert);
    ledger.setTerms(bending, false);
    ledger.load(ledger.editor().freeze());
    RuinAndRecreate ruinAndRecreate = new RuinAndRecreate(ledger, Start.NONE, dice);
    Reconnection reconnection = new Reconnection(ledger, dice);
    int brokenStates = 0;
    for (int move = 0; move < 1500; move++) {
      ruinAndRecreate.attempt(dice.below(STOPS), dice.exponential());
      reconnection.attempt(dice.below(STOPS), dice.exponential());
      reconnection.attemptSplit(dice.below(STOPS), 0.2 * dice.exponential());
      assertSameBooks(ledger, loaded(terrain, bending, ledger.editor().freeze()));
      brokenStates += Integer.signum(ledger.broken().size());
    }
    assertThat(brokenStates > 0).isEqualTo(bending);
    Plan best = Plan.of(problem, ledger.best().part().routes());
    assertThat(ledger.best().score().cost()).isCloseTo(best.cost(), within(1e-4));
  }

  private static void assertSameBooks(Ledger kept, Ledger fresh) {
    Editor editor = kept.editor();
    Tours tours = editor.tours();
    int driven = 0;
    for (int route = 0; route < editor.slotsInUse(); route++) {
      if (tours.size(route) > 0) {
        assertThat(tours.load(route)).isEqualTo(fresh.editor().tours().load(driven));
        assertThat(kept.prices().rulesPrice(route))
            .isCloseTo(fresh.prices().rulesPrice(driven), within(1e-6));
        assertThat(kept.prices().price(route))
            .isCloseTo(fresh.prices().price(driven), within(1e-6));
        driven++;
      }
    }
    assertThat(kept.broken().size()).isEqualTo(fresh.broken().size());
    assertThat(editor.spare(0)).isEqualTo(VEHICLES - driven);
  }

  private static Ledger loaded(Terrain terrain, boolean bending, Part part) {
    Ledger ledger = new Ledger(terrain, new Tariff(terrain), Start.NONE);
    ledger.setTerms(bending, false);
    ledger.load(part);
    return ledger;
  }

  private static Problem withWindows(SplittableRandom random, double perTime) {
    List<Stop> stops =
        random
            .doubles(STOPS, 1.5, 6)
            .mapToObj(opens -> List.of(new TimeWindow(opens, opens + 1)))
            .map(open -> new Stop(Amounts.of(3), Amounts.NONE, 0.1, open, Set.of(), Stop.REQUIRED))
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
