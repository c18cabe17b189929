package io.routestream.formats.runsheet;

import io.routestream.formats.input.BadInput;
import io.routestream.formats.input.Decimals;
import io.routestream.formats.input.Times;
import io.routestream.formats.sheet.notation.Vocabulary;
import io.routestream.formats.table.Table;
import io.routestream.formats.table.TextCells;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.List;

/**
 * The cells of a run sheet, by the keys of their headings. Of two like headings, the first counts.
 */
record RunSheetCells(Table table, List<String> keys) {
  static RunSheetCells of(Table table) {
    return new RunSheetCells(table, keys(table.header().cells()));
  }

  static List<String> keys(List<String> headings) {
    return headings.stream().map(heading -> Vocabulary.key(heading)).toList();
  }

  boolean has(String column) {
    return keys.contains(column);
  }

  /** Empty if there is no such column. Only text that began as CSV is guarded. */
  String text(Table.Row row, String column) {
    String cell = row.cell(keys.indexOf(column));
    return has("sheetvehicle") ? cell : TextCells.unguard(cell);
  }

  /**
   * 0 where the sheet gives none, and NaN for what is no time. A time with a date is in Unix
   * seconds.
   */
  double time(Table.Row row, String column) {
    String cell = row.figures(keys.indexOf(column));
    double seconds = Times.seconds(cell);
    double time = Double.isNaN(seconds) ? Decimals.parse(cell.replace(',', '.')) : seconds;
    return Double.isNaN(time) ? unixTime(cell) : time;
  }

  /** The same, with 0 for what is no time, in a column that the server can do without. */
  double optionalTime(Table.Row row, String column) {
    double time = time(row, column);
    return Double.isNaN(time) ? 0 : time;
  }

  /** NaN for what is no number. */
  double number(Table.Row row, String column) {
    return Decimals.parse(row.figures(keys.indexOf(column)).replace(',', '.'));
  }

  /** What is on board on leaving. On a driver's sheet, Load is what is loaded at that place. */
  List<Double> load(Table.Row row) {
    String heading = has("sheetvehicle") ? "onboard" : "load";
    List<Double> load = new ArrayList<>();
    double amount = number(row, heading);
    while (!Double.isNaN(amount)) {
      load.add(amount);
      amount = number(row, heading + (load.size() + 1));
    }
    return load;
  }

  private static double unixTime(String cell) {
    try {
      String moment = cell.contains(" ") ? cell.replace(' ', 'T') : cell + "T00:00";
      return cell.isEmpty()
          ? 0
          : (double) LocalDateTime.parse(moment).toEpochSecond(ZoneOffset.UTC);
    } catch (DateTimeParseException e) {
      return Double.NaN;
    }
  }

  BadInput fault(Table.Row row, String column, String cause) {
    return table.fault(row, keys.indexOf(column), cause);
  }
}
