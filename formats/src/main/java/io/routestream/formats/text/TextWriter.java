package io.routestream.formats.text;

import io.routestream.formats.input.Decimals;
import io.routestream.formats.input.Printable;
import io.routestream.formats.model.Clock;
import io.routestream.formats.model.Instance;
import io.routestream.formats.model.ProblemIndex;
import io.routestream.formats.model.StatusText;
import io.routestream.formats.model.VisitKind;
import io.routestream.formats.sheet.SheetTerms;
import io.routestream.v1.Plan;
import io.routestream.v1.Route;
import io.routestream.v1.UnassignedStop;
import io.routestream.v1.VehicleStatus;
import io.routestream.v1.Visit;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.StringJoiner;

/** Writes a plan as text: each route, the stops left out, and the totals. */
public final class TextWriter {
  private static final int WIDTH = 100;

  /** A shorter wait is a rounding error of a route that leaves just in time. */
  private static final double LEAST_WAIT = 1e-9;

  private final Instance instance;
  private final ProblemIndex lookup;
  private final Writer out;

  private TextWriter(Instance instance, Plan plan, Writer out) {
    this.instance = instance;
    lookup = new ProblemIndex(instance.problem(), plan);
    this.out = out;
  }

  /**
   * Routes are timetables where time matters, and lists of stops elsewhere. Only plan mode has
   * violations.
   */
  public static void write(Instance instance, Plan plan, List<String> violations, Writer out)
      throws IOException {
    TextWriter writer = new TextWriter(instance, plan, out);
    boolean timed = writer.lookup.isTimed() || plan.getVehiclesCount() > 0;
    for (int i = 0; i < plan.getRoutesCount(); i++) {
      Route route = plan.getRoutes(i);
      String name = writer.lookup.vehicleName(plan, i);
      String label = instance.numbering().vehicleLabel(plan, i);
      writer.heading(route, label, name, timed);
      if (timed) {
        writer.timetable(route);
      } else {
        writer.stops(route);
      }
    }
    writer.statuses(plan);
    writer.unassigned(plan);
    writer.violations(violations);
    writer.totals(plan);
  }

  private void heading(Route route, String vehicle, String name, boolean timed) throws IOException {
    out.write("Route " + vehicle + (name.isEmpty() ? "" : ", " + Printable.line(name)));
    if (instance.problem().getVehicleTypesCount() > 1 && !name.equals(route.getVehicleType())) {
      out.write(" (" + Printable.line(route.getVehicleType()) + ")");
    }
    out.write(": " + Printable.count(VisitKind.STOP.countOn(route), "stop"));
    if (VisitKind.RELOAD.countOn(route) > 0) {
      out.write(", " + Printable.count(VisitKind.RELOAD.countOn(route), "reload"));
    }
    out.write(", distance " + Decimals.rounded(route.getDistance(), 2));
    if (route.getStartLoadCount() > 0) {
      StringJoiner load = new StringJoiner("/", ", load ", "");
      for (double amount : route.getStartLoadList()) {
        load.add(Decimals.exact(amount));
      }
      out.write(load.toString());
    }
    if (timed) {
      out.write(", from " + time(route.getStartTime()) + " to " + time(route.getEndTime()));
    }
    if (route.getOvertime() > 0) {
      out.write(", overtime " + time(route.getOvertime()));
    }
    out.write('\n');
  }

  private void timetable(Route route) throws IOException {
    int width =
        time(route.getEndTime()).length() + (instance.style().clock() == Clock.NUMBERS ? 3 : 0);
    for (int i = 0; i < route.getVisitsCount(); i++) {
      Visit visit = route.getVisits(i);
      String arrival = time(visit.getArrival());
      out.write(" ".repeat(2 + Math.max(0, width - arrival.length())) + arrival);
      out.write("  " + describe(visit, true, i < route.getPastVisitCount()) + "\n");
    }
  }

  /** Breaks and reloads are in square brackets, which sets them apart from stops. */
  private String describe(Visit visit, boolean timed, boolean isPast) {
    String id = visit.getStopId();
    StringJoiner details = new StringJoiner("; ", " (", ")").setEmptyValue("");
    String role = lookup.isPickup(id) ? "picks up for " : "delivers from ";
    if (isPast) {
      details.add("locked, leaves " + time(visit.getDeparture()));
    }
    lookup.otherEnd(id).ifPresent(other -> details.add(role + other));
    if (timed && visit.getWait() > LEAST_WAIT) {
      details.add("waits " + time(visit.getWait()));
    }
    if (visit.getLateness() > 0) {
      details.add("late by " + time(visit.getLateness()));
    }
    String until =
        timed && !isPast && visit.getDeparture() > visit.getArrival()
            ? ", until " + time(visit.getDeparture())
            : "";
    String what =
        switch (VisitKind.of(visit)) {
          case STOP -> label(id);
          case BREAK -> "[break " + visit.getBreakId() + until + "]";
          case RELOAD -> "[reload at " + visit.getReloadPlaceId() + until + "]";
        };
    return Printable.line(what + details);
  }

  /** Scripts rely on a sheet's stops going by their ids alone, as in the first release. */
  private String label(String stopId) {
    return SheetTerms.of(instance).isPresent() ? stopId : lookup.label(stopId);
  }

  private void stops(Route route) throws IOException {
    StringBuilder line = new StringBuilder(" ");
    for (int i = 0; i < route.getVisitsCount(); i++) {
      String step = (i == 0 ? " " : " > ") + describe(route.getVisits(i), false, false);
      if (i > 0 && line.length() + step.length() > WIDTH) {
        out.append(line).append('\n');
        line.setLength(1);
      }
      line.append(step);
    }
    out.append(line).append('\n');
  }

  private void statuses(Plan plan) throws IOException {
    for (VehicleStatus status : StatusText.withoutTheObvious(plan)) {
      String words = StatusText.of(status, this::time);
      if (!words.isEmpty()) {
        out.write("Vehicle " + instance.numbering().vehicleLabel(status.getVehicle()));
        out.write(": " + words + "\n");
      }
    }
  }

  private void unassigned(Plan plan) throws IOException {
    if (plan.getUnassignedCount() > 0) {
      out.write("Unassigned: " + Printable.count(plan.getUnassignedCount(), "stop"));
      out.write(
          plan.getUnassignedPriority() > 0
              ? ", priority " + plan.getUnassignedPriority() + "\n"
              : "\n");
    }
    for (UnassignedStop stop : plan.getUnassignedList()) {
      out.write(
          "  " + Printable.line(label(stop.getStopId()) + ": " + stop.getDescription()) + "\n");
    }
  }

  private void violations(List<String> violations) throws IOException {
    if (!violations.isEmpty()) {
      out.write("Violations: " + violations.size() + "\n");
    }
    for (String violation : violations) {
      out.write("  " + Printable.line(violation) + "\n");
    }
  }

  private void totals(Plan plan) throws IOException {
    out.write("Cost " + Decimals.rounded(plan.getCost(), 2));
    if (plan.getBalanceCost() > 0) {
      out.write(", of which " + Decimals.rounded(plan.getBalanceCost(), 2) + " for uneven routes");
    }
    if (plan.getReassignmentCost() > 0) {
      out.write(plan.getBalanceCost() > 0 ? " and " : ", of which ");
      out.write(Decimals.rounded(plan.getReassignmentCost(), 2) + " for moved stops");
    }
    out.write(": " + Printable.count(plan.getRoutesCount(), "route"));
    out.write(", distance " + Decimals.rounded(plan.getDistance(), 2));
    out.write(" (" + instance.convention() + ")\n");
  }

  private String time(double time) {
    return instance.style().clock().format(time);
  }
}
