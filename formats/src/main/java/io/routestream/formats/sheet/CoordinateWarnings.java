package io.routestream.formats.sheet;

import io.routestream.formats.input.Printable;
import io.routestream.formats.sheet.columns.Columns;
import io.routestream.formats.sheet.columns.Role;
import io.routestream.formats.table.Table;
import io.routestream.v1.Location;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;

/** Looks for the marks of a failed geocoder and of mixed-up columns. */
record CoordinateWarnings(Columns columns, List<SheetStop> places) {
  /** A place beyond this is no part of the same day's work, unless the others are as far apart. */
  private static final double FAR_KM = 300;

  /** How many times farther than most places a stray one lies. */
  private static final double STRAY_FACTOR = 10;

  /** A day's stops lie within so many degrees, and plans on a plane seldom do. */
  private static final double SPREAD_OF_DEGREES = 5;

  private static final int MOST_SAMPLES = 50;
  private static final double KM_PER_DEGREE = 111.195;

  Optional<String> find() {
    List<Location> all = places.stream().map(place -> place.stop().getLocation()).toList();
    if (all.size() < 2) {
      return Optional.empty();
    }
    if (all.stream().allMatch(Location::hasX)) {
      return looksLikeDegrees(all);
    }
    return all.stream().allMatch(Location::hasLat) ? strays(all) : Optional.empty();
  }

  private Optional<String> looksLikeDegrees(List<Location> all) {
    DoubleSummaryStatistics x = all.stream().mapToDouble(Location::getX).summaryStatistics();
    DoubleSummaryStatistics y = all.stream().mapToDouble(Location::getY).summaryStatistics();
    double spread = Math.max(x.getMax() - x.getMin(), y.getMax() - y.getMin());
    double farX = Math.max(x.getMax(), -x.getMin());
    double farY = Math.max(y.getMax(), -y.getMin());
    if (spread > SPREAD_OF_DEGREES
        || Math.max(farX, farY) < 2 * spread + 1
        || Math.max(farX, farY) > 180
        || Math.min(farX, farY) > 90
        || all.stream().allMatch(place -> place.getX() % 1 == 0 && place.getY() % 1 == 0)) {
      return Optional.empty();
    }
    String lng = columns.table().name(columns.one(farY > 90 ? Role.Y : Role.X));
    String lat = columns.table().name(columns.one(farY > 90 ? Role.X : Role.Y));
    return Optional.of(
        "%s and %s look like degrees, but are read as points on a plane. If they are longitude and latitude, give %s %s."
            .formatted(lng, lat, columns.choice("lng", lng), columns.choice("lat", lat)));
  }

  private Optional<String> strays(List<Location> all) {
    List<Location> samples =
        all.stream().filter(place -> !isZero(place)).limit(MOST_SAMPLES).toList();
    Location centre =
        samples.stream()
            .max(
                Comparator.comparingLong(
                    place ->
                        samples.stream()
                            .filter(other -> km(place, other.getLat(), other.getLng()) < FAR_KM)
                            .count()))
            .orElse(all.get(0));
    double[] distances =
        samples.stream()
            .mapToDouble(place -> km(centre, place.getLat(), place.getLng()))
            .sorted()
            .toArray();
    double usual = distances.length == 0 ? 0 : distances[(distances.length - 1) / 2];
    double far = Math.max(FAR_KM, STRAY_FACTOR * usual);
    List<String> strays = new ArrayList<>();
    for (SheetStop place : places) {
      Location at = place.stop().getLocation();
      if (km(centre, at.getLat(), at.getLng()) > (isZero(at) ? FAR_KM : far)) {
        strays.add(name(place) + " " + cause(at, centre));
      }
    }
    return strays.isEmpty()
        ? Optional.empty()
        : Optional.of("Some places lie far from the others: " + Notices.some(strays, "; ") + ".");
  }

  private String name(SheetStop place) {
    Table table = columns.table();
    String id = Printable.quote(place.stop().getId());
    return place.row().equals(table.header())
        ? "the depot"
        : table.origin().row(place.row().number()) + " (" + id + ")";
  }

  private static String cause(Location at, Location centre) {
    if (isZero(at)) {
      return "is at 0, 0, which is what a failed geocoder gives";
    }
    if (km(centre, at.getLng(), at.getLat()) < FAR_KM) {
      return "seems to have its latitude and longitude swapped";
    }
    if (Math.min(km(centre, -at.getLat(), at.getLng()), km(centre, at.getLat(), -at.getLng()))
        < FAR_KM) {
      return "seems to have a wrong sign";
    }
    return "is about %d km away, so its address may have been found in another town"
        .formatted(Math.round(km(centre, at.getLat(), at.getLng()) / 100) * 100);
  }

  private static boolean isZero(Location at) {
    return at.getLat() == 0 && at.getLng() == 0;
  }

  /** Roughly, which is enough to tell near from far. */
  private static double km(Location from, double lat, double lng) {
    double east =
        Math.IEEEremainder(lng - from.getLng(), 360)
            * Math.cos(Math.toRadians((lat + from.getLat()) / 2));
    return KM_PER_DEGREE * Math.hypot(east, lat - from.getLat());
  }
}
