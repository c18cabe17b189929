package io.routestream.solver.search;

import io.routestream.solver.model.Feature;
import io.routestream.solver.model.Problem;
import io.routestream.solver.search.constraints.CostScale;
import io.routestream.solver.search.routes.SearchData;
import io.routestream.solver.search.routes.Subproblem;
import io.routestream.solver.spatial.Neighbours;
import io.routestream.solver.stage.StageContext;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Lays a solve's problem out for the search, once for both of the stages that need that. */
public final class SearchSetup {
  /** With fewer stops, the full layout takes no time worth saving. */
  private static final int LARGE_PLAN = 300;

  private static final double FEW_ADDED = 0.05;
  private static final int ROUGH_NEIGHBOURS = 32;

  private final Set<Feature> features;
  private @Nullable SearchData data;
  private @Nullable CostScale scale;

  public SearchSetup(Set<Feature> features) {
    this.features = features;
  }

  boolean isPlainButForFleet() {
    return Set.of(Feature.LIMITED_FLEET).containsAll(features);
  }

  /** {@code stop} may cancel the building of neighbour lists. */
  SearchData data(StageContext context, BooleanSupplier stop) {
    if (data == null) {
      Neighbours neighbours =
          features.contains(Feature.TIME_WINDOWS)
              ? TimeWindowNeighbours.of(context.problem(), stop)
              : context.neighbours();
      data = new SearchData(context.problem(), context.start(), features, neighbours);
    }
    return data;
  }

  /**
   * The stops that the earlier plan lacks, if it is a large plan that lacks only a few, as after a
   * revision. Null for any other start.
   */
  static int @Nullable [] fewAddedStops(StageContext context) {
    Problem problem = context.problem();
    if (problem.stopCount() < LARGE_PLAN || context.start().routes().isEmpty()) {
      return null;
    }
    int[] added = Subproblem.whole(problem, context.start().routes()).unassigned().toArray();
    return added.length <= FEW_ADDED * problem.stopCount() ? added : null;
  }

  /** Quick to make and slow to use, for inserting a few stops. */
  SearchData roughData(StageContext context) {
    Neighbours neighbours = Neighbours.of(context.problem(), ROUGH_NEIGHBOURS, context::abandoned);
    return new SearchData(context.problem(), context.start(), features, neighbours, false);
  }

  CostScale scale(SearchData laidOut) {
    if (scale == null) {
      scale = new CostScale(laidOut);
    }
    return scale;
  }
}
