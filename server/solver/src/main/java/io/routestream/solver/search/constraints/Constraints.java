package io.routestream.solver.search.constraints;

import io.routestream.solver.model.Feature;
import io.routestream.solver.model.Problem;
import io.routestream.solver.model.Start;
import io.routestream.solver.search.routes.LinkedRoutes;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Which rules a problem needs. */
final class Constraints {
  private Constraints() {}

  /** The quickest to refuse come first. */
  static Constraint[] of(LinkedRoutes routes, Start start) {
    Problem problem = routes.data().problem();
    Set<Feature> features = Feature.of(problem, start);
    List<Constraint> rules = new ArrayList<>();
    if (features.contains(Feature.LOCKED_STOPS)) {
      rules.add(new LockConstraint(routes, start.lockedRoutes()));
    }
    if (features.contains(Feature.SKILLS)) {
      rules.add(new SkillConstraint(routes));
    }
    if (features.contains(Feature.IMPASSABLE_ARCS)) {
      rules.add(new PassableConstraint(routes));
    }
    if (problem.vehicleTypes().stream().anyMatch(SizeConstraint::binds)) {
      rules.add(new SizeConstraint(routes));
    }
    if (features.contains(Feature.LOAD_DIMENSIONS) || features.contains(Feature.PICKUPS)) {
      rules.add(new LoadConstraint(routes));
    }
    if (problem.stops().stream().anyMatch(stop -> stop.windows().size() > 1)) {
      rules.add(new WindowChoiceConstraint(routes));
    } else if (problem.vehicleTypes().stream().anyMatch(RouteTimes::durationMatters)) {
      rules.add(new TimeConstraint(routes));
    } else if (features.contains(Feature.TIME_WINDOWS) || features.contains(Feature.SHIFTS)) {
      rules.add(new WindowConstraint(routes));
    }
    return rules.toArray(Constraint[]::new);
  }
}
