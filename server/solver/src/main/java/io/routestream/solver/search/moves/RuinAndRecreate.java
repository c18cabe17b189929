package io.routestream.solver.search.moves;

import io.routestream.solver.model.Feature;
import io.routestream.solver.model.Start;
import io.routestream.solver.search.rules.Ledger;
import io.routestream.solver.search.tours.Editor;
import io.routestream.solver.search.tours.Terrain;
import io.routestream.solver.search.tours.Tours;
import java.util.Set;

/** The main move: lift some stops around a seed, and put each back in its cheapest place. */
public final class RuinAndRecreate {
  /**
   * How often a move looks far afield, and goes on though it seems lost. Slow, but misses little.
   */
  private static final double THOROUGH_CHANCE = 0.005;

  /**
   * How often a move takes a step that greedy insertion never would, since it pays only later:
   * another vehicle for a route, one vehicle more or fewer, or optional stops at a loss.
   */
  private static final double VENTURE_CHANCE = 0.1;

  /** Where vehicles are alike and free, only their number is worth a venture. */
  private static final double PLAIN_VENTURE_CHANCE = 0.005;

  /** On small problems thoroughness is cheap, so each sweep has at least this many such moves. */
  private static final double THOROUGH_PER_SWEEP = 1;

  private static final int LONGEST_LIFTED_ROUTE = 30;

  private final Ledger ledger;
  private final Editor editor;
  private final Tours tours;
  private final Terrain terrain;
  private final Dice dice;
  private final Lifted lifted;
  private final StringRemoval removal;
  private final PlaceFinder finder;
  private final double fleetChance;
  private final double lossChance;
  private final double thoroughChance;

  public RuinAndRecreate(Ledger ledger, Start start, Dice dice) {
    this.ledger = ledger;
    this.dice = dice;
    editor = ledger.editor();
    tours = editor.tours();
    terrain = tours.terrain();
    lifted = new Lifted(terrain, dice);
    removal = new StringRemoval(ledger, start.locked(), dice, lifted);
    finder = new PlaceFinder(ledger, dice);
    finder.startBlinking();
    Set<Feature> features = Feature.of(terrain.problem(), start);
    boolean fleetMatters =
        features.contains(Feature.MIXED_FLEET) || features.contains(Feature.VEHICLE_COSTS);
    fleetChance = fleetMatters ? VENTURE_CHANCE : PLAIN_VENTURE_CHANCE;
    lossChance = features.contains(Feature.OPTIONAL_STOPS) ? VENTURE_CHANCE : 0;
    thoroughChance = Math.max(THOROUGH_CHANCE, THOROUGH_PER_SWEEP / terrain.stopCount());
  }

  /** Makes one move around a seed stop, and keeps it if it adds less than {@code allowance}. */
  public void attempt(int seed, double allowance) {
    lifted.clear();
    int route = tours.routeOf(seed);
    int venture = dice.chance(fleetChance) ? dice.below(4) : -1;
    if (venture == 0 && route >= 0 && tours.size(route) <= LONGEST_LIFTED_ROUTE) {
      removal.liftRoute(route);
    }
    removal.ruin(seed);
    if (venture >= 2 && route >= 0) {
      changeVehicle(route);
    }
    ledger.measureTouched();
    lifted.shuffleOrSort();
    boolean opened =
        venture == 1
            && lifted.size() > 0
            && finder.open(lifted.get(0), dice.below(terrain.typeCount()));
    if (recreate(opened ? 1 : 0, allowance) && ledger.change() != 0) {
      ledger.settle(allowance);
    } else {
      ledger.undo();
    }
  }

  /** Places the lifted stops from the given one on; false as soon as the move cannot be kept. */
  private boolean recreate(int first, double allowance) {
    boolean thorough = dice.chance(thoroughChance);
    int atAnyLoss = lossChance > 0 && dice.chance(lossChance) ? 1 + dice.below(lifted.size()) : 0;
    for (int i = first; i < lifted.size(); i++) {
      int stop = lifted.get(i);
      double budget = thorough ? Double.POSITIVE_INFINITY : allowance - ledger.change();
      double absence = ledger.absencePrice(stop);
      double limit = i < atAnyLoss && !ledger.required(stop) ? budget : Math.min(budget, absence);
      if (finder.place(stop, limit, thorough)) {
        continue;
      }
      if (absence >= budget) {
        return false;
      }
      if (thorough || !ledger.required(stop) || i > 0 || !finder.place(stop, limit, true)) {
        ledger.leaveOut(stop);
      }
    }
    return true;
  }

  /** Gives a route a spare vehicle of another type, or trades vehicles with another route. */
  private void changeVehicle(int route) {
    int own = tours.type(route);
    int type = dice.below(terrain.typeCount());
    if (type == own) {
      return;
    }
    if (editor.spare(type) > 0) {
      editor.retype(route, type);
      return;
    }
    int slots = editor.slotsInUse();
    int first = dice.below(slots);
    for (int i = 0; i < Math.min(slots, 64); i++) {
      int other = (first + i) % slots;
      if (tours.type(other) == type && tours.size(other) > 0 && tours.size(route) > 0) {
        removal.ruinRoute(other);
        editor.retype(route, type);
        editor.retype(other, own);
        return;
      }
    }
  }
}
