package io.routestream.roads.map;

import io.routestream.roads.LatLng;
import io.routestream.roads.RoadFailure;
import io.routestream.roads.RoadMatrix;
import io.routestream.roads.RoadNetwork;
import io.routestream.roads.RoadRules;
import io.routestream.roads.RoadVehicle;
import io.routestream.roads.RoadWork;
import io.routestream.roads.Street;
import java.io.IOException;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** An OpenStreetMap extract, held in the heap with one graph for each vehicle. */
public final class RoadMap implements RoadNetwork {
  private final Map<RoadVehicle, RoadGraph> graphs;

  private RoadMap(Map<RoadVehicle, RoadGraph> graphs) {
    this.graphs = graphs;
  }

  /**
   * Loads each vehicle's graph from the cache, or imports it and fills the cache.
   *
   * @param progress gets a line at each step of an import, and every few seconds during it
   * @throws IOException with one line that names the file and the cause
   */
  public static RoadMap open(MapSettings settings, Consumer<String> progress) throws IOException {
    MapCache cache = new MapCache(Extract.at(settings.extract()), settings.cacheFolder(), progress);
    Map<RoadVehicle, RoadGraph> graphs = new EnumMap<>(RoadVehicle.class);
    for (RoadVehicle vehicle : RoadVehicle.values()) {
      if (settings.vehicles().contains(vehicle)) {
        VehicleProfile profile = VehicleProfile.of(vehicle);
        graphs.put(
            vehicle,
            new RoadGraph(
                cache.load(settings.turnRestrictions() ? profile : profile.turningFreely())));
      }
    }
    return new RoadMap(graphs);
  }

  @Override
  public boolean isRemote() {
    return false;
  }

  @Override
  public RoadMatrix matrix(List<LatLng> locations, RoadRules rules, RoadWork work) {
    return graph(rules.vehicle()).matrix(locations, rules.maxSnapMetres(), work);
  }

  @Override
  public List<LatLng> line(List<LatLng> via, RoadRules rules, RoadWork work) {
    return graph(rules.vehicle()).line(via, rules.maxSnapMetres(), work);
  }

  @Override
  public List<Street> streets(LatLng southWest, LatLng northEast, int mostPoints) {
    return Streets.within(
        graphs.values().iterator().next().hopper(), southWest, northEast, mostPoints);
  }

  @Override
  public long heapBytes() {
    return graphs.values().stream().mapToLong(RoadGraph::heapBytes).sum();
  }

  /** The graphs hold nothing but heap, and work that is being cancelled may still read them. */
  @Override
  public void close() {}

  RoadGraph graph(RoadVehicle vehicle) {
    RoadGraph graph = graphs.get(vehicle);
    if (graph == null) {
      throw new RoadFailure(
          RoadFailure.Kind.UNSUPPORTED,
          "the server's map was not loaded for a " + vehicle.word() + "; see its --map-profiles");
    }
    return graph;
  }
}
