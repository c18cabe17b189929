package io.routestream.roads.map;

import com.graphhopper.GraphHopper;
import com.graphhopper.routing.Path;
import com.graphhopper.routing.ch.CHRoutingAlgorithmFactory;
import com.graphhopper.routing.querygraph.QueryGraph;
import com.graphhopper.storage.RoutingCHGraph;
import com.graphhopper.storage.index.Snap;
import com.graphhopper.util.PMap;
import com.graphhopper.util.Parameters;
import com.graphhopper.util.PointList;
import io.routestream.roads.LatLng;
import io.routestream.roads.OffRoad;
import io.routestream.roads.RoadFailure;
import io.routestream.roads.RoadMatrix;
import io.routestream.roads.RoadWork;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One vehicle's roads. Safe for all threads. */
final class RoadGraph {
  private final GraphHopper hopper;
  private final RoutingCHGraph hierarchy;
  private final ArcLengths lengths;
  private final Snapper snapper;

  RoadGraph(GraphHopper hopper) {
    String profile = hopper.getProfiles().get(0).getName();
    this.hopper = hopper;
    hierarchy = hopper.getCHGraphs().values().iterator().next();
    lengths = new ArcLengths(hierarchy);
    snapper = new Snapper(hopper, profile, hierarchy.getWeighting());
  }

  GraphHopper hopper() {
    return hopper;
  }

  long heapBytes() {
    return hopper.getBaseGraph().getDirectory().getDAs().values().stream()
            .mapToLong(store -> store.getCapacity())
            .sum()
        + lengths.heapBytes();
  }

  RoadMatrix matrix(List<LatLng> locations, double maxSnapMetres, RoadWork work) {
    List<RoadPosition> positions = new ArrayList<>();
    Map<Integer, OffRoad> offRoad = new HashMap<>();
    for (LatLng location : locations) {
      work.checkpoint();
      Snap snap = snapper.snap(location, maxSnapMetres);
      if (snap == null) {
        offRoad.put(positions.size(), snapper.whyNot(location, maxSnapMetres));
      }
      positions.add(snap == null ? RoadPosition.NOWHERE : RoadPosition.of(snap, hierarchy));
    }
    SearchSpace space = new SearchSpace(hierarchy, lengths, positions, work);
    return new MatrixSweep(space, positions, work).run(offRoad);
  }

  List<LatLng> line(List<LatLng> via, double maxSnapMetres, RoadWork work) {
    List<LatLng> line = new ArrayList<>();
    for (int leg = 1; leg < via.size(); leg++) {
      work.checkpoint();
      Path path = route(via.get(leg - 1), via.get(leg), maxSnapMetres);
      if (path == null) {
        throw new RoadFailure(RoadFailure.Kind.UNSUPPORTED, "no road joins two stops of a route");
      }
      PointList points = path.calcPoints();
      for (int i = line.isEmpty() ? 0 : 1; i < points.size(); i++) {
        line.add(new LatLng(points.getLat(i), points.getLon(i)));
      }
    }
    return line;
  }

  /** GraphHopper's own route, or null if there is none. */
  @Nullable Path route(LatLng from, LatLng to, double maxSnapMetres) {
    Snap start = snapper.snap(from, maxSnapMetres);
    Snap end = snapper.snap(to, maxSnapMetres);
    if (start == null || end == null) {
      return null;
    }
    QueryGraph query = QueryGraph.create(hopper.getBaseGraph(), start, end);
    Path path =
        new CHRoutingAlgorithmFactory(hierarchy, query)
            .createAlgo(
                new PMap()
                    .putObject(Parameters.Routing.ALGORITHM, Parameters.Algorithms.DIJKSTRA_BI))
            .calcPath(start.getClosestNode(), end.getClosestNode());
    return path.isFound() ? path : null;
  }
}
