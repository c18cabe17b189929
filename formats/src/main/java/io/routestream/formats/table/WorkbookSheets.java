package io.routestream.formats.table;

import io.routestream.formats.input.BadInput;
import io.routestream.formats.input.NamedBytes;
import io.routestream.formats.input.Printable;
import io.routestream.formats.input.Wording;
import io.routestream.formats.table.Table.Row;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.ToIntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellAddress;
import org.dhatim.fastexcel.reader.CellRangeAddress;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** The sheets of an .xlsx workbook, with every cell as the text that a CSV file would have. */
final class WorkbookSheets implements Spreadsheet {
  /** Counting from here is right from March 1900 on, since Excel has a 29 February 1900. */
  private static final LocalDate DAY_ZERO = LocalDate.of(1899, 12, 30);

  private static final LocalDate DAY_ZERO_1904 = LocalDate.of(1904, 1, 1);

  /** A small archive can state many more of both, by empty columns and by shared strings. */
  private static final long MOST_CELLS = 10_000_000;

  private static final long MOST_CHARACTERS = 200_000_000;
  private static final int MOST_SHEETS = 9000;

  /** How the format writes a character that XML forbids or would change. */
  private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

  private record Cells(String sheet, List<Row> rows, List<String> notes) {}

  private final WorkbookArchive archive;
  private final WorkbookSurvey survey;
  private final Wording wording;
  private final List<Cells> visible = new ArrayList<>();
  private final List<String> hidden = new ArrayList<>();
  private final Map<@Nullable Integer, NumberFormat> formats = new HashMap<>();
  private long cellCount;
  private long characters;

  WorkbookSheets(NamedBytes file, Wording wording) {
    this.wording = wording;
    archive = new WorkbookArchive(file);
    survey = archive.survey();
    ReadingOptions options = new ReadingOptions(survey.hasStyles(), false);
    try (ReadableWorkbook book =
        new ReadableWorkbook(new ByteArrayInputStream(file.bytes()), options)) {
      List<Sheet> sheets = book.getSheets().toList();
      if (sheets.size() > MOST_SHEETS) {
        throw archive.fault("the workbook has more than the limit of " + MOST_SHEETS + " sheets");
      }
      // Sheets that share a part would have it read many times.
      if (!survey.areDistinct(sheets)) {
        throw archive.damaged();
      }
      for (Sheet sheet : sheets) {
        if (sheet.getVisibility() == SheetVisibility.VISIBLE) {
          visible.add(read(sheet));
        } else {
          hidden.add(sheet.getName());
        }
      }
    } catch (BadInput fault) {
      throw fault;
    } catch (IOException | RuntimeException e) {
      throw archive.damaged();
    }
  }

  @Override
  public String name() {
    return archive.file().name();
  }

  @Override
  public List<String> hiddenSheets() {
    return hidden;
  }

  @Override
  public List<Table> tables(ToIntFunction<List<String>> knownNames) {
    return visible.stream()
        .flatMap(
            cells -> Table.header(cells.rows(), knownNames).map(row -> table(cells, row)).stream())
        .toList();
  }

  private Table table(Cells cells, Row header) {
    Origin origin = new Origin(name(), cells.sheet(), wording);
    return new Table(origin, ',', header, Table.below(header, cells.rows()), cells.notes());
  }

  private Cells read(Sheet sheet) throws IOException {
    WorkbookSurvey.Omissions omissions = survey.omissions(sheet.getId());
    NavigableMap<Integer, Row> rows = new TreeMap<>();
    int hiddenRows = 0;
    try (Stream<org.dhatim.fastexcel.reader.Row> stream = sheet.openStream()) {
      for (var iterator = stream.iterator(); iterator.hasNext(); ) {
        var stored = iterator.next();
        Row row = row(stored, omissions);
        if (!row.cells().isEmpty()) {
          if (rows.put(row.number(), row) != null) {
            throw archive.damaged();
          }
          hiddenRows += stored.isHidden() ? 1 : 0;
        }
      }
    }
    List<String> notes = new ArrayList<>();
    String name = Printable.quote(sheet.getName());
    if (hiddenRows > 0) {
      notes.add(
          "The sheet %s has %s, read like the others."
              .formatted(name, Printable.count(hiddenRows, "hidden row")));
    }
    if (omissions.merged().stream().filter(range -> fillDown(range, rows)).count() > 0) {
      notes.add("In the sheet " + name + ", a cell that spans rows counts for each of them.");
    }
    return new Cells(sheet.getName(), List.copyOf(rows.values()), notes);
  }

  private Row row(org.dhatim.fastexcel.reader.Row stored, WorkbookSurvey.Omissions omissions) {
    List<String> cells = new ArrayList<>(Math.min(stored.getPhysicalCellCount(), 64));
    BitSet numeric = new BitSet();
    int number = stored.getRowNum();
    for (Cell cell : stored) {
      if (cell != null) {
        CellAddress address = cell.getAddress();
        String text = omissions.uncalculated().contains(address) ? Table.NO_RESULT : text(cell);
        if (!text.isEmpty()) {
          set(cells, address.getColumn(), text);
          numeric.set(address.getColumn(), cell.getValue() instanceof BigDecimal);
          // For a row that states no number, the library's own count begins at 0.
          number = Math.max(number, address.getRow() + 1);
        }
      }
    }
    return new Row(number, cells, numeric);
  }

  private String text(Cell cell) {
    if (cell.getValue() instanceof BigDecimal number) {
      return formats
          .computeIfAbsent(
              cell.getDataFormatId(), id -> NumberFormat.of(id, cell.getDataFormatString()))
          .text(number, cell.getRawValue(), survey.countsFrom1904() ? DAY_ZERO_1904 : DAY_ZERO);
    }
    String text = cell.getText();
    characters += text.length();
    if (text.contains("_x")) {
      text =
          ESCAPE
              .matcher(text)
              .replaceAll(
                  code ->
                      Matcher.quoteReplacement(
                          Character.toString(Integer.parseInt(code.group(1), 16))));
    }
    checkSize();
    return Table.tidy(text);
  }

  /** Only the first row of a merged cell holds its text, though it is meant for all of them. */
  private boolean fillDown(CellRangeAddress range, NavigableMap<Integer, Row> rows) {
    Row first = rows.get(range.getFirstRow() + 1);
    int column = range.getFirstColumn();
    if (first == null || first.cell(column).isEmpty()) {
      return false;
    }
    boolean filled = false;
    for (Row row : rows.subMap(first.number(), false, range.getLastRow() + 1, true).values()) {
      cellCount++;
      characters += first.cell(column).length();
      set(row.cells(), column, first.cell(column));
      row.numeric().set(column, first.numeric().get(column));
      filled = true;
    }
    return filled;
  }

  private void set(List<String> cells, int column, String text) {
    cellCount += Math.max(0, column + 1 - cells.size());
    checkSize();
    while (cells.size() <= column) {
      cells.add("");
    }
    cells.set(column, text);
  }

  private void checkSize() {
    if (cellCount > MOST_CELLS || characters > MOST_CHARACTERS) {
      throw archive.fault(
          "the workbook has more than the limit of %d million cells or %d million characters"
              .formatted(MOST_CELLS / 1_000_000, MOST_CHARACTERS / 1_000_000));
    }
  }
}
