package io.routestream.solver.search.rules;

import io.routestream.solver.search.tours.Terrain;
import io.routestream.solver.search.tours.Tours;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;

/** A vehicle has all the skills that its stops ask for. */
final class SkillRule implements Rule {
  private final Tours tours;
  private final BitSet[] ableTypes;

  SkillRule(Tours tours) {
    this.tours = tours;
    Terrain terrain = tours.terrain();
    Map<Set<String>, BitSet> known = new HashMap<>();
    ableTypes = new BitSet[terrain.stopCount()];
    Arrays.setAll(
        ableTypes,
        stop -> known.computeIfAbsent(terrain.stop(stop).skills(), need -> able(terrain, need)));
  }

  @Override
  public double measure(int route) {
    for (int stop = tours.next(tours.head(route)); tours.isStop(stop); stop = tours.next(stop)) {
      if (!ableTypes[stop].get(tours.type(route))) {
        return Double.POSITIVE_INFINITY;
      }
    }
    return 0;
  }

  @Override
  public double priceWith(int stop, int after, double detour, double weight) {
    return ableTypes[stop].get(tours.type(tours.routeOf(after))) ? 0 : Double.POSITIVE_INFINITY;
  }

  private static BitSet able(Terrain terrain, Set<String> skills) {
    BitSet able = new BitSet();
    for (int type = 0; type < terrain.typeCount(); type++) {
      able.set(type, terrain.type(type).skills().containsAll(skills));
    }
    return able;
  }
}
