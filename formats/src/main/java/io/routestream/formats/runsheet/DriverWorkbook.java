package io.routestream.formats.runsheet;

import io.routestream.formats.map.Chart;
import io.routestream.formats.model.Instance;
import io.routestream.formats.model.ProblemIndex;
import io.routestream.formats.table.TextCells;
import io.routestream.v1.Location;
import io.routestream.v1.Plan;
import io.routestream.v1.Route;
import io.routestream.v1.Visit;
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
      List.of(
          "departure",
          "type",
          "sheet_vehicle",
          "vehicle_type",
          "roads_fingerprint",
          "wait",
          "locked");

  private static final int HEADER_ROW = 3;
  private static final int LONGEST_CELL = 32_767;

  /** Older versions of Excel show a longer cell as ##### if its format is text. */
  private static final int LONGEST_IN_TEXT_FORMAT = 255;

  /** In letters. Longer texts wrap. */
  private static final int WIDEST_COLUMN = 36;

  private static final int STATUS_COLUMN = 16;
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
    List<StatusRows.StatusRow> statuses = StatusRows.of(instance, plan);
    if (!statuses.isEmpty()) {
      Worksheet cells = book.newWorksheet(StatusRows.SHEET);
      boolean inDegrees = ProblemIndex.isGeographic(instance.problem());
      new DriverWorkbook(clock, columns, "", cells).fill(statuses, inDegrees);
      cells.finish();
    }
    book.finish();
  }

  private void fill(List<StatusRows.StatusRow> statuses, boolean inDegrees) {
    List<String> headings =
        List.of(
            "vehicle", "type", "id", "departure", inDegrees ? "lat" : "x", inDegrees ? "lng" : "y");
    for (int i = 0; i < headings.size(); i++) {
      text(0, i, headings.get(i)).bold().set();
      cells.width(i, STATUS_COLUMN);
    }
    int at = 0;
    for (StatusRows.StatusRow row : statuses) {
      text(++at, 0, row.vehicle()).set();
      text(at, 1, row.type()).set();
      text(at, 2, TextCells.guard(row.id())).set();
      time(at, 3, row.departure()).set();
      Location place = row.place();
      if (Chart.isPlaced(place)) {
        cells.value(at, 4, inDegrees ? place.getLat() : place.getX());
        cells.value(at, 5, inDegrees ? place.getLng() : place.getY());
      }
    }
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
      forReplanning(sheet.route());
      unprinted(HEADER_ROW + 1, "sheet_vehicle", sheet.vehicle());
      unprinted(HEADER_ROW + 1, "vehicle_type", sheet.route().getVehicleType());
      unprinted(HEADER_ROW + 1, "roads_fingerprint", fingerprint);
    }
    cells.freezePane(0, HEADER_ROW + 1);
    setUpPrinting(at);
  }

  private void forReplanning(Route route) {
    int first = columns.size() + FOR_READING.size();
    for (int d = 0; d < route.getStartLoadCount(); d++) {
      text(HEADER_ROW, first + d, d == 0 ? "on_board" : "on_board_" + (d + 1))
          .fontColor(GREY)
          .set();
      number(HEADER_ROW + 1, first + d, route.getStartLoad(d))
          .fontColor(GREY)
          .verticalAlignment("top")
          .set();
    }
    for (int i = 0; i < route.getVisitsCount(); i++) {
      Visit visit = route.getVisits(i);
      int row = HEADER_ROW + 2 + i;
      if (visit.getWait() > 0) {
        unprintedTime(row, "wait", visit.getWait());
      }
      if (i < route.getPastVisitCount()) {
        unprinted(row, "locked", "yes");
      }
      for (int d = 0; d < visit.getLoadCount(); d++) {
        number(row, first + d, visit.getLoad(d)).fontColor(GREY).verticalAlignment("top").set();
      }
    }
  }

  private void unprintedTime(int row, String heading, double time) {
    time(row, columns.size() + FOR_READING.indexOf(heading), time)
        .fontColor(GREY)
        .verticalAlignment("top")
        .horizontalAlignment("left")
        .set();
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
    unprintedTime(at, "departure", row.departure());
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
