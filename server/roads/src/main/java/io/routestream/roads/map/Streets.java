package io.routestream.roads.map;

import com.carrotsearch.hppc.IntArrayList;
import com.graphhopper.GraphHopper;
import com.graphhopper.routing.ev.EnumEncodedValue;
import com.graphhopper.routing.ev.RoadClass;
import com.graphhopper.storage.BaseGraph;
import com.graphhopper.util.EdgeIteratorState;
import com.graphhopper.util.FetchMode;
import com.graphhopper.util.PointList;
import com.graphhopper.util.RamerDouglasPeucker;
import com.graphhopper.util.shapes.BBox;
import io.routestream.roads.LatLng;
import io.routestream.roads.Street;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Picks the streets that are worth drawing in a view of the map. */
final class Streets {
  private static final int RANKS = 4;

  /** Bends are dropped that would be under a pixel in a view this many pixels high. */
  private static final int PIXELS = 2000;

  private static final double METRES_PER_DEGREE = 111_195;

  private Streets() {}

  /** Ranks are drawn whole or not at all, except the first that the view has. */
  static List<Street> within(
      GraphHopper hopper, LatLng southWest, LatLng northEast, int mostPoints) {
    BaseGraph graph = hopper.getBaseGraph();
    BBox view = new BBox(southWest.lng(), northEast.lng(), southWest.lat(), northEast.lat());
    RamerDouglasPeucker simplifier =
        new RamerDouglasPeucker()
            .setMaxDistance((view.maxLat - view.minLat) * METRES_PER_DEGREE / PIXELS);
    List<IntArrayList> edges = edgesByRank(hopper, view);
    List<Street> streets = new ArrayList<>();
    int points = 0;
    for (int rank = 0; rank < RANKS; rank++) {
      int before = streets.size();
      for (int i = 0; i < edges.get(rank).size(); i++) {
        EdgeIteratorState edge = graph.getEdgeIteratorStateForKey(2 * edges.get(rank).get(i));
        PointList line = edge.fetchWayGeometry(FetchMode.ALL);
        simplifier.simplify(line);
        points += line.size();
        if (points > mostPoints) {
          return before == 0 ? streets : streets.subList(0, before);
        }
        streets.add(new Street(rank, edge.getName(), latLngs(line)));
      }
    }
    return streets;
  }

  private static List<IntArrayList> edgesByRank(GraphHopper hopper, BBox view) {
    EnumEncodedValue<RoadClass> roadClass =
        hopper.getEncodingManager().getEnumEncodedValue(RoadClass.KEY, RoadClass.class);
    BaseGraph graph = hopper.getBaseGraph();
    List<IntArrayList> edges = Stream.generate(IntArrayList::new).limit(RANKS).toList();
    hopper
        .getLocationIndex()
        .query(
            view,
            edge ->
                edges
                    .get(rank(graph.getEdgeIteratorStateForKey(2 * edge).get(roadClass)))
                    .add(edge));
    return edges;
  }

  private static int rank(RoadClass roadClass) {
    return switch (roadClass) {
      case MOTORWAY, TRUNK -> 0;
      case PRIMARY, SECONDARY, TERTIARY -> 1;
      case RESIDENTIAL, UNCLASSIFIED, LIVING_STREET, ROAD -> 2;
      default -> RANKS - 1;
    };
  }

  private static List<LatLng> latLngs(PointList line) {
    return IntStream.range(0, line.size())
        .mapToObj(i -> new LatLng(line.getLat(i), line.getLon(i)))
        .toList();
  }
}
