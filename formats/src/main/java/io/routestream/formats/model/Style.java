package io.routestream.formats.model;

import io.routestream.formats.input.Times;
import io.routestream.v1.Problem;
import io.routestream.v1.TimeWindow;
import io.routestream.v1.VehicleType;
import java.util.List;
import java.util.stream.Stream;

/**
 * How a file writes things, so that a plan comes back in a form that the same person or program
 * reads.
 *
 * @param clock the notation of times
 * @param separator what stands between a table's cells
 * @param decimalMark a point or a comma, for tables
 */
public record Style(Clock clock, char separator, char decimalMark) {
  /** Plain numbers, and commas between them. */
  public static final Style PLAIN = new Style(Clock.NUMBERS, ',', '.');

  /** Later times are more likely Unix seconds than seconds since midnight. */
  private static final int LATEST_ON_CLOCK = 7 * 24 * Times.HOUR;

  /** For a problem alone. With latitude and longitude, its times are known to be seconds. */
  static Style of(Problem problem) {
    boolean onClock =
        ProblemIndex.isGeographic(problem)
            && problem.getStopsList().stream().allMatch(stop -> isOnClock(stop.getReleaseTime()))
            && spans(problem)
                .allMatch(span -> isOnClock(span.getStart()) && isOnClock(span.getEnd()));
    return onClock ? new Style(Clock.TIME_OF_DAY, ',', '.') : PLAIN;
  }

  private static Stream<TimeWindow> spans(Problem problem) {
    List<VehicleType> types = problem.getVehicleTypesList();
    return Stream.of(
            problem.getStopsList().stream().flatMap(stop -> stop.getTimeWindowsList().stream()),
            types.stream().map(VehicleType::getShift),
            types.stream()
                .flatMap(type -> type.getBreaksList().stream())
                .flatMap(pause -> pause.getTimeWindowsList().stream()))
        .flatMap(spans -> spans);
  }

  private static boolean isOnClock(double time) {
    return time >= 0 && time <= LATEST_ON_CLOCK;
  }
}
