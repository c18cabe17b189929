package io.routestream.cli.format.map;

import com.google.gson.stream.JsonWriter;
import io.routestream.cli.format.json.JsonText;
import io.routestream.cli.format.model.Instance;
import io.routestream.cli.format.model.Numbering;
import io.routestream.cli.format.model.ProblemIndex;
import io.routestream.v1.Location;
import io.routestream.v1.Plan;
import io.routestream.v1.Problem;
import io.routestream.v1.Route;
import io.routestream.v1.UnassignedStop;
import io.routestream.v1.Visit;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;

/** Writes a GeoJSON FeatureCollection (RFC 7946): a line for each route, a point for each place. */
public final class GeoJsonWriter {
  private final ProblemIndex lookup;
  private final Chart chart;
  private final JsonWriter json;

  private GeoJsonWriter(Problem problem, Writer out) {
    lookup = new ProblemIndex(problem);
    chart = new Chart(problem);
    json = new JsonWriter(out);
    json.setIndent("  ");
  }

  /** Planar coordinates are written as they are, x first. */
  public static void write(Instance instance, Plan plan, Writer out) throws IOException {
    new GeoJsonWriter(instance.problem(), out).features(plan, instance.numbering());
    out.write('\n');
  }

  private void features(Plan plan, Numbering numbering) throws IOException {
    json.beginObject().name("type").value("FeatureCollection").name("features").beginArray();
    for (int i = 0; i < plan.getRoutesCount(); i++) {
      route(plan.getRoutes(i), numbering.vehicleName(plan, i), Chart.colour(i));
    }
    for (UnassignedStop stop : plan.getUnassignedList()) {
      beginPoint("unassigned", lookup.stop(stop.getStopId()).getLocation());
      json.name("id").value(stop.getStopId()).name("reason").value(stop.getDescription());
      endFeature();
    }
    for (Location depot : lookup.depots()) {
      if (Chart.isPlaced(depot)) {
        beginPoint("depot", depot);
        endFeature();
      }
    }
    json.endArray().endObject();
  }

  /** The colours have the names that geojson.io and GitHub's preview look for. */
  private void route(Route route, String vehicle, String colour) throws IOException {
    List<String> line =
        new ArrayList<>(
            lookup.path(route).stream().filter(Chart::isPlaced).map(this::position).toList());
    if (line.size() == 1) {
      // A LineString needs two positions.
      line.add(line.get(0));
    }
    beginFeature("route", "LineString", "[" + String.join(", ", line) + "]");
    json.name("vehicle").jsonValue(vehicle).name("vehicleType").value(route.getVehicleType());
    json.name("stops").value(route.getVisitsCount());
    json.name("cost").jsonValue(JsonText.rounded(route.getCost()));
    json.name("distance").jsonValue(JsonText.rounded(route.getDistance()));
    json.name("duration").jsonValue(JsonText.rounded(route.getDuration()));
    json.name("stroke").value(colour);
    endFeature();
    int sequence = 0;
    for (Visit visit : route.getVisitsList()) {
      beginPoint("stop", lookup.stop(visit.getStopId()).getLocation());
      json.name("id").value(visit.getStopId());
      json.name("vehicle").jsonValue(vehicle).name("sequence").value(++sequence);
      json.name("arrival").jsonValue(JsonText.rounded(visit.getArrival()));
      json.name("departure").jsonValue(JsonText.rounded(visit.getDeparture()));
      json.name("load").jsonValue(JsonText.list(visit.getLoadList()));
      json.name("marker-color").value(colour);
      endFeature();
    }
  }

  private void beginPoint(String kind, Location location) throws IOException {
    beginFeature(kind, "Point", position(location));
  }

  /** Leaves the feature's properties open. */
  private void beginFeature(String kind, String geometry, String coordinates) throws IOException {
    json.beginObject().name("type").value("Feature").name("geometry").beginObject();
    json.name("type").value(geometry).name("coordinates").jsonValue(coordinates).endObject();
    json.name("properties").beginObject().name("kind").value(kind);
  }

  private void endFeature() throws IOException {
    json.endObject().endObject();
  }

  private String position(Location location) {
    Chart.Point point = chart.point(location);
    return JsonText.list(List.of(point.east(), point.north()));
  }
}
