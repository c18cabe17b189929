package io.routestream.service.engine;

import io.routestream.v1.Improvement;
import io.routestream.v1.Solve;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A solve at one moment, so that all its parts are of one revision.
 *
 * @param solve without its plan
 */
public record SolveSnapshot(
    Solve solve,
    Revision revision,
    ProblemOutline outline,
    @Nullable FoundPlan best,
    List<Improvement> history) {

  /** The solve with its plan's summary. */
  public Solve described() {
    return best == null ? solve : solve.toBuilder().setPlan(best.summary()).build();
  }
}
