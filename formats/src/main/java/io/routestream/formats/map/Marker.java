package io.routestream.formats.map;

import io.routestream.formats.model.ProblemIndex;
import io.routestream.formats.model.VisitKind;
import io.routestream.v1.Visit;
import java.util.Locale;
import java.util.Optional;

/** The SVG shapes that tell the ends of shipments, and breaks, from the dots of other stops. */
enum Marker {
  PICKUP("M0 -1.5L1.4 1H-1.4z", ""),
  DELIVERY("M0 1.5L1.4 -1H-1.4z", ""),
  BREAK("M0 -1.6L1.6 0L0 1.6L-1.6 0z", " fill=\"none\"");

  private final String outline;
  private final String paint;

  Marker(String outline, String paint) {
    this.outline = outline;
    this.paint = paint;
  }

  /** Empty for a plain stop and for a reload. */
  static Optional<Marker> of(ProblemIndex lookup, Visit visit) {
    if (VisitKind.of(visit) == VisitKind.BREAK) {
      return Optional.of(BREAK);
    }
    String id = visit.getStopId();
    return lookup.shipment(id).map(pair -> lookup.isPickup(id) ? PICKUP : DELIVERY);
  }

  /** The element, in the colour of its group. The title must already be escaped. */
  String at(double x, double y, double radius, String title) {
    return String.format(
        Locale.ROOT,
        "<path d=\"%s\" transform=\"translate(%.1f %.1f) scale(%.1f)\" stroke-width=\"0.45\"%s>"
            + "<title>%s</title></path>",
        outline,
        x,
        y,
        radius,
        paint,
        title);
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
