package io.routestream.solver.search.rules;

import io.routestream.solver.model.Travel;
import io.routestream.solver.search.tours.Tours;

/** No impassable arc is driven. The rule bends, since some stops can only be served together. */
final class PassableRule implements Rule {
  private final Tours tours;
  private final Travel travel;
  private final int[] blockedArcs;

  PassableRule(Tours tours) {
    this.tours = tours;
    travel = tours.terrain().problem().travel();
    blockedArcs = new int[tours.routeSlots()];
  }

  @Override
  public double measure(int route) {
    int count = 0;
    for (int node = tours.head(route); node != tours.tail(route); node = tours.next(node)) {
      count += blocked(node, tours.next(node));
    }
    blockedArcs[route] = count;
    return count;
  }

  @Override
  public double priceWith(int stop, int after, double detour, double weight) {
    int before = tours.next(after);
    int change = blocked(after, stop) + blocked(stop, before) - blocked(after, before);
    return Rule.price(blockedArcs[tours.routeOf(after)] + change, weight);
  }

  private int blocked(int from, int to) {
    return Double.isFinite(travel.legDistance(tours.site(from), tours.site(to))) ? 0 : 1;
  }
}
