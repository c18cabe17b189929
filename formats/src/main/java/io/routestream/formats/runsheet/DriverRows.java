package io.routestream.formats.runsheet;

import static io.routestream.formats.runsheet.DriverColumn.ADDRESS;
import static io.routestream.formats.runsheet.DriverColumn.ARRIVAL;
import static io.routestream.formats.runsheet.DriverColumn.CUSTOMER;
import static io.routestream.formats.runsheet.DriverColumn.DISTANCE;
import static io.routestream.formats.runsheet.DriverColumn.ID;
import static io.routestream.formats.runsheet.DriverColumn.KILOMETRES;
import static io.routestream.formats.runsheet.DriverColumn.LOAD;
import static io.routestream.formats.runsheet.DriverColumn.NOTES;
import static io.routestream.formats.runsheet.DriverColumn.UNLOAD;
import static io.routestream.formats.runsheet.DriverColumn.WINDOW;

import io.routestream.formats.input.Times;
import io.routestream.formats.model.Instance;
import io.routestream.formats.model.ProblemIndex;
import io.routestream.formats.model.VisitKind;
import io.routestream.formats.sheet.OrderDetails;
import io.routestream.v1.Location;
import io.routestream.v1.Route;
import io.routestream.v1.Stop;
import io.routestream.v1.UnassignedStop;
import io.routestream.v1.Visit;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Words the rows of drivers' sheets. */
final class DriverRows {
  private final Instance instance;
  private final ProblemIndex lookup;
  private final DriverClock clock;
  private final OrderTexts orders;
  private final boolean timed;
  private final boolean metres;

  /** Where a problem has only durations, its distances are seconds of driving. */
  private final boolean hasDistances;

  DriverRows(Instance instance, ProblemIndex lookup, DriverClock clock) {
    this.instance = instance;
    this.lookup = lookup;
    this.clock = clock;
    orders = new OrderTexts(instance, lookup);
    timed = lookup.isTimed() || clock.countsSeconds();
    metres = instance.measuresMetres();
    hasDistances = metres || !instance.problem().getTravel().hasDurations();
  }

  /** A route's distance and hours, as far as they mean anything. */
  String totals(Route route) {
    String distance = distance(route.getDistance());
    String length = metres ? distance + " km" : "distance " + distance;
    String hours = clock.time(route.getStartTime()) + " to " + clock.time(route.getEndTime());
    return joined(", ", hasDistances ? length : "", timed ? hours : "");
  }

  /** The start, each visit, and the end unless that is open. */
  List<DriverRow> of(Route route) {
    List<DriverRow> rows = new ArrayList<>(List.of(start(route)));
    int stops = 0;
    for (int i = 0; i < route.getVisitsCount(); i++) {
      Visit visit = route.getVisits(i);
      Map<DriverColumn, String> texts =
          switch (VisitKind.of(visit)) {
            case STOP -> order(visit.getStopId());
            case BREAK -> pause(route, visit);
            case RELOAD -> reload(route, i);
          };
      String past = i < route.getPastVisitCount() ? "Done or under way" : "";
      texts.put(NOTES, joined("\n", past, texts.getOrDefault(NOTES, ""), timing(visit)));
      int number = VisitKind.of(visit) == VisitKind.STOP ? ++stops : 0;
      rows.add(row(RunSheetWriter.type(lookup, visit), number, texts, visit));
    }
    lookup.end(route).ifPresent(place -> rows.add(end(route, place)));
    return rows;
  }

  DriverRow of(UnassignedStop stop) {
    Map<DriverColumn, String> texts = order(stop.getStopId());
    texts.put(
        NOTES, joined("\n", "Left out: " + stop.getDescription(), texts.getOrDefault(NOTES, "")));
    return new DriverRow("unassigned", 0, texts, Double.NaN, Double.NaN, Double.NaN);
  }

  private DriverRow start(Route route) {
    Map<DriverColumn, String> texts = texts("Start");
    texts.put(ADDRESS, lookup.start(route).map(this::depot).orElse("At the first stop"));
    texts.put(LOAD, orders.amounts(route.getStartLoadList()));
    double time = route.getStartTime();
    return row("start", 0, texts, Visit.newBuilder().setArrival(time).setDeparture(time).build());
  }

  private DriverRow end(Route route, Location place) {
    Map<DriverColumn, String> texts = texts("End");
    texts.put(ADDRESS, depot(place));
    texts.put(UNLOAD, tripTotal(route, route.getVisitsCount(), -1, Stop::getPickupList));
    texts.put(NOTES, route.getOvertime() > 0 ? "Overtime: " + clock.span(route.getOvertime()) : "");
    Visit.Builder visit =
        Visit.newBuilder().setArrival(route.getEndTime()).setDeparture(route.getEndTime());
    return row("end", 0, texts, visit.setDistance(route.getDistance()).build());
  }

  private String depot(Location place) {
    return orders.depot(place, coordinates(place));
  }

  private Map<DriverColumn, String> order(String id) {
    OrderDetails details = orders.details(id);
    Map<DriverColumn, String> texts = texts(orders.customer(id));
    String address =
        details.address().isEmpty()
            ? coordinates(lookup.stop(id).getLocation())
            : details.address();
    texts.put(ADDRESS, joined("\n", address, details.phone()));
    texts.put(WINDOW, clock.windows(details.windows(), "\n"));
    texts.put(UNLOAD, orders.amounts(lookup.unloaded(id)));
    texts.put(LOAD, orders.amounts(lookup.loaded(id)));
    String role = lookup.isPickup(id) ? "Pick up for " : "Deliver from ";
    String shipment = lookup.otherEnd(id).map(other -> role + orders.customer(other)).orElse("");
    texts.put(NOTES, joined("\n", shipment, details.notes()));
    texts.put(ID, id);
    return texts;
  }

  private Map<DriverColumn, String> pause(Route route, Visit visit) {
    String id = visit.getBreakId();
    Map<DriverColumn, String> texts =
        texts(id.matches("(?i)(break)? ?\\d*") ? "Break" : "Break: " + id);
    texts.put(WINDOW, clock.windows(lookup.breakOf(route, id).getTimeWindowsList(), "\n"));
    return texts;
  }

  private Map<DriverColumn, String> reload(Route route, int index) {
    Visit visit = route.getVisits(index);
    Map<DriverColumn, String> texts = texts("Reload");
    texts.put(ADDRESS, coordinates(lookup.location(visit)));
    texts.put(UNLOAD, tripTotal(route, index, -1, Stop::getPickupList));
    texts.put(LOAD, tripTotal(route, index, 1, Stop::getDemandList));
    texts.put(ID, visit.getReloadPlaceId());
    return texts;
  }

  /** The sum over the stops before or after a visit, as far as the next reload that way. */
  private String tripTotal(Route route, int index, int step, Function<Stop, List<Double>> part) {
    List<BigDecimal> sums = new ArrayList<>();
    for (int i = index + step;
        i >= 0
            && i < route.getVisitsCount()
            && VisitKind.of(route.getVisits(i)) != VisitKind.RELOAD;
        i += step) {
      List<Double> amounts = part.apply(lookup.stop(route.getVisits(i).getStopId()));
      for (int dimension = 0; dimension < amounts.size(); dimension++) {
        if (dimension == sums.size()) {
          sums.add(BigDecimal.ZERO);
        }
        sums.set(dimension, sums.get(dimension).add(BigDecimal.valueOf(amounts.get(dimension))));
      }
    }
    return orders.amounts(sums.stream().map(BigDecimal::doubleValue).toList());
  }

  /** What the arrival alone does not tell. */
  private String timing(Visit visit) {
    double leastWait = clock.countsSeconds() ? Times.MINUTE : 0.01;
    boolean lasts =
        VisitKind.of(visit) != VisitKind.STOP && visit.getDeparture() > visit.getArrival();
    if (lasts) {
      return "Until " + clock.time(visit.getDeparture());
    }
    return joined(
        "\n",
        visit.getWait() >= leastWait
            ? "Wait until " + clock.time(visit.getArrival() + visit.getWait())
            : "",
        visit.getLateness() > 0 ? "Late by " + clock.span(visit.getLateness()) : "");
  }

  private DriverRow row(String type, int number, Map<DriverColumn, String> texts, Visit visit) {
    texts.put(ARRIVAL, timed ? clock.time(visit.getArrival()) : "");
    texts.put(metres ? KILOMETRES : DISTANCE, hasDistances ? distance(visit.getDistance()) : "");
    return new DriverRow(
        type, number, texts, visit.getArrival(), visit.getDeparture(), shown(visit.getDistance()));
  }

  private double shown(double distance) {
    return metres ? distance / 1000 : distance;
  }

  private String distance(double distance) {
    return String.format(Locale.ROOT, "%.1f", shown(distance))
        .replace('.', instance.style().decimalMark());
  }

  /** As a navigation device takes them. */
  private static String coordinates(Location place) {
    return place.hasLat()
        ? String.format(Locale.ROOT, "%.5f, %.5f", place.getLat(), place.getLng())
        : "";
  }

  private static Map<DriverColumn, String> texts(String customer) {
    return new EnumMap<>(Map.of(CUSTOMER, customer));
  }

  private static String joined(String separator, String... parts) {
    return Stream.of(parts).filter(part -> !part.isEmpty()).collect(Collectors.joining(separator));
  }
}
