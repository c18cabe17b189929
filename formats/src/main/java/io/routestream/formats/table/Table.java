package io.routestream.formats.table;

import io.routestream.formats.input.BadInput;
import io.routestream.formats.input.Decimals;
import io.routestream.formats.input.Printable;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * The cells of a sheet, below whichever row is its header, without the empty rows.
 *
 * @param separator what stands between the cells of a CSV file, and a comma for a workbook
 * @param header the columns' names
 * @param rows the rows below the header
 * @param notes what the user should know about how the cells were read
 */
public record Table(Origin origin, char separator, Row header, List<Row> rows, List<String> notes) {
  /** How far down the header may be, below a title and remarks. */
  static final int LAST_HEADER_ROW = 30;

  /** A row above the header with fewer cells is a title or a remark. */
  private static final int FEWEST_GROUPS = 3;

  /** Stands for a workbook's formula whose result was not saved. */
  static final String NO_RESULT = "#UNCALCULATED!";

  /** Such as #N/A, #DIV/0! and #NAME?, in any language. */
  private static final Pattern ERROR = Pattern.compile("#(?:N/?[A-Z]|[\\p{Lu}/0\u00a1]+[!?])");

  /**
   * A row's stripped cells.
   *
   * @param number the row's number in a workbook, or the line on which it begins
   * @param numeric the cells that a workbook holds as numbers, so that a point is a decimal point
   */
  public record Row(int number, List<String> cells, BitSet numeric) {
    private static final BitSet NONE = new BitSet(0);

    /** A row of text. */
    public Row(int number, List<String> cells) {
      this(number, cells, NONE);
    }

    /** A cell that holds numbers or times. */
    public String figures(int column) {
      return Decimals.narrow(cell(column));
    }

    /** Empty beyond the row's end, and for the column -1 that a failed search gives. */
    public String cell(int column) {
      return column >= 0 && column < cells.size() ? cells.get(column) : "";
    }
  }

  /** The first of the rows with the most names that the caller knows, if any has one. */
  static Optional<Row> header(List<Row> rows, ToIntFunction<List<String>> knownNames) {
    int best = -1;
    int most = 0;
    for (int i = 0; i < Math.min(rows.size(), LAST_HEADER_ROW); i++) {
      int known = knownNames.applyAsInt(rows.get(i).cells());
      if (known > most) {
        most = known;
        best = i;
      }
    }
    if (best > 0 && rows.get(best - 1).number() == rows.get(best).number() - 1) {
      Row completed = completed(rows.get(best), rows.get(best - 1));
      return Optional.of(
          knownNames.applyAsInt(completed.cells()) > most ? completed : rows.get(best));
    }
    return best < 0 ? Optional.empty() : Optional.of(rows.get(best));
  }

  /** Fills a header's gaps from a row of groups above it, and tells equal names apart by those. */
  private static Row completed(Row header, Row groups) {
    if (groups.cells().stream().filter(cell -> !cell.isEmpty()).count() < FEWEST_GROUPS) {
      return header;
    }
    Map<String, Long> counts =
        header.cells().stream().collect(Collectors.groupingBy(cell -> cell, Collectors.counting()));
    List<String> names = new ArrayList<>();
    String group = "";
    for (int column = 0;
        column < Math.max(header.cells().size(), groups.cells().size());
        column++) {
      String name = header.cell(column);
      group = groups.cell(column).isEmpty() ? group : groups.cell(column);
      if (name.isEmpty()) {
        names.add(groups.cell(column));
      } else {
        names.add(counts.getOrDefault(name, 0L) > 1 ? (group + " " + name).strip() : name);
      }
    }
    return new Row(header.number(), names);
  }

  /** The rows below a header, without its repetitions on later pages. */
  static List<Row> below(Row header, List<Row> rows) {
    return rows.stream()
        .filter(row -> row.number() > header.number() && !row.cells().equals(header.cells()))
        .toList();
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
    String stripped = cell.substring(start, end).replace("\r\n", "\n");
    return Normalizer.isNormalized(stripped, Normalizer.Form.NFC)
        ? stripped
        : Normalizer.normalize(stripped, Normalizer.Form.NFC);
  }

  private static boolean isBlank(char c) {
    return Character.isWhitespace(c) || Character.isSpaceChar(c) || c == 0x200b || c == 0xfeff;
  }

  /** Whether a cell shows that its formula gave no value. */
  public static boolean isError(String cell) {
    return cell.startsWith("#") && ERROR.matcher(cell).matches();
  }

  /** A column's name as the file has it. */
  public String name(int column) {
    return header.cell(column);
  }

  /** A column's name in quotation marks, or its position if it has no name. */
  public String label(int column) {
    return name(column).isEmpty() ? Integer.toString(column + 1) : Printable.quote(name(column));
  }

  /** A fault in a cell. The cause goes on from the cell's text. */
  public BadInput fault(Row row, int column, String cause) {
    String cell = row.cell(column);
    String place = " in column " + label(column) + " ";
    if (cell.equals(NO_RESULT)) {
      String remedy = "open the workbook in a spreadsheet program and save it again";
      return origin.fault(row.number(), "the formula" + place + "has no saved result; " + remedy);
    }
    return origin.fault(
        row.number(),
        (cell.isEmpty() ? "the cell" : Printable.quote(cell))
            + place
            + (isError(cell) ? "is the error of a formula; mend it in the sheet" : cause));
  }
}
