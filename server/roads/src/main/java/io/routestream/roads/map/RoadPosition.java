package io.routestream.roads.map;

import static com.graphhopper.util.DistancePlaneProjection.DIST_PLANE;

import com.graphhopper.routing.weighting.Weighting;
import com.graphhopper.storage.BaseGraph;
import com.graphhopper.storage.RoutingCHGraph;
import com.graphhopper.storage.index.Snap;
import com.graphhopper.util.EdgeIterator;
import com.graphhopper.util.EdgeIteratorState;
import com.graphhopper.util.FetchMode;
import com.graphhopper.util.PointList;
import io.routestream.roads.LatLng;
import java.util.ArrayList;
import java.util.List;

/**
 * A point on the road network, as the directed edges by which a vehicle can leave it and reach it.
 * Either direction will do, whichever way the vehicle came.
 */
record RoadPosition(LatLng point, List<EdgePoint> exits, List<EdgePoint> entries) {
  static final RoadPosition NOWHERE =
      new RoadPosition(new LatLng(Double.NaN, Double.NaN), List.of(), List.of());

  /**
   * A point on a directed edge that may be driven.
   *
   * @param key GraphHopper's number for the edge and its direction
   * @param from the junction where the edge begins
   * @param to the junction where it ends
   * @param behind the metres from its beginning to the point
   * @param ahead the metres from the point to its end
   */
  record EdgePoint(
      int key,
      int from,
      int to,
      double behind,
      double ahead,
      double weightPerMetre,
      double secondsPerMetre) {}

  static RoadPosition of(Snap snap, RoutingCHGraph hierarchy) {
    BaseGraph graph = hierarchy.getBaseGraph().getBaseGraph();
    Weighting weighting = hierarchy.getWeighting();
    LatLng point = new LatLng(snap.getSnappedPoint().lat, snap.getSnappedPoint().lon);
    List<EdgePoint> exits = new ArrayList<>();
    if (snap.getSnappedPosition() == Snap.Position.TOWER) {
      List<EdgePoint> entries = new ArrayList<>();
      EdgeIterator edge = graph.createEdgeExplorer().setBaseNode(snap.getClosestNode());
      while (edge.next()) {
        add(exits, edge, 0, edge.getDistance(), weighting);
        add(entries, edge.detach(true), edge.getDistance(), 0, weighting);
      }
      return new RoadPosition(point, exits, entries);
    }
    PointList line = snap.getClosestEdge().fetchWayGeometry(FetchMode.ALL);
    double behind = metresTo(point, line, snap.getWayIndex());
    double ahead = Math.max(0, DIST_PLANE.calcDistance(line) - behind);
    // GraphHopper copies an edge to honour a turn restriction that passes along it.
    graph.forEdgeAndCopiesOfEdge(
        graph.createEdgeExplorer(),
        snap.getClosestEdge(),
        edge -> {
          add(exits, edge, behind, ahead, weighting);
          add(exits, edge.detach(true), ahead, behind, weighting);
        });
    return new RoadPosition(point, exits, exits);
  }

  /** {@link #NOWHERE} is not even at itself. */
  boolean isAt(RoadPosition other) {
    return point.lat() == other.point.lat() && point.lng() == other.point.lng();
  }

  /** Infinite unless the other point lies ahead on an edge that leaves from here. */
  double metresAlongEdgeTo(EdgePoint other) {
    for (int i = 0; i < exits.size(); i++) {
      EdgePoint exit = exits.get(i);
      if (exit.key == other.key && exit.behind <= other.behind) {
        return other.behind - exit.behind;
      }
    }
    return Double.POSITIVE_INFINITY;
  }

  private static void add(
      List<EdgePoint> points,
      EdgeIteratorState edge,
      double behind,
      double ahead,
      Weighting weighting) {
    double weight = weighting.calcEdgeWeight(edge, false);
    if (Double.isFinite(weight)) {
      double perMetre = edge.getDistance() > 0 ? 1 / edge.getDistance() : 0;
      double seconds = weighting.calcEdgeMillis(edge, false) / 1000.0;
      points.add(
          new EdgePoint(
              edge.getEdgeKey(),
              edge.getBaseNode(),
              edge.getAdjNode(),
              behind,
              ahead,
              weight * perMetre,
              seconds * perMetre));
    }
  }

  /** Along the line, where the point lies after the corner with the given index. */
  private static double metresTo(LatLng point, PointList line, int corner) {
    return DIST_PLANE.calcDistance(line.shallowCopy(0, corner + 1, false))
        + DIST_PLANE.calcDist(line.getLat(corner), line.getLon(corner), point.lat(), point.lng());
  }
}
