package io.routestream.solver.search;

import io.routestream.solver.model.Feature;
import io.routestream.solver.search.constraints.CostScale;
import io.routestream.solver.search.routes.SearchData;
import io.routestream.solver.spatial.Neighbours;
import io.routestream.solver.stage.StageContext;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Lays a solve's problem out for the search, once for both of the stages that need that. */
public final class SearchSetup {
  private final Set<Feature> features;
  private @Nullable SearchData data;
  private @Nullable CostScale scale;

  public SearchSetup(Set<Feature> features) {
    this.features = features;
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

  CostScale scale(SearchData laidOut) {
    if (scale == null) {
      scale = new CostScale(laidOut);
    }
    return scale;
  }
}
