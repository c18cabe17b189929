package io.routestream.roads.map;

import static com.graphhopper.util.DistancePlaneProjection.DIST_PLANE;

import com.graphhopper.GraphHopper;
import com.graphhopper.routing.ev.BooleanEncodedValue;
import com.graphhopper.routing.ev.RoadClass;
import com.graphhopper.routing.ev.RoadEnvironment;
import com.graphhopper.routing.ev.Subnetwork;
import com.graphhopper.routing.util.EdgeFilter;
import com.graphhopper.routing.util.EncodingManager;
import com.graphhopper.routing.util.SnapPreventionEdgeFilter;
import com.graphhopper.routing.weighting.Weighting;
import com.graphhopper.storage.index.LocationIndexTree;
import com.graphhopper.storage.index.Snap;
import com.graphhopper.util.shapes.BBox;
import io.routestream.roads.LatLng;
import io.routestream.roads.OffRoad;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds the point of the road network that stands for a location. Safe for all threads. */
final class Snapper {
  /** Nobody unloads on these. */
  static final List<String> NO_STOPPING = List.of("motorway", "tunnel", "bridge", "ferry");

  /**
   * A location on an island is served from the main network if that is at most this much farther
   * away. Many islands are only a yard behind a gate, or a slip of the mapper.
   */
  private static final double WALK_METRES = 100;

  /** So many rings of the index's tiles, each 150 m or wider, hold the farthest snap allowed. */
  private static final int MOST_TILE_RINGS = 36;

  private final LocationIndexTree index;
  private final BBox bounds;
  private final BooleanEncodedValue onIsland;
  private final EdgeFilter anyRoad;
  private final EdgeFilter mainNetwork;

  Snapper(GraphHopper hopper, String profile, Weighting weighting) {
    EncodingManager values = hopper.getEncodingManager();
    index = ((LocationIndexTree) hopper.getLocationIndex()).setMaxRegionSearch(MOST_TILE_RINGS);
    bounds = hopper.getBaseGraph().getBounds();
    onIsland = values.getBooleanEncodedValue(Subnetwork.key(profile));
    anyRoad =
        new SnapPreventionEdgeFilter(
            edge ->
                Double.isFinite(weighting.calcEdgeWeight(edge, false))
                    || Double.isFinite(weighting.calcEdgeWeight(edge, true)),
            values.getEnumEncodedValue(RoadClass.KEY, RoadClass.class),
            values.getEnumEncodedValue(RoadEnvironment.KEY, RoadEnvironment.class),
            NO_STOPPING);
    mainNetwork = edge -> !edge.get(onIsland) && anyRoad.accept(edge);
  }

  /** Null if the location is off the road. */
  @Nullable Snap snap(LatLng location, double maxMetres) {
    Snap nearest = nearest(location, anyRoad, maxMetres);
    if (nearest == null || !nearest.getClosestEdge().get(onIsland)) {
      return nearest;
    }
    return nearest(
        location, mainNetwork, Math.min(maxMetres, nearest.getQueryDistance() + WALK_METRES));
  }

  /** For a location that has no {@link #snap}. */
  OffRoad whyNot(LatLng location, double maxMetres) {
    if (metresOutside(location) > maxMetres) {
      return new OffRoad(OffRoad.Reason.OUTSIDE_MAP, Double.POSITIVE_INFINITY);
    }
    Snap nearest = index.findClosest(location.lat(), location.lng(), anyRoad);
    double metres = nearest.isValid() ? nearest.getQueryDistance() : Double.POSITIVE_INFINITY;
    return new OffRoad(
        metres <= maxMetres ? OffRoad.Reason.ISLAND : OffRoad.Reason.FAR_FROM_ROAD, metres);
  }

  private @Nullable Snap nearest(LatLng location, EdgeFilter roads, double maxMetres) {
    if (metresOutside(location) > maxMetres) {
      return null;
    }
    Snap snap = index.findClosest(location.lat(), location.lng(), roads);
    return snap.isValid() && snap.getQueryDistance() <= maxMetres ? snap : null;
  }

  private double metresOutside(LatLng location) {
    double lat = Math.max(bounds.minLat, Math.min(bounds.maxLat, location.lat()));
    double lng = Math.max(bounds.minLon, Math.min(bounds.maxLon, location.lng()));
    return DIST_PLANE.calcDist(location.lat(), location.lng(), lat, lng);
  }
}
