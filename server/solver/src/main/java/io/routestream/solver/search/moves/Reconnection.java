package io.routestream.solver.search.moves;

import io.routestream.solver.search.rules.Ledger;
import io.routestream.solver.search.rules.Prices;
import io.routestream.solver.search.tours.Editor;
import io.routestream.solver.search.tours.Tours;

/**
 * The local search: cut an arc at a stop and one at a neighbour, and join the two stops instead. On
 * one route that reverses a stretch (2-opt); on two it exchanges their tails (2-opt*) or, when the
 * loads forbid that, two stretches of about equal load (cross-exchange). These moves shift many
 * stops at once, which reinserting them one by one cannot.
 */
public final class Reconnection {
  private static final int NEIGHBOURS = 10;

  /** Time windows rule out most joins, so more neighbours are needed. */
  private static final int WINDOW_NEIGHBOURS = 30;

  /** Rules cannot price a turned route beforehand, so under them only this share is tried. */
  private static final double OPPOSED_CHANCE = 0.1;

  /**
   * A reversal gets this share of the allowance. Tangling a route leads nowhere new, and the other
   * moves would spend their time on untangling it.
   */
  private static final double REVERSAL_HEAT = 0.1;

  private final Ledger ledger;
  private final Editor editor;
  private final Prices prices;
  private final Tours tours;
  private final Dice dice;
  private final SecondCut secondCut;
  private final int reach;

  public Reconnection(Ledger ledger, Dice dice) {
    this.ledger = ledger;
    this.dice = dice;
    editor = ledger.editor();
    prices = ledger.prices();
    tours = editor.tours();
    secondCut = new SecondCut(tours, prices);
    reach = tours.terrain().hasWindows() ? WINDOW_NEIGHBOURS : NEIGHBOURS;
  }

  /** Tries one move at a stop, and keeps it if it adds less than {@code allowance}. */
  public void attempt(int stop, double allowance) {
    int[] near = tours.terrain().neighbours(stop);
    if (near.length == 0) {
      return;
    }
    int choice = dice.below(8 * Math.min(reach, near.length));
    int neighbour = near[choice / 8];
    int route = tours.routeOf(stop);
    int other = tours.routeOf(neighbour);
    if (route < 0 || other < 0) {
      return;
    }
    boolean cutAfter = (choice & 1) == 0;
    boolean opposed = route == other || (choice & 2) == 0;
    int a = cutAfter ? stop : tours.previous(stop);
    int b = cutAfter == opposed ? neighbour : tours.previous(neighbour);
    double joined =
        opposed
            ? tours.distance(a, b) + tours.distance(tours.next(a), tours.next(b))
            : tours.distance(a, tours.next(b)) + tours.distance(b, tours.next(a));
    double change = (joined - tours.arc(a) - tours.arc(b)) * tours.perDistance(route);
    if (route != other) {
      exchange(a, b, opposed, (choice & 4) == 0, allowance - change, allowance);
    } else if (change < REVERSAL_HEAT * allowance && tours.next(a) != b && tours.next(b) != a) {
      reverse(a, b, REVERSAL_HEAT * allowance);
    }
  }

  /** Tries to hand all that follows a stop to another vehicle, which is cheap near the depot. */
  public void attemptSplit(int stop, double allowance) {
    int route = tours.routeOf(stop);
    if (route < 0 || !tours.isStop(tours.next(stop)) || editor.spare(tours.type(route)) <= 0) {
      return;
    }
    double detour =
        tours.distance(stop, tours.tail(route))
            + tours.distance(tours.head(route), tours.next(stop))
            - tours.arc(stop);
    double relief = prices.overload(route, 0) + prices.rulesPrice(route);
    int blank =
        prices.drivingCost(tours.type(route), detour) < allowance + relief
            ? ledger.blankRoute(tours.type(route))
            : -1;
    if (blank >= 0) {
      editor.exchangeTails(stop, tours.head(blank));
      settle(allowance);
    }
  }

  private void reverse(int a, int b, double allowance) {
    if (tours.position(a) < tours.position(b)) {
      editor.reverseBetween(a, tours.next(b));
    } else {
      editor.reverseBetween(b, tours.next(a));
    }
    settle(allowance);
  }

  /**
   * Exchanges what follows the cuts after two nodes.
   *
   * @param opposed whether the second route is to be turned round first
   * @param onwards on which side of the cuts to look for a second pair
   * @param leeway what is left of the allowance after the new arcs
   */
  private void exchange(
      int a, int b, boolean opposed, boolean onwards, double leeway, double allowance) {
    int route = tours.routeOf(a);
    int other = tours.routeOf(b);
    double budget = leeway + prices.overload(route, 0) + prices.overload(other, 0);
    if (budget <= 0) {
      return;
    }
    long gained = opposed ? tours.loadThrough(b) : tours.load(other) - tours.loadThrough(b);
    long added = gained - (tours.load(route) - tours.loadThrough(a));
    if (prices.hasRules() && !rulesMayAllow(a, b, opposed, budget)) {
      return;
    }
    if (prices.overload(route, added) + prices.overload(other, -added) < budget) {
      editor.exchangeTails(a, opposed ? turnRound(b) : b);
      settle(allowance);
    } else if (secondCut.find(a, b, onwards, onwards != opposed, budget)) {
      exchangeStretches(a, b, opposed, onwards);
      settle(allowance);
    }
  }

  private boolean rulesMayAllow(int a, int b, boolean opposed, double budget) {
    if (opposed) {
      return dice.chance(OPPOSED_CHANCE);
    }
    double before = prices.rulesPrice(tours.routeOf(a)) + prices.rulesPrice(tours.routeOf(b));
    double after =
        prices.rulesPriceOfJoin(a, tours.next(b)) + prices.rulesPriceOfJoin(b, tours.next(a));
    return after - before < budget;
  }

  private void exchangeStretches(int a, int b, boolean opposed, boolean onwards) {
    int secondA = secondCut.first();
    int secondB = opposed ? cutWhenTurned(secondCut.second()) : secondCut.second();
    int firstB = opposed ? turnRound(b) : b;
    if (onwards) {
      editor.exchangeTails(a, firstB);
      editor.exchangeTails(secondA, secondB);
    } else {
      editor.exchangeTails(secondA, secondB);
      editor.exchangeTails(a, firstB);
    }
  }

  /** Turns round the route of a cut, and returns the node that the cut then follows. */
  private int turnRound(int node) {
    int route = tours.routeOf(node);
    int cut = cutWhenTurned(node);
    editor.reverseBetween(tours.head(route), tours.tail(route));
    return cut;
  }

  private int cutWhenTurned(int node) {
    return tours.isStop(tours.next(node)) ? tours.next(node) : tours.head(tours.routeOf(node));
  }

  private void settle(double allowance) {
    ledger.measureTouched();
    ledger.settle(allowance);
  }
}
