package io.routestream.solver.search.routes;

import io.routestream.solver.model.Problem;
import io.routestream.solver.model.Stop;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;

/** Works out which vehicle types may serve each stop, once for all stops that are alike in that. */
final class AbleTypes {
  /** All that {@link Problem#mayServe} asks about a stop. */
  private record Needs(Set<String> skills, int carrier, boolean hasDemand, boolean isAnchor) {}

  private AbleTypes() {}

  static BitSet[] of(Problem problem) {
    Map<Needs, BitSet> known = new HashMap<>();
    BitSet[] able = new BitSet[problem.stopCount()];
    for (int s = 0; s < able.length; s++) {
      int number = s;
      Stop stop = problem.stops().get(s);
      Needs needs =
          new Needs(
              stop.skills(), stop.commitment().carrier(), !stop.demand().isZero(), stop.isAnchor());
      able[s] = known.computeIfAbsent(needs, unknown -> forStop(problem, number));
    }
    return able;
  }

  private static BitSet forStop(Problem problem, int stop) {
    BitSet able = new BitSet();
    for (int type = 0; type < problem.vehicleTypes().size(); type++) {
      able.set(type, problem.mayServe(type, stop));
    }
    return able;
  }
}
