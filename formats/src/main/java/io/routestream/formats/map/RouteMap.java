package io.routestream.formats.map;

import com.google.errorprone.annotations.FormatMethod;
import io.routestream.formats.input.Decimals;
import io.routestream.formats.model.ProblemIndex;
import io.routestream.formats.model.VisitKind;
import io.routestream.v1.Location;
import io.routestream.v1.Problem;
import io.routestream.v1.Route;
import io.routestream.v1.Visit;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * Draws one route for its driver, with numbered stops, so that it can be read in black and white.
 */
public final class RouteMap {
  private static final int WIDTH = 700;
  private static final int MARGIN = 34;

  /** Of the circle around a stop's number. */
  private static final int RADIUS = 10;

  /** Beyond this, numbers would hide the route. */
  private static final int MOST_NUMBERS = 150;

  private static final int LONGEST_SCALE_BAR = 120;
  private static final double METRES_PER_DEGREE = 111_195;

  private record Spot(double x, double y) {}

  private final Projection projection;
  private final int height;
  private final List<Spot> taken = new ArrayList<>();
  private final StringBuilder svg = new StringBuilder();

  private RouteMap(Projection projection, int height) {
    this.height = height;
    this.projection = projection;
  }

  /** An svg element for a page. Its height is in units of which the width has 700. */
  public static String svg(Problem problem, ProblemIndex lookup, Route route, int height) {
    List<Location> path = lookup.path(route).stream().filter(Chart::isPlaced).toList();
    RoadLine roads = RoadLine.of(route);
    List<Location> shown = new ArrayList<>(path);
    shown.addAll(roads.points());
    Chart chart = new Chart(problem);
    RouteMap map =
        new RouteMap(
            Projection.within(chart, shown, WIDTH - 2 * MARGIN, height - 2 * MARGIN), height);
    map.add(
        "<svg viewBox=\"0 0 %d %d\" role=\"img\" aria-label=\"Map of the route\" font-size=\"11\">",
        WIDTH, height);
    map.add(
        "<g transform=\"translate(%.1f %.1f)\" text-anchor=\"middle\">",
        (WIDTH - map.projection.width()) / 2, (height - map.projection.height()) / 2);
    map.line(roads.isEmpty() ? path : roads.points());
    map.places(lookup, route);
    map.add("</g>");
    if (chart.isInDegrees() && map.projection.scale() > 0) {
      map.scaleBar(height - 10);
    }
    return map.svg + "</svg>\n";
  }

  private void line(List<Location> points) {
    add("<g fill=\"#1f6fc5\" stroke=\"#1f6fc5\" stroke-width=\"2\" stroke-linejoin=\"round\">");
    add("<polyline points=\"%s\" fill=\"none\"/>", projection.points(points));
    add("%s</g>", Arrows.along(projection, points));
  }

  private void places(ProblemIndex lookup, Route route) {
    List<Location> depots = new ArrayList<>();
    List<Location> stops = new ArrayList<>();
    lookup.start(route).ifPresent(depots::add);
    lookup.end(route).ifPresent(depots::add);
    for (Visit visit : VisitKind.withoutBreaks(route)) {
      (VisitKind.of(visit) == VisitKind.STOP ? stops : depots).add(lookup.location(visit));
    }
    for (Spot depot : depots.stream().filter(Chart::isPlaced).map(this::spot).distinct().toList()) {
      taken.add(depot);
      add(
          "<rect x=\"%.1f\" y=\"%.1f\" width=\"14\" height=\"14\" stroke=\"#fff\"/>",
          depot.x - 7, depot.y - 7);
    }
    StringBuilder numbers = new StringBuilder();
    for (int i = 0; i < stops.size(); i++) {
      Spot stop = spot(stops.get(i));
      Spot label = stops.size() <= MOST_NUMBERS ? freeSpotNear(stop) : stop;
      add("<circle cx=\"%.1f\" cy=\"%.1f\" r=\"2\"/>", stop.x, stop.y);
      if (!label.equals(stop)) {
        add(
            "<path d=\"M%.1f %.1fL%.1f %.1f\" stroke=\"#000\" stroke-width=\"0.7\"/>",
            stop.x, stop.y, label.x, label.y);
      }
      if (stops.size() <= MOST_NUMBERS) {
        numbers.append(number(label, i + 1));
      }
    }
    svg.append(numbers);
  }

  private static String number(Spot at, int number) {
    return String.format(
        Locale.ROOT,
        "<circle cx=\"%1$.1f\" cy=\"%2$.1f\" r=\"%3$d\" fill=\"#fff\" stroke=\"#000\"/>"
            + "<text x=\"%1$.1f\" y=\"%2$.1f\" dy=\"4\" font-weight=\"bold\">%4$d</text>\n",
        at.x,
        at.y,
        RADIUS,
        number);
  }

  /** Takes the nearest spot, on rings around a stop, where a number hides no other. */
  private Spot freeSpotNear(Spot stop) {
    for (int ring = 0; ; ring++) {
      int spots = Math.max(1, 12 * ring);
      for (int i = 0; i < spots; i++) {
        double angle = 2 * Math.PI * i / spots;
        double reach = ring * (2.0 * RADIUS + 2);
        Spot spot = new Spot(stop.x + reach * Math.cos(angle), stop.y + reach * Math.sin(angle));
        if (isInFrame(spot)
            && taken.stream()
                .allMatch(other -> Math.hypot(other.x - spot.x, other.y - spot.y) > 2 * RADIUS)) {
          taken.add(spot);
          return spot;
        }
      }
      if (ring * RADIUS > WIDTH) {
        return stop;
      }
    }
  }

  private boolean isInFrame(Spot spot) {
    return Math.abs(spot.x - projection.width() / 2) < WIDTH / 2.0 - RADIUS
        && Math.abs(spot.y - projection.height() / 2) < height / 2.0 - RADIUS;
  }

  /** The longest bar that fits and stands for 1, 2 or 5 times a power of ten. */
  private void scaleBar(int y) {
    double pixelsPerMetre = projection.scale() / METRES_PER_DEGREE;
    double most = LONGEST_SCALE_BAR / pixelsPerMetre;
    double power = Math.pow(10, Math.floor(Math.log10(most)));
    double metres = power * (most >= 5 * power ? 5 : most >= 2 * power ? 2 : 1);
    double length = metres * pixelsPerMetre;
    add("<path d=\"M10 %dv4h%.1fv-4\" fill=\"none\" stroke=\"#000\"/>", y - 4, length);
    String label =
        metres >= 1000
            ? Decimals.rounded(metres / 1000, 0) + " km"
            : Decimals.rounded(metres, 0) + " m";
    add("<text x=\"%.1f\" y=\"%d\">%s</text>", length + 15, y, label);
  }

  private Spot spot(Location place) {
    return new Spot(projection.x(place), projection.y(place));
  }

  @FormatMethod
  private void add(String format, Object... values) {
    svg.append(String.format(Locale.ROOT, format, values)).append('\n');
  }
}
