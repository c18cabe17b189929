package io.routestream.formats.vroom;

import com.google.gson.stream.JsonWriter;
import io.routestream.formats.json.JsonText;
import io.routestream.formats.model.Convention;
import io.routestream.formats.model.Instance;
import io.routestream.formats.model.ProblemIndex;
import io.routestream.formats.model.VisitKind;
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
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Writes VROOM's output format, in which duration means driving time alone. */
public final class VroomWriter {
  private final Instance instance;
  private final PlanReport report;
  private final ProblemIndex lookup;
  private final TaskIds ids;
  private final JsonWriter json;
  private final @Nullable VroomTerms terms;
  private final boolean hasDistances;

  /** VROOM's users expect whole seconds and metres. Other units may be too coarse to round. */
  private final boolean wholeNumbers;

  private VroomWriter(Instance instance, PlanReport report, Writer out) {
    this.instance = instance;
    this.report = report;
    Problem problem = instance.problem();
    lookup = new ProblemIndex(problem, report.plan());
    ids = new TaskIds(lookup, problem.getStopsCount());
    json = new JsonWriter(out);
    json.setIndent("  ");
    terms = VroomTerms.of(instance).orElse(null);
    Travel travel = problem.getTravel();
    hasDistances =
        terms != null ? terms.hasDistances() : travel.hasDistances() || !travel.hasDurations();
    wholeNumbers = terms != null || ProblemIndex.isGeographic(problem);
  }

  /**
   * Ids that are not whole numbers are written as descriptions.
   *
   * @param loading how long the problem took to read
   */
  public static void write(Instance instance, PlanReport report, Duration loading, Writer out)
      throws IOException {
    VroomWriter writer = new VroomWriter(instance, report, out);
    boolean hasFractions =
        writer.wholeNumbers && !Convention.hasMatrix(instance.problem().getTravel());
    writer.plan(hasFractions ? WholeUnits.round(report.plan()) : report.plan(), loading);
    out.write('\n');
  }

  private void plan(Plan plan, Duration loading) throws IOException {
    json.beginObject().name("code").value(0).name("summary").beginObject();
    number("cost", plan.getCost() - plan.getBalanceCost() - plan.getReassignmentCost());
    json.name("routes").value(plan.getRoutesCount());
    json.name("unassigned").value(plan.getUnassignedCount());
    totals(plan.getRoutesList(), report.violations());
    if (terms != null) {
      json.name("computing_times").beginObject().name("loading").value(loading.toMillis());
      json.name("solving").value(report.solving().toMillis()).name("routing").value(0).endObject();
    }
    json.endObject().name("unassigned").beginArray();
    for (UnassignedStop stop : plan.getUnassignedList()) {
      json.beginObject();
      task(stop.getStopId());
      json.endObject();
    }
    json.endArray().name("routes").beginArray();
    for (int i = 0; i < plan.getRoutesCount(); i++) {
      Route route = plan.getRoutes(i);
      json.beginObject().name("vehicle").jsonValue(instance.numbering().vehicleId(plan, i));
      if (terms == null) {
        json.name(Fields.DESCRIPTION).value(route.getVehicleType());
        text("name", lookup.vehicleName(plan, i));
      } else {
        text(Fields.DESCRIPTION, terms.vehicle(route.getVehicle()).description());
      }
      number("cost", route.getCost());
      totals(List.of(route), List.of(report.violations().get(i)));
      steps(route, report.violations().get(i));
      text("geometry", route.getGeometry());
      json.endObject();
    }
    json.endArray().endObject();
  }

  private void totals(List<Route> routes, List<RouteViolations> violations) throws IOException {
    List<Visit> visits = routes.stream().flatMap(route -> route.getVisitsList().stream()).toList();
    double setup = visits.stream().mapToDouble(Visit::getSetupTime).sum();
    double service =
        routes.stream()
            .flatMapToDouble(
                route ->
                    IntStream.range(0, route.getVisitsCount()).mapToDouble(i -> service(route, i)))
            .sum();
    double waiting = visits.stream().mapToDouble(Visit::getWait).sum();
    number("setup", setup);
    number("service", service);
    number(
        "duration",
        routes.stream().mapToDouble(Route::getDuration).sum() - setup - service - waiting);
    number(
        "waiting_time", waiting + violations.stream().mapToDouble(RouteViolations::endWait).sum());
    number("priority", visits.stream().map(Visit::getStopId).mapToDouble(this::priority).sum());
    if (hasDistances) {
      number("distance", routes.stream().mapToDouble(Route::getDistance).sum());
    }
    int carried = routes.isEmpty() ? 0 : routes.get(0).getStartLoadCount();
    int dimensions = terms != null ? terms.dimensions() : carried;
    List<Double> delivered = sum(visits, lookup::unloaded, dimensions);
    amounts("delivery", delivered);
    amounts("amount", terms != null ? delivered : List.of());
    amounts("pickup", sum(visits, lookup::loaded, dimensions));
    violations(RouteViolations.sum(violations));
  }

  private double priority(String stopId) {
    return terms != null
        ? terms.priorities().getOrDefault(stopId, 0.0)
        : lookup.stop(stopId).getPriority();
  }

  private static List<Double> sum(
      List<Visit> visits, Function<String, List<Double>> part, int dimensions) {
    List<BigDecimal> sums = new ArrayList<>(Collections.nCopies(dimensions, BigDecimal.ZERO));
    for (Visit visit : visits) {
      List<Double> amounts = part.apply(visit.getStopId());
      for (int i = 0; i < Math.min(dimensions, amounts.size()); i++) {
        sums.set(i, sums.get(i).add(BigDecimal.valueOf(amounts.get(i))));
      }
    }
    return sums.stream().map(BigDecimal::doubleValue).toList();
  }

  /** For VROOM, an open route starts at its first task and ends at its last. */
  private void steps(Route route, RouteViolations violations) throws IOException {
    json.name("steps").beginArray();
    List<Location> path = lookup.path(route);
    Visit.Builder terminal = Visit.newBuilder().addAllLoad(route.getStartLoadList());
    double notDriving = route.getStartTime();
    if (terms != null || lookup.start(route).isPresent()) {
      beginTerminal(GivenStep.START, path.get(0));
      endStep(terminal.setArrival(notDriving).build(), 0, notDriving, violations.at(0));
    }
    int step = 1;
    for (Visit visit : route.getVisitsList()) {
      beginVisit(route, visit);
      double service = service(route, step - 1);
      endStep(visit, service, notDriving, violations.at(step++));
      notDriving += visit.getWait() + visit.getSetupTime() + service;
      terminal.clearLoad().addAllLoad(visit.getLoadList());
    }
    if (terms != null || lookup.end(route).isPresent()) {
      terminal.setArrival(route.getEndTime()).setDistance(route.getDistance());
      beginTerminal(GivenStep.END, path.get(path.size() - 1));
      endStep(terminal.setWait(violations.endWait()).build(), 0, notDriving, violations.at(step));
    }
    json.endArray();
  }

  /** A past visit took as long as it did, whatever the problem says. */
  private double service(Route route, int index) {
    Visit visit = route.getVisits(index);
    return index < route.getPastVisitCount()
        ? visit.getDeparture() - visit.getArrival() - visit.getWait() - visit.getSetupTime()
        : lookup.serviceTime(route, visit);
  }

  private void beginTerminal(String type, Location place) throws IOException {
    json.beginObject().name("type").value(type);
    location(place);
  }

  private void beginVisit(Route route, Visit visit) throws IOException {
    json.beginObject();
    switch (VisitKind.of(visit)) {
      case STOP -> {
        task(visit.getStopId());
        json.name("job").jsonValue(ids.taskId(visit.getStopId()));
      }
      case BREAK -> pause(route, visit.getBreakId());
      case RELOAD -> {
        json.name("type").value(VroomPlans.RELOAD);
        text(Fields.DESCRIPTION, visit.getReloadPlaceId());
        location(lookup.location(visit));
      }
    }
  }

  private void endStep(
      Visit visit, double service, double notDriving, Map<ViolationCause, Double> violations)
      throws IOException {
    number("setup", visit.getSetupTime());
    number("service", service);
    number("waiting_time", visit.getWait());
    number("arrival", visit.getArrival());
    number("duration", visit.getArrival() - notDriving);
    if (hasDistances) {
      number("distance", visit.getDistance());
    }
    amounts("load", visit.getLoadList());
    violations(violations);
    json.endObject();
  }

  private void task(String stopId) throws IOException {
    json.name("type").value(ids.type(stopId)).name("id").jsonValue(ids.taskId(stopId));
    Stop stop = lookup.stop(stopId);
    if (terms != null) {
      text(Fields.DESCRIPTION, String.join("", instance.remarks().on(stopId)));
    } else if (ids.areOwn()) {
      text(Fields.DESCRIPTION, stop.getName());
    } else {
      text(Fields.DESCRIPTION, stopId);
      text("name", stop.getName());
    }
    location(stop.getLocation());
  }

  private void pause(Route route, String id) throws IOException {
    List<String> all = lookup.breakIds(route);
    boolean own = all.stream().allMatch(Fields::isWholeNumber);
    json.name("type").value(GivenStep.BREAK);
    json.name("id").jsonValue(own && all.contains(id) ? id : Integer.toString(all.indexOf(id) + 1));
    if (terms != null) {
      Map<String, String> descriptions = terms.vehicle(route.getVehicle()).breakDescriptions();
      text(Fields.DESCRIPTION, descriptions.getOrDefault(id, ""));
    } else if (!own) {
      text(Fields.DESCRIPTION, id);
    }
  }

  private void violations(Map<ViolationCause, Double> violations) throws IOException {
    json.name("violations").beginArray();
    for (Map.Entry<ViolationCause, Double> violation : violations.entrySet()) {
      json.beginObject().name("cause").value(violation.getKey().toString());
      if (violation.getKey().hasDuration()) {
        number("duration", Math.max(1, violation.getValue()));
      }
      json.endObject();
    }
    json.endArray();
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

  private void text(String name, String value) throws IOException {
    if (!value.isEmpty()) {
      json.name(name).value(value);
    }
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
