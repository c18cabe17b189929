package io.routestream.formats.runsheet;

import java.util.EnumMap;
import java.util.Map;

/**
 * One row of a driver's sheet.
 *
 * @param type as in the CSV run sheet
 * @param number the stop's place among its route's stops, from 1, and 0 for any other row
 * @param texts what the columns show, without the empty ones; a text may have several lines
 * @param arrival NaN for a stop on no route, as are the departure and the distance
 * @param distance driven so far, in the unit that is shown
 */
record DriverRow(
    String type,
    int number,
    Map<DriverColumn, String> texts,
    double arrival,
    double departure,
    double distance) {
  DriverRow {
    texts = new EnumMap<>(texts);
    texts.values().removeIf(String::isEmpty);
  }

  /** An estimate of the lines that the longest text takes in a column of so many letters. */
  int lines(int width) {
    return texts.values().stream()
        .mapToInt(text -> text.lines().mapToInt(line -> 1 + line.length() / width).sum())
        .max()
        .orElse(1);
  }

  String text(DriverColumn column) {
    return texts.getOrDefault(column, "");
  }
}
