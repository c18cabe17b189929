package io.routestream.formats.sheet;

import io.routestream.formats.input.BadInput;
import io.routestream.formats.input.Decimals;
import io.routestream.formats.input.Setting;
import io.routestream.formats.input.Times;
import io.routestream.formats.input.Wording;
import io.routestream.formats.model.Clock;
import io.routestream.formats.sheet.notation.DateText;
import io.routestream.formats.sheet.notation.TimeText;
import io.routestream.v1.VehicleType;
import java.time.LocalDate;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a sheet of stops does not say. Null leaves a setting out, and texts are as the user typed
 * them.
 *
 * @param depot two coordinates
 * @param speed in km/h, or for x and y in their unit
 * @param shift a span such as 08:00-17:00
 * @param columns choices in the form ROLE=NAME
 * @param decimalMark a point or a comma
 * @param sheet the name of the workbook's sheet with the orders
 * @param date the day to plan, such as 2026-12-21
 * @param margin how long before a window's end service has to begin, such as 10m
 * @param fleetSheet the name of the workbook's sheet with the vehicles, or "none"
 * @param fleetColumns choices in the form ROLE=NAME, for the fleet
 */
public record SheetSettings(
    @Nullable String depot,
    @Nullable Double speed,
    @Nullable String shift,
    @Nullable String serviceTime,
    @Nullable String maxDuration,
    @Nullable Double maxDistance,
    @Nullable Integer maxStops,
    boolean openEnd,
    List<String> columns,
    @Nullable Character decimalMark,
    @Nullable String sheet,
    @Nullable String date,
    @Nullable String margin,
    @Nullable String fleetSheet,
    List<String> fleetColumns) {
  /** The sheet as it stands. */
  public static final SheetSettings NONE =
      new SheetSettings(
          null, null, null, null, null, null, null, false, List.of(), null, null, null, null, null,
          List.of());

  /** Copies the lists. */
  public SheetSettings {
    columns = List.copyOf(columns);
    fleetColumns = List.copyOf(fleetColumns);
  }

  /** The settings that are not left out. */
  public Set<Setting> given() {
    Map<Setting, Boolean> given = new EnumMap<>(Setting.class);
    given.put(Setting.DEPOT, depot != null);
    given.put(Setting.SPEED, speed != null);
    given.put(Setting.SHIFT, shift != null);
    given.put(Setting.SERVICE_TIME, serviceTime != null);
    given.put(Setting.MAX_DURATION, maxDuration != null);
    given.put(Setting.MAX_DISTANCE, maxDistance != null);
    given.put(Setting.MAX_STOPS, maxStops != null);
    given.put(Setting.OPEN_END, openEnd);
    given.put(Setting.COLUMN, !columns.isEmpty());
    given.put(Setting.DECIMAL_MARK, decimalMark != null);
    given.put(Setting.SHEET, sheet != null);
    given.put(Setting.DATE, date != null);
    given.put(Setting.MARGIN, margin != null);
    given.put(Setting.FLEET_SHEET, fleetSheet != null);
    given.put(Setting.FLEET_COLUMN, !fleetColumns.isEmpty());
    given.values().removeIf(isGiven -> !isGiven);
    return given.keySet();
  }

  /** Whether any setting gives a time of day or a time with a unit. */
  boolean usesClock() {
    return Stream.of(shift, serviceTime, maxDuration, margin)
        .filter(Objects::nonNull)
        .flatMap(text -> Times.ends(text).stream())
        .anyMatch(text -> !Double.isNaN(TimeText.seconds(text)));
  }

  double serviceTime(Clock clock, Wording wording) {
    return serviceTime == null ? 0 : clock.parse(Setting.SERVICE_TIME, serviceTime, wording);
  }

  double margin(Clock clock, Wording wording) {
    return margin == null ? 0 : clock.parse(Setting.MARGIN, margin, wording);
  }

  @Nullable LocalDate date(Wording wording) {
    if (date == null) {
      return null;
    }
    DateText.Parts parts = DateText.splitDate(date.strip());
    List<LocalDate> readings =
        parts.dates().stream()
            .flatMap(text -> Stream.of(text.dayFirst(), text.monthFirst()))
            .filter(Objects::nonNull)
            .distinct()
            .toList();
    if (readings.size() != 1 || !parts.rest().isEmpty()) {
      throw new BadInput(
          Setting.DATE, wording.given(Setting.DATE, date) + ": expected a date such as 2026-12-21");
    }
    return readings.get(0);
  }

  Optional<SheetSpan> shift(Clock clock, Wording wording) {
    if (shift == null) {
      return Optional.empty();
    }
    List<TimeText.Ends> spans = TimeText.windows(shift).orElse(List.of());
    BadInput fault =
        new BadInput(
            Setting.SHIFT,
            wording.given(Setting.SHIFT, shift) + ": expected a span such as 08:00-17:00");
    if (spans.size() != 1) {
      throw fault;
    }
    TimeText.Ends ends = spans.get(0);
    SheetSpan span =
        SheetSpan.of(null, time(ends.from(), clock, wording), time(ends.to(), clock, wording));
    span = clock == Clock.TIME_OF_DAY ? span.inOrder(ends.to()) : span;
    if (span.end() < span.start()) {
      throw fault;
    }
    return Optional.of(span);
  }

  private static double time(String text, Clock clock, Wording wording) {
    double hours = Decimals.parse(text);
    if (clock == Clock.TIME_OF_DAY && Decimals.isWhole(hours, 0, 24)) {
      return hours * Times.HOUR;
    }
    double seconds = TimeText.seconds(text);
    return Double.isNaN(seconds) ? clock.parse(Setting.SHIFT, text, wording) : seconds;
  }

  /** Sets the limits that the settings put on each vehicle. */
  void limit(VehicleType.Builder vehicle, Clock clock, Wording wording) {
    if (maxDuration != null) {
      vehicle.setMaxDuration(clock.parse(Setting.MAX_DURATION, maxDuration, wording));
    }
    if (maxDistance != null) {
      vehicle.setMaxDistance(maxDistance);
    }
    if (maxStops != null) {
      vehicle.setMaxStops(maxStops);
    }
  }
}
