package io.routestream.cli.format;

import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;

/** The ways to write a plan. Each prints as the name that {@code --format} takes. */
public enum PlanFormat {
  /** For people. */
  TEXT(".txt"),
  /** CVRPLIB's solution format. */
  SOL(".sol"),
  /** The API's Plan in protobuf JSON. */
  JSON(".json"),
  /** A run sheet for spreadsheets. */
  CSV(".csv"),
  /** Routes and stops for maps. */
  GEOJSON(".geojson"),
  /** A picture of the routes. */
  SVG(".svg"),
  /** VROOM's output format. */
  VROOM(".vroom.json");

  private final String extension;

  PlanFormat(String extension) {
    this.extension = extension;
  }

  /** The ending of a file in this format, with its dot. */
  String extension() {
    return extension;
  }

  /** The format that a file's name asks for, in any letter case. */
  public static Optional<PlanFormat> of(Path file) {
    String name = file.toString().toLowerCase(Locale.ROOT);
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
