package io.routestream.solver.search.rules;

import io.routestream.solver.model.Feature;
import io.routestream.solver.model.Problem;
import io.routestream.solver.model.Start;
import io.routestream.solver.search.tours.Tours;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Which rules a problem needs. */
final class Rules {
  private Rules() {}

  /** The quickest to refuse come first. */
  static Rule[] of(Tours tours, Start start) {
    Problem problem = tours.terrain().problem();
    Set<Feature> features = Feature.of(problem, start);
    List<Rule> rules = new ArrayList<>();
    if (features.contains(Feature.LOCKED_STOPS)) {
      rules.add(new LockRule(tours, start.locked()));
    }
    if (features.contains(Feature.SKILLS)) {
      rules.add(new SkillRule(tours));
    }
    if (features.contains(Feature.IMPASSABLE_ARCS)) {
      rules.add(new PassableRule(tours));
    }
    if (problem.vehicleTypes().stream().anyMatch(SizeRule::binds)) {
      rules.add(new SizeRule(tours));
    }
    if (features.contains(Feature.LOAD_DIMENSIONS) || features.contains(Feature.PICKUPS)) {
      rules.add(new LoadRule(tours));
    }
    if (problem.stops().stream().anyMatch(stop -> stop.windows().size() > 1)) {
      rules.add(new WindowChoiceRule(tours));
    } else if (problem.vehicleTypes().stream().anyMatch(Clock::durationMatters)) {
      rules.add(new TimeRule(tours));
    } else if (features.contains(Feature.TIME_WINDOWS) || features.contains(Feature.SHIFTS)) {
      rules.add(new WindowRule(tours));
    }
    return rules.toArray(Rule[]::new);
  }
}
