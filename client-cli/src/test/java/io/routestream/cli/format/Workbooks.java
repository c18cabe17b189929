package io.routestream.cli.format;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Writes workbooks as raw XML, so that a test can state what no library would write. */
final class Workbooks {
  /** The number formats, by the style that a cell gives. */
  static final int TIME = 1;

  static final int DATE = 2;
  static final int DATE_AND_TIME = 3;
  static final int ELAPSED = 4;
  static final int THREE_DIGITS = 5;
  static final int KILOGRAMS = 6;

  private static final String OFFICE =
      "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
  private static final String STYLES =
      """
      <styleSheet><numFmts>
      <numFmt numFmtId="164" formatCode="[$-407]dd\\.mm\\.yyyy;@"/><numFmt numFmtId="165" formatCode="000"/>
      <numFmt numFmtId="166" formatCode="0.0 &quot;kg (dry)&quot;;[Red]0"/></numFmts><cellXfs>
      <xf numFmtId="0"/><xf numFmtId="18"/><xf numFmtId="164"/><xf numFmtId="22"/><xf numFmtId="46"/>
      <xf numFmtId="165"/><xf numFmtId="166"/></cellXfs></styleSheet>""";

  private final Map<String, String> parts = new LinkedHashMap<>();
  private final StringBuilder sheets = new StringBuilder();
  private final StringBuilder relations = new StringBuilder();
  private String properties = "";

  static String number(double value, int style) {
    return "<c s=\"%d\"><v>%s</v></c>".formatted(style, value);
  }

  /** A row whose cells are between commas: as XML, as numbers or as text. */
  static String row(String cells) {
    StringBuilder row = new StringBuilder("<row>");
    for (String cell : cells.split(",", -1)) {
      if (cell.startsWith("<")) {
        row.append(cell);
      } else if (cell.matches("-?\\d+(\\.\\d+)?")) {
        row.append("<c><v>").append(cell).append("</v></c>");
      } else {
        row.append("<c t=\"inlineStr\"><is><t>").append(cell).append("</t></is></c>");
      }
    }
    return row + "</row>";
  }

  Workbooks sheet(String name, String lines) {
    return sheet(name, "visible", lines, "");
  }

  /** Adds a sheet with a row for each line, and some XML after the rows. */
  Workbooks sheet(String name, String state, String lines, String after) {
    String rows =
        lines
            .lines()
            .map(line -> line.startsWith("<row") ? line : row(line))
            .collect(Collectors.joining());
    int id = parts.size() + 1;
    sheets.append("<sheet name=\"%s\" state=\"%s\" r:id=\"r%d\"/>".formatted(name, state, id));
    relations.append(
        "<Relationship Id=\"r%d\" Type=\"%s/worksheet\" Target=\"sheet%1$d.xml\"/>"
            .formatted(id, OFFICE));
    return part(
        "xl/sheet" + id + ".xml",
        "<worksheet><sheetData>" + rows + "</sheetData>" + after + "</worksheet>");
  }

  Workbooks from1904() {
    properties = "<workbookPr date1904=\"1\"/>";
    return this;
  }

  Workbooks part(String name, String content) {
    parts.put(name, content);
    return this;
  }

  byte[] bytes() {
    String type = "application/vnd.openxmlformats-officedocument.spreadsheetml.";
    part(
        "[Content_Types].xml",
        """
        <Types><Override PartName="/xl/styles.xml" ContentType="%1$sstyles+xml"/>
        <Override PartName="/xl/strings.xml" ContentType="%1$ssharedStrings+xml"/></Types>"""
            .formatted(type));
    part("xl/styles.xml", STYLES);
    part("xl/strings.xml", "<sst><si><r><t>de</t></r><r><t>pot</t></r></si></sst>");
    part("xl/_rels/workbook.xml.rels", "<Relationships>" + relations + "</Relationships>");
    part(
        "xl/workbook.xml",
        "<workbook xmlns:r=\"%s\">%s<sheets>%s</sheets></workbook>"
            .formatted(OFFICE, properties, sheets));
    return zip(parts);
  }

  static byte[] zip(Map<String, String> parts) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      zip.setLevel(1);
      for (Map.Entry<String, String> part : parts.entrySet()) {
        zip.putNextEntry(new ZipEntry(part.getKey()));
        zip.write(part.getValue().getBytes(StandardCharsets.UTF_8));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }
}
