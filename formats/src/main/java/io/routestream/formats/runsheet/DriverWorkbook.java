package io.routestream.formats.runsheet;

import io.routestream.formats.model.Instance;
import io.routestream.v1.Plan;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import org.dhatim.fastexcel.BorderSide;
import org.dhatim.fastexcel.BorderStyle;
import org.dhatim.fastexcel.PaperSize;
import org.dhatim.fastexcel.StyleSetter;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;

/**
 * Writes a workbook with a sheet for each driver. All sheets have the same columns, and only a
 * route's start names its vehicle, so that a row which is moved to another sheet goes to that
 * driver.
 */
public final class DriverWorkbook {
  /** What {@link RunSheetReader} needs beyond the driver's columns. These are not printed. */
  private static final List<String> FOR_READING =
      List.of("departure", "type", "sheet_vehicle", "vehicle_type", "roads_fingerprint");

  private static final int HEADER_ROW = 3;
  private static final int LONGEST_CELL = 32_767;

  /** Older versions of Excel show a longer cell as ##### if its format is text. */
  private static final int LONGEST_IN_TEXT_FORMAT = 255;

  /** In letters. Longer texts wrap. */
  private static final int WIDEST_COLUMN = 36;

  private static final double LINE_POINTS = 15;
  private static final String GREY = "777777";

  private final DriverClock clock;
  private final List<DriverColumn> columns;
  private final String fingerprint;
  private final Worksheet cells;

  private DriverWorkbook(
      DriverClock clock, List<DriverColumn> columns, String fingerprint, Worksheet cells) {
    this.clock = clock;
    this.columns = columns;
    this.fingerprint = fingerprint;
    this.cells = cells;
  }

  /** Leaves the stream open. */
  public static void write(Instance instance, Plan plan, OutputStream out) throws IOException {
    List<DriverSheet> sheets = DriverSheet.allOf(instance, plan);
    List<DriverColumn> columns =
        DriverColumn.usedBy(sheets.stream().flatMap(sheet -> sheet.rows().stream()).toList());
    DriverClock clock = DriverClock.of(instance);
    SheetNames names = new SheetNames();
    Workbook book = new Workbook(out, "RouteStream", null);
    for (DriverSheet sheet : sheets) {
      Worksheet cells =
          book.newWorksheet(sheet.route() == null ? sheet.title() : names.claim(sheet.title()));
      new DriverWorkbook(clock, columns, plan.getRoads().getFingerprint(), cells).fill(sheet);
      cells.finish();
    }
    book.finish();
  }

  private void fill(DriverSheet sheet) {
    text(0, 0, sheet.title()).bold().fontSize(16).set();
    text(1, 0, sheet.summary()).set();
    for (int i = 0; i < columns.size(); i++) {
      heading(i, columns.get(i), sheet.rows());
    }
    for (int i = 0; i < FOR_READING.size(); i++) {
      text(HEADER_ROW, columns.size() + i, FOR_READING.get(i)).fontColor(GREY).set();
      cells.width(columns.size() + i, FOR_READING.get(i).length() + 6);
    }
    int at = HEADER_ROW;
    for (DriverRow row : sheet.rows()) {
      row(++at, row);
    }
    if (sheet.route() != null) {
      unprinted(HEADER_ROW + 1, "sheet_vehicle", sheet.vehicle());
      unprinted(HEADER_ROW + 1, "vehicle_type", sheet.route().getVehicleType());
      unprinted(HEADER_ROW + 1, "roads_fingerprint", fingerprint);
    }
    cells.freezePane(0, HEADER_ROW + 1);
    setUpPrinting(at);
  }

  private void heading(int at, DriverColumn column, List<DriverRow> rows) {
    text(HEADER_ROW, at, column.heading())
        .bold()
        .horizontalAlignment(alignment(column))
        .borderStyle(BorderSide.BOTTOM, BorderStyle.MEDIUM)
        .set();
    int longest =
        rows.stream()
            .flatMap(row -> row.text(column).lines())
            .mapToInt(String::length)
            .max()
            .orElse(0);
    cells.width(at, Math.min(WIDEST_COLUMN, Math.max(longest, column.heading().length())) + 3);
  }

  private void row(int at, DriverRow row) {
    for (int i = 0; i < columns.size(); i++) {
      DriverColumn column = columns.get(i);
      StyleSetter style =
          switch (column) {
            case ARRIVAL -> time(at, i, row.arrival()).bold();
            case KILOMETRES, DISTANCE -> number(at, i, row.distance()).format("0.0");
            case CUSTOMER -> text(at, i, row.text(column)).bold();
            default -> text(at, i, row.text(column));
          };
      if (row.number() == 0 && !Double.isNaN(row.arrival())) {
        style.fillColor("EEEEEE");
      }
      style.wrapText(true).verticalAlignment("top").horizontalAlignment(alignment(column));
      style
          .borderStyle(BorderSide.BOTTOM, BorderStyle.THIN)
          .borderColor(BorderSide.BOTTOM, "BBBBBB")
          .set();
    }
    time(at, columns.size() + FOR_READING.indexOf("departure"), row.departure())
        .fontColor(GREY)
        .verticalAlignment("top")
        .horizontalAlignment("left")
        .set();
    unprinted(at, "type", row.type());
    // LibreOffice does not fit a row to its wrapped text when it opens the file.
    int lines = row.lines(WIDEST_COLUMN);
    if (lines > 1) {
      cells.rowHeight(at, Math.min(Worksheet.MAX_ROW_HEIGHT, lines * LINE_POINTS));
    }
  }

  private static String alignment(DriverColumn column) {
    return column == DriverColumn.KILOMETRES || column == DriverColumn.DISTANCE ? "center" : "left";
  }

  private void unprinted(int row, String heading, String text) {
    text(row, columns.size() + FOR_READING.indexOf(heading), text)
        .fontColor(GREY)
        .verticalAlignment("top")
        .set();
  }

  /** The format keeps a text that begins with = from becoming a formula when it is edited. */
  private StyleSetter text(int row, int column, String text) {
    if (!text.isEmpty()) {
      // In a workbook's text, _x0041_ stands for the letter A, and _x005F_ for an underscore.
      cells.value(
          row,
          column,
          SheetNames.cut(text, LONGEST_CELL).replaceAll("_(?=x\\p{XDigit}{4}_)", "_x005F_"));
    }
    StyleSetter style = cells.style(row, column);
    return text.length() <= LONGEST_IN_TEXT_FORMAT ? style.format("@") : style;
  }

  private StyleSetter time(int row, int column, double time) {
    return number(row, column, clock.cellValue(time)).format(clock.cellFormat(time));
  }

  private StyleSetter number(int row, int column, double value) {
    if (Double.isFinite(value)) {
      cells.value(row, column, value);
    }
    return cells.style(row, column);
  }

  private void setUpPrinting(int lastRow) {
    cells.addNamedRange(cells.range(0, 0, lastRow, columns.size() - 1), "_xlnm.Print_Area");
    cells.repeatRows(0, HEADER_ROW);
    cells.paperSize(PaperSize.A4_PAPER);
    cells.pageOrientation("landscape");
    cells.setFitToPage(true);
    cells.fitToWidth((short) 1);
    cells.fitToHeight((short) 0);
    cells.leftMargin(0.4f);
    cells.rightMargin(0.4f);
    cells.topMargin(0.5f);
    cells.bottomMargin(0.5f);
  }
}
