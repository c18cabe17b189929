package io.routestream.formats.map;

import com.google.gson.stream.JsonWriter;
import io.routestream.formats.json.JsonText;
import io.routestream.formats.model.Instance;
import io.routestream.formats.model.Numbering;
import io.routestream.formats.model.ProblemIndex;
import io.routestream.formats.model.VisitKind;
import io.routestream.v1.Location;
import io.routestream.v1.Plan;
import io.routestream.v1.Problem;
import io.routestream.v1.Route;
import io.routestream.v1.UnassignedStop;
import io.routestream.v1.Visit;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;

/** Writes a GeoJSON FeatureCollection (RFC 7946): a line for each route, a point for each place. */
public final class GeoJsonWriter {
  private final ProblemIndex lookup;
  private final Chart chart;
  private final JsonWriter json;

  private GeoJsonWriter(Problem problem, Plan plan, Writer out) {
    lookup = new ProblemIndex(problem, plan);
    chart = new Chart(problem);
    json = new JsonWriter(out);
    json.setIndent("  ");
  }

  /** Planar coordinates are written as they are, x first. */
  public static void write(Instance instance, Plan plan, Writer out) throws IOException {
    new GeoJsonWriter(instance.problem(), plan, out).features(plan, instance.numbering());
    out.write('\n');
  }

  private void features(Plan plan, Numbering numbering) throws IOException {
    json.beginObject().name("type").value("FeatureCollection");
    if (!plan.getRoads().getAttribution().isEmpty()) {
      json.name("attribution").value(plan.getRoads().getAttribution());
    }
    json.name("features").beginArray();
    for (int i = 0; i < plan.getRoutesCount(); i++) {
      String vehicle = numbering.vehicleId(plan, i);
      route(plan.getRoutes(i), vehicle, lookup.vehicleName(plan, i), Chart.colour(i));
      visits(plan.getRoutes(i), vehicle, Chart.colour(i));
    }
    for (UnassignedStop stop : plan.getUnassignedList()) {
      beginPoint("unassigned", lookup.stop(stop.getStopId()).getLocation());
      stop(stop.getStopId());
      json.name("reason").value(stop.getDescription());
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
  private void route(Route route, String vehicle, String name, String colour) throws IOException {
    RoadLine roads = RoadLine.of(route);
    List<Location> path = roads.isEmpty() ? lookup.path(route) : roads.points();
    List<Chart.Point> points = path.stream().filter(Chart::isPlaced).map(chart::point).toList();
    List<String> parts =
        (chart.isInDegrees() ? Antimeridian.cut(points) : List.of(points))
            .stream().map(GeoJsonWriter::line).toList();
    if (parts.size() == 1) {
      beginFeature("route", "LineString", parts.get(0));
    } else {
      beginFeature("route", "MultiLineString", "[" + String.join(", ", parts) + "]");
    }
    json.name("vehicle").jsonValue(vehicle).name("vehicleType").value(route.getVehicleType());
    if (!name.isEmpty()) {
      json.name("vehicleName").value(name);
    }
    json.name("stops").value(VisitKind.STOP.countOn(route));
    json.name("cost").jsonValue(JsonText.rounded(route.getCost()));
    json.name("distance").jsonValue(JsonText.rounded(route.getDistance()));
    json.name("duration").jsonValue(JsonText.rounded(route.getDuration()));
    json.name("stroke").value(colour);
    endFeature();
  }

  /** A line needs two positions, so a single one is given twice. */
  private static String line(List<Chart.Point> points) {
    return (points.size() == 1 ? List.of(points.get(0), points.get(0)) : points)
        .stream().map(GeoJsonWriter::position).collect(Collectors.joining(", ", "[", "]"));
  }

  private void visits(Route route, String vehicle, String colour) throws IOException {
    List<Location> places = VisitPlaces.of(lookup, route);
    for (int i = 0; i < places.size(); i++) {
      Visit visit = route.getVisits(i);
      if (!Chart.isPlaced(places.get(i))) {
        continue;
      }
      beginPoint(VisitKind.of(visit).name().toLowerCase(Locale.ROOT), places.get(i));
      switch (VisitKind.of(visit)) {
        case STOP -> stop(visit.getStopId());
        case BREAK -> json.name("id").value(visit.getBreakId());
        case RELOAD -> json.name("id").value(visit.getReloadPlaceId());
      }
      json.name("vehicle").jsonValue(vehicle).name("sequence").value(i + 1);
      json.name("arrival").jsonValue(JsonText.rounded(visit.getArrival()));
      json.name("departure").jsonValue(JsonText.rounded(visit.getDeparture()));
      json.name("load").jsonValue(JsonText.list(visit.getLoadList()));
      json.name("marker-color").value(colour);
      endFeature();
    }
  }

  private void stop(String id) throws IOException {
    json.name("id").value(id);
    if (!lookup.stop(id).getName().isEmpty()) {
      json.name("name").value(lookup.stop(id).getName());
    }
    Optional<String> other = lookup.otherEnd(id);
    if (other.isPresent()) {
      json.name(lookup.isPickup(id) ? "picksUpFor" : "deliversFrom").value(other.get());
    }
  }

  private void beginPoint(String kind, Location location) throws IOException {
    beginFeature(kind, "Point", position(chart.point(location)));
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

  private static String position(Chart.Point point) {
    return JsonText.list(List.of(point.east(), point.north()));
  }
}
