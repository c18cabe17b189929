package io.routestream.formats.sheet;

import io.routestream.formats.input.BadInput;
import io.routestream.formats.input.Decimals;
import io.routestream.formats.input.Printable;
import io.routestream.formats.input.Source;
import io.routestream.formats.input.Times;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/**
 * The cells of a CSV file, below whichever row is its header, without the empty rows.
 *
 * @param source the file
 * @param separator what stands between cells
 * @param header the columns' names
 * @param rows the rows below the header
 */
public record Table(Source source, char separator, Row header, List<Row> rows) {
  private static final List<Character> SEPARATORS = List.of(',', ';', '\t', '|');

  /** How far down the header may be, below a title and remarks. */
  private static final int LAST_HEADER_ROW = 30;

  /** A row's stripped cells, and the line on which it begins. */
  public record Row(int line, List<String> cells) {
    /** A cell that holds numbers or times. */
    String figures(int column) {
      return Decimals.narrow(cell(column));
    }

    /** Empty beyond the row's end, and for the column -1 that a failed search gives. */
    public String cell(int column) {
      return column >= 0 && column < cells.size() ? cells.get(column) : "";
    }
  }

  /** Takes the separator and the row that give the most names that the caller knows, if any do. */
  public static Optional<Table> find(Source source, Function<List<String>, Integer> knownNames) {
    Table best = null;
    int most = 0;
    for (char separator : SEPARATORS) {
      for (Row row : read(source, separator, LAST_HEADER_ROW, false)) {
        int known = knownNames.apply(row.cells());
        if (known > most) {
          most = known;
          best = new Table(source, separator, row, List.of());
        }
      }
    }
    return Optional.ofNullable(best).map(Table::withRows);
  }

  private Table withRows() {
    List<Row> below = new ArrayList<>();
    for (Row row : read(source, separator, Integer.MAX_VALUE, true)) {
      if (row.line() <= header.line() || row.cells().equals(header.cells())) {
        continue;
      }
      for (int column = header.cells().size(); column < row.cells().size(); column++) {
        if (!row.cell(column).isEmpty()) {
          throw source.fault(
              row.line(),
              "this row has more cells than the header; put quotation marks around a cell that holds "
                  + Printable.quote(String.valueOf(separator)));
        }
      }
      below.add(row);
    }
    Row names = !below.isEmpty() && holdsUnits(below.get(0)) ? withUnits(below.remove(0)) : header;
    return new Table(source, separator, names, below);
  }

  /** Some sheets give their units in a second row of the header. */
  private static boolean holdsUnits(Row row) {
    List<String> words = row.cells().stream().map(Table::unit).filter(w -> !w.isEmpty()).toList();
    return !words.isEmpty() && words.stream().allMatch(Heading::isUnit);
  }

  /** The header with the units of time, which alone change how cells are read. */
  private Row withUnits(Row units) {
    List<String> names = new ArrayList<>(header.cells());
    for (int column = 0; column < names.size(); column++) {
      String unit = unit(units.cell(column));
      if (Times.unit(unit) > 0 && Heading.of(name(column)).timeUnit() == 0) {
        names.set(column, name(column) + " (" + unit + ")");
      }
    }
    return new Row(header.line(), names);
  }

  private static String unit(String cell) {
    return cell.replaceAll("[-()\\[\\]]", "").toLowerCase(Locale.ROOT);
  }

  /** While the separator is a guess, a fault only ends the rows. */
  private static List<Row> read(Source source, char separator, int most, boolean certain) {
    CSVFormat format =
        CSVFormat.RFC4180
            .builder()
            .setDelimiter(separator)
            .setTrailingData(true)
            .setIgnoreSurroundingSpaces(true)
            .get();
    List<Row> rows = new ArrayList<>();
    int line = 1;
    try (CSVParser parser = CSVParser.parse(source.text(), format)) {
      for (CSVRecord record : parser) {
        List<String> cells = record.stream().map(Table::tidy).toList();
        if (cells.stream().anyMatch(cell -> !cell.isEmpty())) {
          rows.add(new Row(line, cells));
        }
        if (rows.size() == most) {
          break;
        }
        line = (int) parser.getCurrentLineNumber() + 1;
      }
    } catch (IOException | UncheckedIOException e) {
      if (certain) {
        throw source.fault(line, "a quotation mark opens a cell here, and none closes it");
      }
    }
    return rows;
  }

  /** Strips a cell, of pasted no-break spaces too, and joins accents to their letters. */
  public static String tidy(String cell) {
    int start = 0;
    int end = cell.length();
    while (start < end && isBlank(cell.charAt(start))) {
      start++;
    }
    while (start < end && isBlank(cell.charAt(end - 1))) {
      end--;
    }
    return Normalizer.normalize(
        cell.substring(start, end).replace("\r\n", "\n"), Normalizer.Form.NFC);
  }

  private static boolean isBlank(char c) {
    return Character.isWhitespace(c) || Character.isSpaceChar(c) || c == 0x200b || c == 0xfeff;
  }

  /** A column's name as the file has it. */
  String name(int column) {
    return header.cell(column);
  }

  /** A fault in a cell. The cause goes on from the cell's text. */
  public BadInput fault(Row row, int column, String cause) {
    String cell = row.cell(column).isEmpty() ? "the cell" : Printable.quote(row.cell(column));
    return source.fault(
        row.line(), cell + " in column " + Printable.quote(name(column)) + " " + cause);
  }
}
