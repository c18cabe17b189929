package io.routestream.cli.format.csv;

import io.routestream.cli.format.input.BadInput;
import io.routestream.cli.format.input.Times;
import io.routestream.cli.format.model.Clock;
import io.routestream.v1.TimeWindow;
import io.routestream.v1.VehicleType;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that supply what a sheet of stops does not say: a picocli mixin. */
public final class SheetOptions {
  /** The values of --decimal-mark, in the letter case that users type. */
  enum DecimalMark {
    point,
    comma
  }

  @Option(
      names = "--depot",
      paramLabel = "LAT,LNG|X,Y",
      description = "CSV: where the depot is, if no row is marked as one.")
  @Nullable String depot;

  @Option(
      names = "--matrix",
      paramLabel = "FILE",
      description = "CSV: a reply of OSRM's table service, in the order of the rows.")
  @Nullable Path matrix;

  @Option(
      names = "--speed",
      paramLabel = "KM/H",
      description = "CSV: the driving speed; for x and y, in their unit. Default: 50 km/h.")
  @Nullable Double speed;

  @Option(
      names = "--shift",
      paramLabel = "FROM-TO",
      description = "CSV: when vehicles work, such as 08:00-17:00. Default: the depot's window.")
  @Nullable String shift;

  @Option(
      names = "--service-time",
      paramLabel = "TIME",
      description = "CSV: the time at each stop that gives none, such as 5m.")
  @Nullable String serviceTime;

  @Option(
      names = "--max-duration",
      paramLabel = "TIME",
      description = "CSV: the longest time for a route, such as 8h.")
  @Nullable String maxDuration;

  @Option(
      names = "--max-distance",
      paramLabel = "D",
      description = "CSV: the longest route; in metres with lat and lng or --matrix.")
  @Nullable Double maxDistance;

  @Option(names = "--max-stops", paramLabel = "N", description = "CSV: the most stops on a route.")
  @Nullable Integer maxStops;

  @Option(names = "--open-end", description = "CSV: routes end at their last stop.")
  boolean openEnd;

  @Option(
      names = "--column",
      paramLabel = "ROLE=NAME",
      description = "CSV: what a column means, such as demand=Cartons or ignore=Volume.")
  List<String> columns = new ArrayList<>();

  @Option(
      names = "--decimal-mark",
      paramLabel = "point|comma",
      description = "CSV: settles whether 1.234 has decimals. Default: as the other numbers show.")
  @Nullable DecimalMark decimalMark;

  /** No flags. */
  public SheetOptions() {}

  /** The names of the flags that were given. */
  public List<String> given() {
    Map<String, Boolean> flags = new LinkedHashMap<>();
    flags.put("--depot", depot != null);
    flags.put("--matrix", matrix != null);
    flags.put("--speed", speed != null);
    flags.put("--shift", shift != null);
    flags.put("--service-time", serviceTime != null);
    flags.put("--max-duration", maxDuration != null);
    flags.put("--max-distance", maxDistance != null);
    flags.put("--max-stops", maxStops != null);
    flags.put("--open-end", openEnd);
    flags.put("--column", !columns.isEmpty());
    flags.put("--decimal-mark", decimalMark != null);
    flags.values().removeAll(Set.of(false));
    return List.copyOf(flags.keySet());
  }

  /** Whether any flag gives a time of day or a time with a unit. */
  boolean usesClock() {
    return Stream.of(shift, serviceTime, maxDuration)
        .filter(Objects::nonNull)
        .flatMap(text -> Times.ends(text).stream())
        .anyMatch(text -> !Double.isNaN(Times.seconds(text)));
  }

  @Nullable Character mark() {
    if (decimalMark == null) {
      return null;
    }
    return decimalMark == DecimalMark.comma ? ',' : '.';
  }

  double serviceTime(Clock clock) {
    return serviceTime == null ? 0 : clock.parse("--service-time", serviceTime);
  }

  /** Sets what the flags say about each vehicle. */
  void describe(VehicleType.Builder vehicle, Clock clock) {
    if (shift != null) {
      List<String> ends = Times.ends(shift);
      if (ends.size() != 2) {
        throw new BadInput("--shift " + shift + ": expected a span such as 08:00-17:00");
      }
      vehicle.setShift(
          TimeWindow.newBuilder()
              .setStart(clock.parse("--shift", ends.get(0)))
              .setEnd(clock.parse("--shift", ends.get(1))));
    }
    if (maxDuration != null) {
      vehicle.setMaxDuration(clock.parse("--max-duration", maxDuration));
    }
    if (maxDistance != null) {
      vehicle.setMaxDistance(maxDistance);
    }
    if (maxStops != null) {
      vehicle.setMaxStops(maxStops);
    }
    if (openEnd) {
      vehicle.clearEnd().setOpenEnd(true);
    }
  }
}
