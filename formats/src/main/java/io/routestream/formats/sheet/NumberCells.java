package io.routestream.formats.sheet;

import io.routestream.formats.input.Decimals;
import io.routestream.formats.input.Setting;
import io.routestream.formats.sheet.columns.CellKind;
import io.routestream.formats.sheet.columns.Column;
import io.routestream.formats.sheet.columns.Columns;
import io.routestream.formats.sheet.columns.Role;
import io.routestream.formats.sheet.notation.Phrase;
import io.routestream.formats.sheet.notation.Term;
import io.routestream.formats.sheet.notation.Unit;
import io.routestream.formats.table.Table;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads numbers with either decimal mark and with grouped digits. Most numbers show their mark by
 * themselves; 1,234 and 1.234 take it from their column, else from the sheet, or are refused.
 */
final class NumberCells {
  private static final char UNKNOWN = '?';
  private static final Pattern AMBIGUOUS = Pattern.compile("[-+]?[1-9]\\d{0,2}[.,]\\d{3}");
  private static final Pattern GROUPED =
      Pattern.compile(
          "([-+]?[1-9]\\d{0,2}([.,'\u2019\\h])\\d{3}(?:\\2\\d{3}){0,5})((?!\\2)[.,]\\d+)?");

  /** An amount with its unit, such as 85 kg or 2m3. */
  private static final Pattern MEASURE =
      Pattern.compile("(.*?\\d)\\h*+((?:m|ft)[3\u00b3]|[\\p{L}/]++\\.?)");

  private static final Pattern CURRENCY =
      Pattern.compile("^[\\p{Sc}\\p{Lu}]{1,4}\\h?|\\h?[\\p{Sc}\\p{L}/]{1,8}$");
  private static final Set<CellKind> NUMERIC =
      EnumSet.of(
          CellKind.NUMBER,
          CellKind.DEGREES,
          CellKind.AMOUNT,
          CellKind.MONEY,
          CellKind.DURATION,
          CellKind.TIME);

  private final Table table;
  private final List<Integer> degrees;
  private final List<Integer> money;
  private final Map<Integer, Character> marks = new HashMap<>();
  private final Set<Integer> measured = new HashSet<>();
  private final char sheetMark;

  NumberCells(Columns columns, @Nullable Character stated) {
    table = columns.table();
    degrees = indexes(columns, EnumSet.of(CellKind.DEGREES));
    indexes(columns, EnumSet.of(CellKind.AMOUNT)).stream()
        .filter(this::hasOneUnit)
        .forEach(measured::add);
    money = indexes(columns, EnumSet.of(CellKind.MONEY));
    Set<Character> inSheet = new HashSet<>();
    for (int column : indexes(columns, NUMERIC)) {
      Set<Character> shown = new HashSet<>();
      table.rows().stream()
          .filter(row -> !row.numeric().get(column))
          .forEach(row -> shown.add(shownMark(bare(row, column))));
      shown.remove(UNKNOWN);
      if (stated == null && shown.size() == 1) {
        marks.put(column, shown.iterator().next());
      }
      // Degrees are often pasted with points into a sheet that otherwise has commas.
      if (degrees.contains(column) && table.separator() == ';') {
        shown.remove('.');
      }
      inSheet.addAll(shown);
    }
    sheetMark = stated != null ? stated : inSheet.size() == 1 ? inSheet.iterator().next() : UNKNOWN;
  }

  private static List<Integer> indexes(Columns columns, Set<CellKind> contents) {
    return columns.all().stream()
        .filter(column -> column.role().map(Role::content).filter(contents::contains).isPresent())
        .map(Column::index)
        .toList();
  }

  /** The unit of one of some measures that a column's cells name, or else its heading. */
  static Optional<Unit> unit(Column column, Term... measures) {
    return column.samples().stream()
        .map(cell -> unit(cell))
        .filter(unit -> !unit.isEmpty())
        .findFirst()
        .flatMap(unit -> Unit.in(Phrase.of(unit), measures))
        .or(() -> Unit.in(column.phrase(), measures));
  }

  /** The unit that follows the number in a cell, or nothing. */
  private static String unit(String cell) {
    Matcher measure = MEASURE.matcher(cell);
    return measure.matches() ? measure.group(2).toLowerCase(Locale.ROOT) : "";
  }

  /** Amounts in several units, or only some with a unit, could not be added up. */
  private boolean hasOneUnit(int column) {
    List<String> units =
        table.rows().stream()
            .map(row -> row.figures(column))
            .filter(cell -> !isBlank(cell) && !cell.equals("0"))
            .map(cell -> unit(cell))
            .distinct()
            .limit(2)
            .toList();
    return units.size() == 1 && !units.contains("");
  }

  /** A cell without the unit that its whole column has. */
  private String bare(Table.Row row, int column) {
    if (money.contains(column)) {
      return CURRENCY.matcher(row.figures(column)).replaceAll("");
    }
    if (!measured.contains(column)) {
      return row.figures(column);
    }
    Matcher measure = MEASURE.matcher(row.figures(column));
    return measure.matches() ? measure.group(1) : row.figures(column);
  }

  /** The decimal mark that a cell leaves no doubt about. */
  private static char shownMark(String cell) {
    int last = Math.max(cell.lastIndexOf('.'), cell.lastIndexOf(','));
    if (last < 0 || cell.contains(":") || AMBIGUOUS.matcher(cell).matches()) {
      return UNKNOWN;
    }
    char mark = cell.charAt(last);
    return cell.indexOf(mark) == last ? mark : mark == '.' ? ',' : '.';
  }

  /** The mark for a table that the same spreadsheet program is to open. */
  char markForWriting() {
    return table.separator() == ';' && sheetMark != '.' ? ',' : '.';
  }

  /** A cell's number. */
  double read(Table.Row row, int column) {
    return read(row, column, bare(row, column));
  }

  /** A number that is all or part of a cell. */
  double read(Table.Row row, int column, String text) {
    if (row.numeric().get(column) && !Double.isNaN(Decimals.parse(text))) {
      return Decimals.parse(text);
    }
    String number = text.replace('\u2212', '-').replace("\u00b0", "");
    Matcher grouped = GROUPED.matcher(number);
    if (grouped.matches() && !isDecimal(row, column, number)) {
      number = grouped.group(1).replace(grouped.group(2), "") + number.substring(grouped.end(1));
    }
    double value = Decimals.parse(number.replace(',', '.'));
    if (Double.isNaN(value)) {
      String hint = MEASURE.matcher(text).matches() ? "; put its unit in the heading" : "";
      throw table.fault(row, column, text.isEmpty() ? "is empty" : "is not a number" + hint);
    }
    return value;
  }

  /** A cell's number, which may not be negative. An empty cell or a dash is 0. */
  double amount(Table.Row row, int column) {
    double value = isBlank(row.cell(column)) ? 0 : read(row, column);
    if (value < 0) {
      throw table.fault(row, column, "is negative");
    }
    return value;
  }

  /** Whether a cell gives no number. */
  static boolean isBlank(String cell) {
    return cell.isEmpty() || cell.equals("-") || cell.equals("\u2013");
  }

  /** Whether a number that could have grouped digits has three decimals instead. */
  private boolean isDecimal(Table.Row row, int column, String number) {
    if (!AMBIGUOUS.matcher(number).matches()) {
      return false;
    }
    char own = number.contains(",") ? ',' : '.';
    char mark = marks.getOrDefault(column, sheetMark);
    if (degrees.contains(column) || (mark == UNKNOWN && own == '.' && table.separator() == ',')) {
      return true;
    }
    if (mark == UNKNOWN) {
      throw table.fault(
          row,
          column,
          "may have decimals or thousands; say which with "
              + table.origin().wording().given(Setting.DECIMAL_MARK, "point|comma"));
    }
    return mark == own;
  }
}
