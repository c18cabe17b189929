package io.routestream.formats.runsheet;

import io.routestream.formats.input.Markup;
import io.routestream.formats.map.Chart;
import io.routestream.formats.map.RouteMap;
import io.routestream.formats.model.Instance;
import io.routestream.formats.model.ProblemIndex;
import io.routestream.v1.Plan;
import io.routestream.v1.Route;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** Writes one HTML file that needs nothing else, and prints with a page for each driver. */
public final class DriverPages {
  private static final String HEAD =
      """
      <!DOCTYPE html>
      <html lang="en">
      <head>
      <meta charset="utf-8">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
      <style>
      @page { margin: 12mm; }
      body { margin: 0; font: 9pt/1.25 Arial, Helvetica, sans-serif; color: #000; background: #fff; }
      section { display: flex; flex-direction: column; }
      section + section { break-before: page; }
      h1 { margin: 0; font-size: 17pt; overflow-wrap: anywhere; }
      thead p { margin: 1mm 0 3mm; font-size: 10.5pt; }
      table { width: 100%; border-collapse: collapse; }
      th, td { padding: 1.1mm 1.5mm; text-align: left; vertical-align: top; unicode-bidi: plaintext; }
      th { border-bottom: 1.5px solid #000; white-space: nowrap; }
      tbody td { border-bottom: 1px solid #bbb; }
      tr, figure { break-inside: avoid; }
      .customer, .arrival { font-weight: 600; }
      .customer, .address, .notes { min-width: 24mm; overflow-wrap: anywhere; }
      .arrival { white-space: nowrap; }
      .window { min-width: 11ch; }
      .unload, .load { min-width: 7ch; }
      .kilometres, .distance { text-align: right; }
      .id { max-width: 26mm; color: #555; overflow-wrap: break-word; }
      .start, .end, .break, .reload { background: #eee; print-color-adjust: exact; }
      .customer { padding-left: 8mm; }
      .number { float: left; margin-left: -7mm; width: 5.5mm; text-align: right; font-weight: 400; }
      .number::after { content: "."; }
      figure { display: flex; flex-direction: column; margin: 4mm 0 0; }
      svg { width: calc(100% - 3px); border: 1px solid #bbb; }
      figcaption { margin-top: 1mm; font-size: 8pt; color: #555; overflow-wrap: anywhere; }
      @media print {
        section { min-height: 99vh; }
        figure { flex: 1; }
        .fitted svg { flex: 1 0 0; min-height: 50mm; max-height: 130mm; }
      }
      @media screen { section { max-width: 190mm; margin: 8mm auto 16mm; padding: 0 3mm; overflow-x: auto; } }
      </style>
      """;

  // The browser fits the map into what the rows leave of a page. These guess at that room, in
  // pixels, so that the map need not be scaled much.
  private static final int ROOM_FOR_ROWS_AND_MAP = 800;
  private static final int ROW_HEIGHT = 9;
  private static final int LINE_HEIGHT = 15;
  private static final int LETTERS_ON_A_LINE = 18;
  private static final int LOWEST_MAP = 220;
  private static final int HIGHEST_MAP = 480;

  private final Instance instance;
  private final ProblemIndex lookup;
  private final String attribution;
  private final Writer out;

  private DriverPages(Instance instance, Plan plan, Writer out) {
    this.instance = instance;
    this.out = out;
    lookup = new ProblemIndex(instance.problem(), plan);
    attribution = plan.getRoads().getAttribution();
  }

  /** A problem without coordinates gets no maps. */
  public static void write(Instance instance, Plan plan, Writer out) throws IOException {
    DriverPages pages = new DriverPages(instance, plan, out);
    boolean drawn = Chart.canDraw(instance.problem());
    out.write(HEAD + "<title>" + Markup.escape(instance.name()) + "</title>\n</head>\n<body>\n");
    for (DriverSheet sheet : DriverSheet.allOf(instance, plan)) {
      out.write("<section>\n");
      pages.table(sheet);
      if (drawn && sheet.route() != null) {
        pages.map(sheet, sheet.route());
      }
      out.write("</section>\n");
    }
    out.write("</body>\n</html>\n");
  }

  /** The title is in the table's head, so that it repeats if a long route needs a second page. */
  private void table(DriverSheet sheet) throws IOException {
    List<DriverColumn> columns = DriverColumn.usedBy(sheet.rows());
    out.write("<table>\n<thead>\n<tr><td colspan=\"" + columns.size() + "\">");
    out.write(
        "<h1>"
            + lines(sheet.title())
            + "</h1><p>"
            + lines(sheet.summary())
            + "</p></td></tr>\n<tr>");
    for (DriverColumn column : columns) {
      out.write("<th class=\"" + className(column) + "\">" + column.heading() + "</th>");
    }
    out.write("</tr>\n</thead>\n<tbody>\n");
    for (DriverRow row : sheet.rows()) {
      out.write("<tr class=\"" + row.type() + "\">");
      for (DriverColumn column : columns) {
        out.write("<td class=\"" + className(column) + "\">");
        if (column == DriverColumn.CUSTOMER && row.number() > 0) {
          out.write("<span class=\"number\">" + row.number() + "</span>");
        }
        out.write(lines(row.text(column)) + "</td>");
      }
      out.write("</tr>\n");
    }
    out.write("</tbody>\n</table>\n");
  }

  private void map(DriverSheet sheet, Route route) throws IOException {
    int left = ROOM_FOR_ROWS_AND_MAP - sheet.rows().stream().mapToInt(DriverPages::height).sum();
    // After a route that fills its page anyway, the map has its full size.
    boolean fitted = left > LOWEST_MAP / 2;
    int height = fitted ? Math.max(LOWEST_MAP, Math.min(HIGHEST_MAP, left)) : HIGHEST_MAP;
    out.write(fitted ? "<figure class=\"fitted\">\n" : "<figure>\n");
    out.write(RouteMap.svg(instance.problem(), lookup, route, height));
    String ways =
        route.getGeometry().isEmpty() ? "Lines show the order of the stops, not the roads. " : "";
    out.write(
        "<figcaption>"
            + lines((sheet.title() + ". " + ways + attribution).strip())
            + "</figcaption>\n</figure>\n");
  }

  private static int height(DriverRow row) {
    return ROW_HEIGHT + row.lines(LETTERS_ON_A_LINE) * LINE_HEIGHT;
  }

  private static String className(DriverColumn column) {
    return column.name().toLowerCase(Locale.ROOT);
  }

  private static String lines(String text) {
    return text.replace('\t', ' ').lines().map(Markup::escape).collect(Collectors.joining("<br>"));
  }
}
