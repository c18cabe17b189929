package io.routestream.formats.runsheet;

import java.util.List;
import java.util.stream.Stream;

/** The columns that a driver sees, in their order. */
enum DriverColumn {
  CUSTOMER("Customer"),
  ADDRESS("Address"),
  WINDOW("Window"),
  ARRIVAL("Arrival"),
  UNLOAD("Unload"),
  LOAD("Load"),
  NOTES("Notes"),
  KILOMETRES("km"),
  /** For a problem whose distances have no known unit. */
  DISTANCE("Distance"),
  ID("ID");

  private final String heading;

  DriverColumn(String heading) {
    this.heading = heading;
  }

  String heading() {
    return heading;
  }

  /** The columns for which any of the rows has a text, and always the first and the last. */
  static List<DriverColumn> usedBy(List<DriverRow> rows) {
    return Stream.of(values())
        .filter(
            column ->
                column == CUSTOMER
                    || column == ID
                    || rows.stream().anyMatch(row -> row.texts().containsKey(column)))
        .toList();
  }
}
