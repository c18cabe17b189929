package io.routestream.formats.sheet;

import io.routestream.formats.model.FileTerms;
import io.routestream.v1.Plan;
import io.routestream.v1.Problem;
import io.routestream.v1.UnassignedStop;

/** For a problem that has lost its sheet, of whose terms only the clock is known. */
public final class ClockTerms implements FileTerms {
  @Override
  public Plan restate(Problem problem, Plan plan) {
    Plan.Builder restated = plan.toBuilder();
    for (UnassignedStop.Builder stop : restated.getUnassignedBuilderList()) {
      stop.setDescription(Rewording.moments(stop.getDescription(), 0));
    }
    return restated.build();
  }
}
