package io.routestream.solver.search;

import io.routestream.solver.model.Start;
import io.routestream.solver.search.moves.Dice;
import io.routestream.solver.search.moves.Reconnection;
import io.routestream.solver.search.moves.RuinAndRecreate;
import io.routestream.solver.search.rules.Ledger;
import io.routestream.solver.search.rules.Tariff;
import io.routestream.solver.search.tours.Editor;
import io.routestream.solver.search.tours.IndexSet;
import io.routestream.solver.search.tours.Part;
import io.routestream.solver.search.tours.Terrain;
import io.routestream.solver.search.tours.Tours;
import java.util.function.BooleanSupplier;

/**
 * One thread's simulated annealing on one part of the plan. An iteration is one ruin-and-recreate
 * and a few reconnections; a sweep is as many iterations as the part has stops.
 */
final class Annealer {
  private static final int RECONNECTIONS = 10;

  /** Under time windows, reinsertion is slower and exchanging tails gains more. */
  private static final int WINDOW_RECONNECTIONS = 20;

  /** Time windows raise the hills between good plans, so the search runs this much hotter. */
  private static final double WINDOW_HEAT = 3;

  /** How often the seed is an unassigned stop, when there is one. */
  private static final double UNASSIGNED_SEED_CHANCE = 0.1;

  /** While it is being repaired, a route's breaches grow this much dearer in each sweep of it. */
  private static final double REPAIR_PRESSURE = 0.2;

  private static final int ITERATIONS_PER_POLL = 8;

  /** Moves start among this many nearby stops. Fewer miss the cache less, but anneal worse. */
  private static final int FOCUS_STOPS = 1000;

  private final Ledger ledger;
  private final Editor editor;
  private final Tours tours;
  private final Dice dice;
  private final RuinAndRecreate ruinAndRecreate;
  private final Reconnection reconnection;
  private final double unit;
  private final int reconnections;
  private int sinceSteering;
  private int focus;

  Annealer(Terrain terrain, Tariff tariff, Start start, Dice dice) {
    this.dice = dice;
    ledger = new Ledger(terrain, tariff, start);
    editor = ledger.editor();
    tours = editor.tours();
    ruinAndRecreate = new RuinAndRecreate(ledger, start, dice);
    reconnection = new Reconnection(ledger, dice);
    unit = tariff.unit() * (terrain.hasWindows() ? WINDOW_HEAT : 1);
    reconnections = terrain.hasWindows() ? WINDOW_RECONNECTIONS : RECONNECTIONS;
  }

  Ledger ledger() {
    return ledger;
  }

  void load(Part part) {
    ledger.load(part);
    focus = dice.below(editor.stopCount());
  }

  /** Does the given number of iterations, or fewer if told to stop, and returns how many. */
  int anneal(int iterations, Climate climate, BooleanSupplier stop) {
    double temperature = unit * climate.temperature();

    for (int done = 0; done < iterations; done++) {
      focus = focus + 1 < editor.stopCount() ? focus + 1 : 0;
      if (done % ITERATIONS_PER_POLL == 0 && stop.getAsBoolean()) {
        return done;
      }
      if (climate.breachShare() > 0 && ++sinceSteering >= editor.stopCount()) {
        ledger.steer(climate.breachShare());
        sinceSteering = 0;
      }
      iterate(temperature, climate.breachShare() == 0 && ledger.broken().size() > 0);
    }
    return iterations;
  }

  private void iterate(double temperature, boolean repairing) {
    int seed = repairing ? pressedSeed() : seed();
    ruinAndRecreate.attempt(seed, temperature * dice.exponential());
    reconnection.attemptSplit(seed, temperature * dice.exponential());
    for (int i = 0; i < reconnections; i++) {
      reconnection.attempt(anyStop(), temperature * dice.exponential());
    }
  }

  private int seed() {
    IndexSet unassigned = editor.unassigned();
    return unassigned.size() > 0 && dice.chance(UNASSIGNED_SEED_CHANCE)
        ? unassigned.get(dice.below(unassigned.size()))
        : anyStop();
  }

  /** A stop of a route that is in breach, which is made a little dearer. */
  private int pressedSeed() {
    int route = ledger.broken().get(dice.below(ledger.broken().size()));
    ledger.press(route, 1 + REPAIR_PRESSURE / tours.size(route));
    return tours.stopAt(route, dice.below(tours.size(route)));
  }

  /** A stop near the focus, which wanders through the part so that the work stays in the cache. */
  private int anyStop() {
    int index = focus + dice.below(Math.min(FOCUS_STOPS, editor.stopCount()));
    return editor.stop(index < editor.stopCount() ? index : index - editor.stopCount());
  }
}
