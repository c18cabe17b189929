package io.routestream.formats;

import java.util.Locale;
import java.util.Optional;

/** The ways to write a plan. Each prints as the name by which users choose it. */
public enum PlanFormat {
  /** For people. */
  TEXT(".txt", "text/plain; charset=utf-8"),
  /** CVRPLIB's solution format. */
  SOL(".sol", "text/plain; charset=utf-8"),
  /** The API's Plan in protobuf JSON. */
  JSON(".json", "application/json"),
  /** A run sheet for spreadsheets. */
  CSV(".csv", "text/csv; charset=utf-8"),
  /** Routes and stops for maps. */
  GEOJSON(".geojson", "application/geo+json"),
  /** A picture of the routes. */
  SVG(".svg", "image/svg+xml"),
  /** VROOM's output format. */
  VROOM(".vroom.json", "application/json"),
  /** A printable page for each driver, with a map. */
  HTML(".html", "text/html; charset=utf-8"),
  /** A workbook with a sheet for each driver. */
  XLSX(".xlsx", "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet");

  private final String extension;
  private final String mediaType;

  PlanFormat(String extension, String mediaType) {
    this.extension = extension;
    this.mediaType = mediaType;
  }

  /** The ending of a file in this format, with its dot. */
  public String extension() {
    return extension;
  }

  /** The value of a Content-Type header. */
  public String mediaType() {
    return mediaType;
  }

  boolean draws() {
    return this == GEOJSON || this == SVG || this == HTML;
  }

  /** The format that a file's name asks for, in any letter case. */
  public static Optional<PlanFormat> ofFile(String fileName) {
    String name = fileName.toLowerCase(Locale.ROOT);
    PlanFormat found = null;
    for (PlanFormat format : values()) {
      // The last match wins, so that .vroom.json is not taken for .json.
      if (name.endsWith(format.extension)) {
        found = format;
      }
    }
    return Optional.ofNullable(found);
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
