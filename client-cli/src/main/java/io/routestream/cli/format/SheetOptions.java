package io.routestream.cli.format;

import io.routestream.formats.sheet.SheetSettings;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that supply what a sheet of stops does not say: a picocli mixin. */
final class SheetOptions {
  /** The values of --decimal-mark, in the letter case that users type. */
  enum DecimalMark {
    point,
    comma
  }

  @Option(
      names = "--fleet",
      paramLabel = "FILE",
      description = "Sheet: a CSV file or a workbook that lists the vehicles.")
  @Nullable Path fleet;

  @Option(
      names = "--date",
      paramLabel = "DATE",
      description = "Sheet: the day to plan, such as 2026-12-21.")
  @Nullable String date;

  @Option(
      names = "--margin",
      paramLabel = "TIME",
      description = "Sheet: arrive at least this long before a window ends, such as 10m.")
  @Nullable String margin;

  @Option(
      names = "--sheet",
      paramLabel = "NAME",
      description = "Sheet: which of a workbook's sheets has the orders.")
  @Nullable String sheet;

  @Option(
      names = "--fleet-sheet",
      paramLabel = "NAME|none",
      description = "Sheet: which of a workbook's sheets has the vehicles.")
  @Nullable String fleetSheet;

  @Option(
      names = "--depot",
      paramLabel = "LAT,LNG|X,Y",
      description = "Sheet: where the depot is, if no row is marked as one.")
  @Nullable String depot;

  @Option(
      names = "--matrix",
      paramLabel = "FILE",
      description =
          "Sheet: a saved matrix reply of OSRM, Valhalla or Google, in the order of the rows.")
  @Nullable Path matrix;

  @Option(
      names = "--speed",
      paramLabel = "KM/H",
      description = "Sheet: the driving speed; for x and y, in their unit. Default: 50 km/h.")
  @Nullable Double speed;

  @Option(
      names = "--shift",
      paramLabel = "FROM-TO",
      description = "Sheet: when vehicles work, such as 08:00-17:00. Default: the depot's window.")
  @Nullable String shift;

  @Option(
      names = "--service-time",
      paramLabel = "TIME",
      description = "Sheet: the time at each stop that gives none, such as 5m.")
  @Nullable String serviceTime;

  @Option(
      names = "--max-duration",
      paramLabel = "TIME",
      description = "Sheet: the longest time for a route, such as 8h.")
  @Nullable String maxDuration;

  @Option(
      names = "--max-distance",
      paramLabel = "D",
      description = "Sheet: the longest route; in metres with lat and lng or --matrix.")
  @Nullable Double maxDistance;

  @Option(
      names = "--max-stops",
      paramLabel = "N",
      description = "Sheet: the most stops on a route.")
  @Nullable Integer maxStops;

  @Option(names = "--open-end", description = "Sheet: routes end at their last stop.")
  boolean openEnd;

  @Option(
      names = "--column",
      paramLabel = "ROLE=NAME",
      description = "Sheet: what a column means, such as demand=Cartons or ignore=Volume.")
  List<String> columns = new ArrayList<>();

  @Option(
      names = "--fleet-column",
      paramLabel = "ROLE=NAME",
      description = "Sheet: the same for the fleet, such as capacity=Payload.")
  List<String> fleetColumns = new ArrayList<>();

  @Option(
      names = "--decimal-mark",
      paramLabel = "point|comma",
      description =
          "Sheet: settles whether 1.234 has decimals. Default: as the other numbers show.")
  @Nullable DecimalMark decimalMark;

  SheetSettings settings() {
    Character mark = null;
    if (decimalMark != null) {
      mark = decimalMark == DecimalMark.comma ? ',' : '.';
    }
    return new SheetSettings(
        depot,
        speed,
        shift,
        serviceTime,
        maxDuration,
        maxDistance,
        maxStops,
        openEnd,
        columns,
        mark,
        sheet,
        date,
        margin,
        fleetSheet,
        fleetColumns);
  }
}
