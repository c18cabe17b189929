package io.routestream.solver.search.constraints;

import io.routestream.solver.search.routes.LinkedRoutes;
import io.routestream.solver.search.routes.SearchData;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;

/** A vehicle has all the skills that its stops ask for. */
final class SkillConstraint implements Constraint {
  private final LinkedRoutes routes;
  private final BitSet[] ableTypes;

  SkillConstraint(LinkedRoutes routes) {
    this.routes = routes;
    SearchData data = routes.data();
    Map<Set<String>, BitSet> known = new HashMap<>();
    ableTypes = new BitSet[data.stopCount()];
    Arrays.setAll(
        ableTypes,
        stop -> known.computeIfAbsent(data.stop(stop).skills(), need -> able(data, need)));
  }

  @Override
  public double measure(int route) {
    for (int stop = routes.next(routes.head(route));
        routes.isStop(stop);
        stop = routes.next(stop)) {
      if (!ableTypes[stop].get(routes.type(route))) {
        return Double.POSITIVE_INFINITY;
      }
    }
    return 0;
  }

  @Override
  public double priceWith(int stop, int after, double detour, double weight) {
    return ableTypes[stop].get(routes.type(routes.routeOf(after))) ? 0 : Double.POSITIVE_INFINITY;
  }

  private static BitSet able(SearchData data, Set<String> skills) {
    BitSet able = new BitSet();
    for (int type = 0; type < data.typeCount(); type++) {
      able.set(type, data.type(type).skills().containsAll(skills));
    }
    return able;
  }
}
