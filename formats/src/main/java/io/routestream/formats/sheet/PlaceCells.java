package io.routestream.formats.sheet;

import io.routestream.formats.sheet.columns.Column;
import io.routestream.formats.sheet.columns.Columns;
import io.routestream.formats.sheet.columns.Role;
import io.routestream.formats.sheet.notation.CoordinateText;
import io.routestream.formats.table.Table;
import io.routestream.v1.Location;
import java.util.List;

/** Reads a row's place from whichever columns give it: degrees in two cells or one, or x and y. */
final class PlaceCells {
  private final Table table;
  private final NumberCells numbers;
  private final int pair;
  private final boolean longitudeFirst;
  private final boolean planar;

  /** The latitude and the longitude, or x and y. */
  private final int first;

  private final int second;

  private PlaceCells(
      Columns columns,
      NumberCells numbers,
      List<Column> pairs,
      List<Role> degrees,
      List<Role> plane) {
    this.numbers = numbers;
    table = columns.table();
    pair = pairs.isEmpty() ? -1 : pairs.get(0).index();
    longitudeFirst =
        pairs.stream()
            .anyMatch(
                column ->
                    column.is(Role.LNGLAT)
                        || (column.isGuessed() && column.phrase().hasLongitudeFirst()));
    planar = pair < 0 && !degrees.stream().allMatch(columns::has);
    List<Role> axes = planar ? plane : degrees;
    boolean isWhole = !axes.isEmpty() && axes.stream().allMatch(columns::has);
    first = isWhole ? columns.one(axes.get(0)) : -1;
    second = isWhole ? columns.one(axes.get(1)) : -1;
  }

  /** Where an order is served, or where a vehicle starts. */
  static PlaceCells main(Columns columns, NumberCells numbers) {
    return new PlaceCells(
        columns,
        numbers,
        columns.all(Role.LATLNG, Role.LNGLAT),
        List.of(Role.LAT, Role.LNG),
        List.of(Role.X, Role.Y));
  }

  /** Where an order is picked up. */
  static PlaceCells pickup(Columns columns, NumberCells numbers) {
    return new PlaceCells(
        columns,
        numbers,
        columns.all(Role.PICKUP_LATLNG),
        List.of(Role.PICKUP_LAT, Role.PICKUP_LNG),
        List.of(Role.PICKUP_X, Role.PICKUP_Y));
  }

  /** Where a vehicle ends. */
  static PlaceCells end(Columns columns, NumberCells numbers) {
    return new PlaceCells(
        columns, numbers, List.of(), List.of(Role.END_LAT, Role.END_LNG), List.of());
  }

  static boolean hasDegrees(Columns columns) {
    return columns.has(Role.LATLNG, Role.LNGLAT, Role.PICKUP_LATLNG)
        || (columns.has(Role.LAT) && columns.has(Role.LNG))
        || (columns.has(Role.PICKUP_LAT) && columns.has(Role.PICKUP_LNG));
  }

  static boolean hasAny(Columns columns) {
    return hasDegrees(columns) || (columns.has(Role.X) && columns.has(Role.Y));
  }

  boolean exists() {
    return pair >= 0 || first >= 0;
  }

  boolean isFilled(Table.Row row) {
    return !(row.cell(pair).isEmpty() && row.cell(first).isEmpty() && row.cell(second).isEmpty());
  }

  /** A place without coordinates if the sheet has no such columns. */
  Location read(Table.Row row) {
    if (pair >= 0) {
      List<Double> both = CoordinateText.pair(row.figures(pair), longitudeFirst);
      if (both.isEmpty()) {
        String example =
            longitudeFirst
                ? "a longitude and a latitude, such as 13.40, 52.52"
                : "a latitude and a longitude, such as 52.52, 13.40";
        throw table.fault(row, pair, "is not " + example);
      }
      return checked(row, pair, both.get(0), pair, both.get(1));
    }
    if (first < 0) {
      return Location.getDefaultInstance();
    }
    return planar
        ? CoordinateText.location(numbers.read(row, first), numbers.read(row, second), true)
        : checked(row, first, degrees(row, first), second, degrees(row, second));
  }

  private double degrees(Table.Row row, int column) {
    double degrees = CoordinateText.degrees(row.figures(column));
    return Double.isNaN(degrees) ? numbers.read(row, column) : degrees;
  }

  private Location checked(Table.Row row, int latColumn, double lat, int lngColumn, double lng) {
    if (Math.abs(lat) > 90) {
      String hint =
          Math.abs(lat) <= 180 && Math.abs(lng) <= 90
              ? "; latitude and longitude may be swapped"
              : "";
      throw table.fault(row, latColumn, "is not between -90 and 90 degrees" + hint);
    }
    if (Math.abs(lng) > 180) {
      throw table.fault(row, lngColumn, "is not between -180 and 180 degrees");
    }
    return CoordinateText.location(lat, lng, false);
  }
}
