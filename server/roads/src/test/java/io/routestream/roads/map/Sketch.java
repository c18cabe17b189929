package io.routestream.roads.map;

import io.routestream.roads.LatLng;
import io.routestream.roads.RoadVehicle;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;

/** A made-up map at the equator. A junction "2,3" lies 200 m east and 300 m north of the origin. */
final class Sketch {
  private static final double DEGREES_PER_STEP = 100 / 111_194.93;

  private final Map<String, Integer> nodes = new LinkedHashMap<>();
  private final StringBuilder ways = new StringBuilder();
  private final StringBuilder relations = new StringBuilder();
  private int ids;

  static LatLng at(double east, double north) {
    return new LatLng(north * DEGREES_PER_STEP, east * DEGREES_PER_STEP);
  }

  /** A residential street, unless a tag such as "highway=cycleway" says otherwise. Gives its id. */
  int way(String junctions, String... tags) {
    ways.append("<way id='%d'>".formatted(++ids));
    for (String junction : junctions.split(" ")) {
      ways.append("<nd ref='%d'/>".formatted(node(junction)));
    }
    ways.append("<tag k='highway' v='residential'/>");
    for (String tag : tags) {
      ways.append("<tag k='%s' v='%s'/>".formatted((Object[]) tag.split("=")));
    }
    ways.append("</way>\n");
    return ids;
  }

  void forbidTurn(int from, String junction, int to) {
    restriction(from, "node", node(junction), to);
  }

  void forbidTurnAlong(int from, int via, int to) {
    restriction(from, "way", via, to);
  }

  String xml() {
    StringBuilder xml = new StringBuilder("<osm version='0.6'>\n");
    nodes.forEach(
        (junction, id) -> {
          String[] steps = junction.split(",");
          LatLng point = at(Double.parseDouble(steps[0]), Double.parseDouble(steps[1]));
          xml.append("<node id='%d' lat='%s' lon='%s'/>\n".formatted(id, point.lat(), point.lng()));
        });
    return xml.append(ways).append(relations).append("</osm>\n").toString();
  }

  RoadMap open(Path folder, boolean turnRestrictions, RoadVehicle... vehicles) throws IOException {
    Path file = Files.writeString(folder.resolve("sketch.osm"), xml());
    return RoadMap.open(
        new MapSettings(file, folder.resolve("cache"), Set.of(vehicles), turnRestrictions),
        line -> {});
  }

  private void restriction(int from, String viaType, int via, int to) {
    relations.append(
        """
        <relation id='%d'><member type='way' ref='%d' role='from'/>
        <member type='%s' ref='%d' role='via'/><member type='way' ref='%d' role='to'/>
        <tag k='type' v='restriction'/><tag k='restriction' v='no_left_turn'/></relation>
        """
            .formatted(++ids, from, viaType, via, to));
  }

  private int node(String junction) {
    return nodes.computeIfAbsent(junction, added -> nodes.size() + 1);
  }
}
