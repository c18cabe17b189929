package io.routestream.cli.format.text;

import io.routestream.cli.format.input.Decimals;
import io.routestream.cli.format.input.Printable;
import io.routestream.cli.format.model.Clock;
import io.routestream.cli.format.model.Instance;
import io.routestream.cli.format.model.ProblemIndex;
import io.routestream.v1.Plan;
import io.routestream.v1.Route;
import io.routestream.v1.UnassignedStop;
import io.routestream.v1.Visit;
import java.io.IOException;
import java.io.Writer;
import java.util.StringJoiner;

/** Writes a plan as text: each route, the stops left out, and the totals. */
public final class TextWriter {
  private static final int WIDTH = 100;

  private final Instance instance;
  private final Writer out;

  private TextWriter(Instance instance, Writer out) {
    this.instance = instance;
    this.out = out;
  }

  /** Routes are timetables where time matters, and lists of stops elsewhere. */
  public static void write(Instance instance, Plan plan, Writer out) throws IOException {
    TextWriter writer = new TextWriter(instance, out);
    boolean timed = new ProblemIndex(instance.problem()).isTimed();
    for (int i = 0; i < plan.getRoutesCount(); i++) {
      Route route = plan.getRoutes(i);
      writer.heading(route, instance.numbering().vehicleName(plan, i), timed);
      if (timed) {
        writer.timetable(route);
      } else {
        writer.stops(route);
      }
    }
    writer.unassigned(plan);
    writer.totals(plan);
  }

  private void heading(Route route, String vehicle, boolean timed) throws IOException {
    out.write("Route " + vehicle);
    if (instance.problem().getVehicleTypesCount() > 1) {
      out.write(" (" + Printable.line(route.getVehicleType()) + ")");
    }
    out.write(": " + Printable.count(route.getVisitsCount(), "stop"));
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
    out.write('\n');
  }

  private void timetable(Route route) throws IOException {
    int width =
        time(route.getEndTime()).length() + (instance.style().clock() == Clock.NUMBERS ? 3 : 0);
    for (Visit visit : route.getVisitsList()) {
      String arrival = time(visit.getArrival());
      out.write(" ".repeat(2 + Math.max(0, width - arrival.length())) + arrival);
      out.write("  " + Printable.line(visit.getStopId()));
      out.write(visit.getWait() > 0 ? " (waits " + time(visit.getWait()) + ")\n" : "\n");
    }
  }

  private void stops(Route route) throws IOException {
    StringBuilder line = new StringBuilder(" ");
    for (int i = 0; i < route.getVisitsCount(); i++) {
      String step = (i == 0 ? " " : " > ") + Printable.line(route.getVisits(i).getStopId());
      if (i > 0 && line.length() + step.length() > WIDTH) {
        out.append(line).append('\n');
        line.setLength(1);
      }
      line.append(step);
    }
    out.append(line).append('\n');
  }

  private void unassigned(Plan plan) throws IOException {
    if (plan.getUnassignedCount() > 0) {
      out.write("Unassigned: " + Printable.count(plan.getUnassignedCount(), "stop") + "\n");
    }
    for (UnassignedStop stop : plan.getUnassignedList()) {
      out.write("  " + Printable.line(stop.getStopId() + ": " + stop.getDescription()) + "\n");
    }
  }

  private void totals(Plan plan) throws IOException {
    out.write("Cost " + Decimals.rounded(plan.getCost(), 2));
    out.write(": " + Printable.count(plan.getRoutesCount(), "route"));
    out.write(", distance " + Decimals.rounded(plan.getDistance(), 2));
    out.write(" (" + instance.convention() + ")\n");
  }

  private String time(double time) {
    return instance.style().clock().format(time);
  }
}
