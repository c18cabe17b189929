package io.routestream.cli.format.vroom;

import com.google.gson.stream.JsonWriter;
import io.routestream.cli.format.json.JsonText;
import io.routestream.cli.format.model.Instance;
import io.routestream.cli.format.model.ProblemIndex;
import io.routestream.v1.Location;
import io.routestream.v1.Plan;
import io.routestream.v1.Problem;
import io.routestream.v1.Route;
import io.routestream.v1.Stop;
import io.routestream.v1.Travel;
import io.routestream.v1.UnassignedStop;
import io.routestream.v1.Visit;
import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Writes VROOM's output format, in which duration means driving time alone. */
public final class VroomWriter {
  private final Instance instance;
  private final ProblemIndex lookup;
  private final TaskIds ids;
  private final JsonWriter json;
  private final boolean fromVroom;
  private final boolean hasDistances;

  /** VROOM's users expect whole seconds and metres. Other units may be too coarse to round. */
  private final boolean wholeNumbers;

  private VroomWriter(Instance instance, Writer out) {
    this.instance = instance;
    Problem problem = instance.problem();
    lookup = new ProblemIndex(problem);
    ids = new TaskIds(problem);
    json = new JsonWriter(out);
    json.setIndent("  ");
    fromVroom = !instance.numbering().vehicleIds().isEmpty();
    Travel travel = problem.getTravel();
    hasDistances =
        travel.hasDistances() || !travel.hasDurations() || instance.remarks().distances() != null;
    wholeNumbers = fromVroom || ProblemIndex.isGeographic(problem);
  }

  /** Ids that are not whole numbers are written as descriptions. */
  public static void write(Instance instance, Plan plan, Writer out) throws IOException {
    new VroomWriter(instance, out).plan(plan);
    out.write('\n');
  }

  private void plan(Plan plan) throws IOException {
    json.beginObject().name("code").value(0).name("summary").beginObject();
    number("cost", plan.getCost());
    json.name("routes").value(plan.getRoutesCount());
    json.name("unassigned").value(plan.getUnassignedCount());
    totals(plan.getRoutesList());
    json.endObject().name("unassigned").beginArray();
    for (UnassignedStop stop : plan.getUnassignedList()) {
      json.beginObject();
      job(stop.getStopId());
      json.endObject();
    }
    json.endArray().name("routes").beginArray();
    for (int i = 0; i < plan.getRoutesCount(); i++) {
      Route route = plan.getRoutes(i);
      json.beginObject().name("vehicle").jsonValue(instance.numbering().vehicleName(plan, i));
      if (!fromVroom) {
        json.name(VroomReader.DESCRIPTION).value(route.getVehicleType());
      }
      number("cost", route.getCost());
      totals(List.of(route));
      steps(route);
      json.endObject();
    }
    json.endArray().endObject();
  }

  private void totals(List<Route> routes) throws IOException {
    List<Visit> visits = routes.stream().flatMap(route -> route.getVisitsList().stream()).toList();
    double service = visits.stream().mapToDouble(this::service).sum();
    double waiting = visits.stream().mapToDouble(Visit::getWait).sum();
    json.name("setup").value(0);
    number("service", service);
    number("duration", routes.stream().mapToDouble(Route::getDuration).sum() - service - waiting);
    number("waiting_time", waiting);
    json.name("priority").value(0);
    if (hasDistances) {
      number("distance", routes.stream().mapToDouble(Route::getDistance).sum());
    }
    int dimensions = routes.isEmpty() ? 0 : routes.get(0).getStartLoadCount();
    amounts("delivery", sum(visits, Stop::getDemandList, dimensions));
    amounts("pickup", sum(visits, Stop::getPickupList, dimensions));
    json.name("violations").beginArray().endArray();
  }

  private List<Double> sum(List<Visit> visits, Function<Stop, List<Double>> part, int dimensions) {
    List<BigDecimal> sums = new ArrayList<>(Collections.nCopies(dimensions, BigDecimal.ZERO));
    for (Visit visit : visits) {
      List<Double> amounts = part.apply(lookup.stop(visit.getStopId()));
      for (int i = 0; i < Math.min(dimensions, amounts.size()); i++) {
        sums.set(i, sums.get(i).add(BigDecimal.valueOf(amounts.get(i))));
      }
    }
    return sums.stream().map(BigDecimal::doubleValue).toList();
  }

  private void steps(Route route) throws IOException {
    json.name("steps").beginArray();
    Visit.Builder terminal = Visit.newBuilder().addAllLoad(route.getStartLoadList());
    double notDriving = route.getStartTime();
    terminal("start", lookup.start(route), terminal.setArrival(notDriving).build(), notDriving);
    for (Visit visit : route.getVisitsList()) {
      json.beginObject();
      job(visit.getStopId());
      json.name("job").jsonValue(ids.jobId(visit.getStopId()));
      progress(visit, notDriving);
      json.endObject();
      notDriving += visit.getWait() + service(visit);
      terminal.clearLoad().addAllLoad(visit.getLoadList());
    }
    terminal.setArrival(route.getEndTime()).setDistance(route.getDistance());
    terminal("end", lookup.end(route), terminal.build(), notDriving);
    json.endArray();
  }

  private void terminal(String type, Optional<Location> place, Visit visit, double notDriving)
      throws IOException {
    if (place.isPresent()) {
      json.beginObject().name("type").value(type);
      location(place.get());
      progress(visit, notDriving);
      json.endObject();
    }
  }

  private void progress(Visit visit, double notDriving) throws IOException {
    json.name("setup").value(0);
    number("service", service(visit));
    number("waiting_time", visit.getWait());
    number("arrival", visit.getArrival());
    number("duration", visit.getArrival() - notDriving);
    if (hasDistances) {
      number("distance", visit.getDistance());
    }
    amounts("load", visit.getLoadList());
    json.name("violations").beginArray().endArray();
  }

  private void job(String stopId) throws IOException {
    json.name("type").value("job").name("id").jsonValue(ids.jobId(stopId));
    String description = fromVroom ? String.join("", instance.remarks().on(stopId)) : "";
    if (!ids.areOwn() || !description.isEmpty()) {
      json.name(VroomReader.DESCRIPTION).value(ids.areOwn() ? description : stopId);
    }
    location(lookup.stop(stopId).getLocation());
  }

  private void location(Location location) throws IOException {
    if (location.hasLat()) {
      amounts("location", List.of(location.getLng(), location.getLat()));
    } else if (location.hasX()) {
      amounts("location", List.of(location.getX(), location.getY()));
    }
    if (location.hasIndex()) {
      json.name("location_index").value(location.getIndex());
    }
  }

  private double service(Visit visit) {
    return lookup.stop(visit.getStopId()).getServiceTime();
  }

  private void number(String name, double value) throws IOException {
    json.name(name)
        .jsonValue(wholeNumbers ? Long.toString(Math.round(value)) : JsonText.rounded(value));
  }

  private void amounts(String name, List<Double> values) throws IOException {
    if (!values.isEmpty()) {
      json.name(name).jsonValue(JsonText.list(values));
    }
  }
}
