package io.routestream.formats.map;

import io.routestream.v1.Location;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** Fits places into a frame, north up and without stretching. */
final class Projection {
  private final Chart chart;
  private final double firstEast;
  private final DoubleSummaryStatistics easts = new DoubleSummaryStatistics();
  private final DoubleSummaryStatistics norths = new DoubleSummaryStatistics();
  private final double eastScale;
  private final double northScale;

  /** The frame is a square of the given side, of which the places may fill only a strip. */
  Projection(Chart chart, List<Location> places, double side) {
    this.chart = chart;
    firstEast = places.isEmpty() ? 0 : chart.point(places.get(0)).east();
    for (Location place : places) {
      easts.accept(east(place));
      norths.accept(chart.point(place).north());
    }
    // Meridians draw together towards the poles.
    double narrowing = chart.isInDegrees() ? Math.cos(Math.toRadians(norths.getAverage())) : 1;
    double span = Math.max(span(easts) * narrowing, span(norths));
    northScale = span > 0 ? side / span : 0;
    eastScale = northScale * narrowing;
  }

  /** The places at the largest scale at which they fit a frame of any shape. */
  static Projection within(Chart chart, List<Location> places, double width, double height) {
    Projection unit = new Projection(chart, places, 1);
    return new Projection(chart, places, Math.min(width / unit.width(), height / unit.height()));
  }

  /** The length of one unit or degree northward. It is 0 if all places are one. */
  double scale() {
    return northScale;
  }

  double width() {
    return span(easts) * eastScale;
  }

  double height() {
    return span(norths) * northScale;
  }

  double x(Location place) {
    return (east(place) - easts.getMin()) * eastScale;
  }

  double y(Location place) {
    return (norths.getMax() - chart.point(place).north()) * northScale;
  }

  /** A place as SVG writes a point. */
  String at(Location place) {
    return String.format(Locale.ROOT, "%.1f,%.1f", x(place), y(place));
  }

  /** Places as SVG writes the points of a line. */
  String points(List<Location> places) {
    return places.stream().map(this::at).collect(Collectors.joining(" "));
  }

  /** Longitudes count from the first place, so that the date line does not split a picture. */
  private double east(Location place) {
    double east = chart.point(place).east();
    return chart.isInDegrees() ? Math.IEEEremainder(east - firstEast, 360) : east;
  }

  private static double span(DoubleSummaryStatistics values) {
    return values.getCount() == 0 ? 0 : values.getMax() - values.getMin();
  }
}
