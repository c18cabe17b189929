package io.routestream.formats.map;

import static io.routestream.formats.input.Markup.escape;

import com.google.errorprone.annotations.FormatMethod;
import io.routestream.formats.input.Decimals;
import io.routestream.formats.input.Printable;
import io.routestream.formats.model.Instance;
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
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;

/** Draws a plan as an SVG picture that needs nothing else. Pointing at a stop shows its id. */
public final class SvgWriter {
  private static final int SIDE = 840;
  private static final int MARGIN = 60;
  private static final int HEADER = 50;
  private static final int LEGEND_COLUMNS = 3;
  private static final int LEGEND_LINE = 22;
  private static final int KEY_ENTRY = 88;

  /** Beyond these, labels, arrows and the legend would hide more than they show. */
  private static final int MOST_LABELS = 50;

  private static final int MOST_LEGEND_ENTRIES = 10;
  private static final int LONGEST_LABEL = 24;
  private static final int LONGEST_VEHICLE_NAME = 12;

  private final Instance instance;
  private final Plan plan;
  private final Writer out;
  private final ProblemIndex lookup;
  private final List<Location> depots;
  private final List<Location> places;
  private final Projection projection;
  private final double radius;
  private final Set<Marker> markers = EnumSet.noneOf(Marker.class);

  private SvgWriter(Instance instance, Plan plan, Writer out) {
    this.instance = instance;
    this.plan = plan;
    this.out = out;
    Problem problem = instance.problem();
    lookup = new ProblemIndex(problem, plan);
    depots = lookup.depots().stream().filter(Chart::isPlaced).toList();
    places = new ArrayList<>(depots);
    problem.getStopsList().forEach(stop -> places.add(stop.getLocation()));
    List<Location> shown = new ArrayList<>(places);
    plan.getRoutesList().forEach(route -> shown.addAll(RoadLine.of(route).points()));
    projection = new Projection(new Chart(problem), shown, SIDE);
    radius = Math.max(0.5, Math.min(4.5, 55 / Math.sqrt(places.size() + 1.0)));
  }

  /** Straight legs from and to a depot are dashed and faint, so that they do not bury the rest. */
  public static void write(Instance instance, Plan plan, Writer out) throws IOException {
    new SvgWriter(instance, plan, out).picture();
  }

  private void picture() throws IOException {
    int entries = plan.getRoutesCount() <= MOST_LEGEND_ENTRIES ? plan.getRoutesCount() : 0;
    int legendTop = HEADER + 2 * MARGIN + (int) projection.height();
    int height = legendTop + (entries + LEGEND_COLUMNS - 1) / LEGEND_COLUMNS * LEGEND_LINE;
    line(
        """
        <svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 %1$d %2$d" width="%1$d" height="%2$d" \
        font-family="sans-serif" font-size="13" fill="#1c2430">
        <title>%3$s</title>
        <rect width="100%%" height="100%%" fill="#fff"/>
        <text x="%4$d" y="38" font-size="20" font-weight="bold">%3$s</text>
        <text x="%4$d" y="60" fill="#5a6472">%5$s</text>
        <g transform="translate(%6$.1f %7$d)" stroke-width="%8$.2f" stroke-linejoin="round">""",
        SIDE + 2 * MARGIN,
        height,
        escape(instance.name()),
        MARGIN,
        summary(),
        sideMargin(),
        HEADER + MARGIN,
        radius * 0.45);
    for (int i = 0; i < plan.getRoutesCount(); i++) {
      route(i);
    }
    places();
    if (instance.problem().getStopsCount() <= MOST_LABELS) {
      labels();
    }
    line("</g>");
    for (int i = 0; i < entries; i++) {
      int x = MARGIN + i % LEGEND_COLUMNS * (SIDE / LEGEND_COLUMNS);
      int y = legendTop + i / LEGEND_COLUMNS * LEGEND_LINE - 12;
      line("<path d=\"M%d %dh18\" stroke=\"%s\" stroke-width=\"4\"/>", x, y - 4, Chart.colour(i));
      line("<text x=\"%d\" y=\"%d\">%s</text>", x + 26, y, caption(i));
    }
    key();
    if (!plan.getRoads().getAttribution().isEmpty()) {
      line(
          "<text x=\"%d\" y=\"20\" text-anchor=\"end\" font-size=\"11\" fill=\"#5a6472\">%s</text>",
          MARGIN + SIDE, escape(plan.getRoads().getAttribution()));
    }
    line("</svg>");
  }

  /** Explains the markers that the picture has, at its top right. */
  private void key() throws IOException {
    int x = MARGIN + SIDE - KEY_ENTRY * markers.size();
    for (Marker marker : markers) {
      line("<g stroke=\"#5a6472\" fill=\"#5a6472\">%s</g>", marker.at(x, 56, 4, marker.toString()));
      line("<text x=\"%d\" y=\"60\" fill=\"#5a6472\">%s</text>", x + 11, marker);
      x += KEY_ENTRY;
    }
  }

  private String summary() {
    String left =
        plan.getUnassignedCount() > 0 ? ", " + plan.getUnassignedCount() + " unassigned" : "";
    return "Cost "
        + Decimals.rounded(plan.getCost(), 2)
        + ": "
        + Printable.count(plan.getRoutesCount(), "route")
        + ", "
        + Printable.count(instance.problem().getStopsCount(), "stop")
        + left;
  }

  private String caption(int routeIndex) {
    Route route = plan.getRoutes(routeIndex);
    String name =
        escape(Labels.shortened(lookup.vehicleName(plan, routeIndex), LONGEST_VEHICLE_NAME));
    return (name.isEmpty() ? "Route " + instance.numbering().vehicleLabel(plan, routeIndex) : name)
        + ": "
        + Printable.count(VisitKind.STOP.countOn(route), "stop")
        + ", distance "
        + Decimals.rounded(route.getDistance(), 1);
  }

  private void route(int index) throws IOException {
    Route route = plan.getRoutes(index);
    if (VisitKind.STOP.countOn(route) == 0) {
      return;
    }
    line(
        "<g stroke=\"%1$s\" fill=\"%1$s\"><title>%2$s</title>",
        Chart.colour(index), caption(index));
    RoadLine roads = RoadLine.of(route);
    if (roads.isEmpty()) {
      straightLines(route);
    } else {
      polyline(roads.points());
    }
    visits(route);
    line("</g>");
  }

  private void straightLines(Route route) throws IOException {
    Optional<Location> from = lookup.start(route);
    List<Location> stops = new ArrayList<>();
    for (Visit visit : VisitKind.withoutBreaks(route)) {
      if (VisitKind.of(visit) == VisitKind.RELOAD) {
        trip(from, stops, Optional.of(lookup.location(visit)));
        from = Optional.of(lookup.location(visit));
        stops.clear();
      } else {
        stops.add(lookup.location(visit));
      }
    }
    trip(from, stops, lookup.end(route));
  }

  /** The stops between two depots. There are none where a vehicle loads elsewhere first. */
  private void trip(Optional<Location> from, List<Location> stops, Optional<Location> to)
      throws IOException {
    String legs =
        stops.isEmpty()
            ? to.filter(Chart::isPlaced).map(place -> leg(from, place)).orElse("")
            : leg(from, stops.get(0)) + leg(to, stops.get(stops.size() - 1));
    line(
        "<path d=\"%s\" fill=\"none\" stroke-dasharray=\"5 4\" opacity=\"%.2f\"/>",
        legs, Math.max(0.08, Math.min(0.6, 8.0 / plan.getRoutesCount())));
    polyline(stops);
  }

  private void visits(Route route) throws IOException {
    List<Location> visited = VisitPlaces.of(lookup, route);
    for (int i = 0; i < visited.size(); i++) {
      Visit visit = route.getVisits(i);
      Location place = visited.get(i);
      boolean isStop = VisitKind.of(visit) == VisitKind.STOP;
      String what = isStop ? lookup.label(visit.getStopId()) : "break " + visit.getBreakId();
      String title = (i + 1) + ". " + what;
      Marker marker = Marker.of(lookup, visit).orElse(null);
      if (marker != null) {
        markers.add(marker);
        double size = marker == Marker.BREAK ? breakSize(place) : radius;
        line("%s", marker.at(projection.x(place), projection.y(place), size, escape(title)));
      } else if (isStop) {
        dot(place, radius * 0.8, "", title);
      }
    }
  }

  /** Large enough to show around a stop or a depot at the same place. */
  private double breakSize(Location place) {
    return depots.stream().map(projection::at).anyMatch(projection.at(place)::equals)
        ? 11
        : radius * 1.3;
  }

  private String leg(Optional<Location> depot, Location stop) {
    return depot
        .filter(Chart::isPlaced)
        .map(place -> "M" + projection.at(place) + "L" + projection.at(stop))
        .orElse("");
  }

  /** Unassigned stops are red rings, and depots black squares. */
  private void places() throws IOException {
    for (UnassignedStop stop : plan.getUnassignedList()) {
      dot(
          lookup.stop(stop.getStopId()).getLocation(),
          radius * 1.2,
          " fill=\"#fff\" stroke=\"#d11\"",
          lookup.label(stop.getStopId()) + ": " + stop.getDescription());
    }
    for (Location depot : depots) {
      line(
          "<rect x=\"%.1f\" y=\"%.1f\" width=\"14\" height=\"14\" stroke=\"#fff\"><title>Depot</title></rect>",
          projection.x(depot) - 7, projection.y(depot) - 7);
    }
  }

  private void labels() throws IOException {
    Labels labels = new Labels(projection, places, sideMargin());
    line("<g font-size=\"11\" stroke=\"#fff\" stroke-width=\"3\" paint-order=\"stroke\">");
    for (int i = 0; i < instance.problem().getStopsCount(); i++) {
      String name = instance.problem().getStops(i).getName();
      String text = Labels.shortened(name.isEmpty() ? lookup.idAt(i) : name, LONGEST_LABEL);
      Labels.Box box = labels.place(instance.problem().getStops(i).getLocation(), text);
      line(
          "<text x=\"%.1f\" y=\"%.1f\" text-anchor=\"%s\">%s</text>",
          box.leftward() ? box.right() : box.left(),
          box.bottom(),
          box.leftward() ? "end" : "start",
          escape(text));
    }
    line("</g>");
  }

  private double sideMargin() {
    return MARGIN + (SIDE - projection.width()) / 2;
  }

  /** A line with an arrow that shows which way it is driven, halfway along its longest leg. */
  private void polyline(List<Location> points) throws IOException {
    line("<polyline points=\"%s\" fill=\"none\"/>", projection.points(points));
    if (plan.getRoutesCount() <= MOST_LEGEND_ENTRIES) {
      out.write(Arrows.onLongestLeg(projection, points));
    }
  }

  private void dot(Location place, double size, String paint, String title) throws IOException {
    line(
        "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"%.1f\"%s><title>%s</title></circle>",
        projection.x(place), projection.y(place), size, paint, escape(title));
  }

  @FormatMethod
  private void line(String format, Object... values) throws IOException {
    out.write(String.format(Locale.ROOT, format, values));
    out.write('\n');
  }
}
