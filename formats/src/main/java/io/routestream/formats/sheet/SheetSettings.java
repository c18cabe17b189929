package io.routestream.formats.sheet;

import io.routestream.formats.input.BadInput;
import io.routestream.formats.input.Setting;
import io.routestream.formats.input.Times;
import io.routestream.formats.input.Wording;
import io.routestream.formats.model.Clock;
import io.routestream.v1.TimeWindow;
import io.routestream.v1.VehicleType;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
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
    @Nullable Character decimalMark) {
  /** The sheet as it stands. */
  public static final SheetSettings NONE =
      new SheetSettings(null, null, null, null, null, null, null, false, List.of(), null);

  /** Copies the list. */
  public SheetSettings {
    columns = List.copyOf(columns);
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
    given.values().removeIf(isGiven -> !isGiven);
    return given.keySet();
  }

  /** Whether any setting gives a time of day or a time with a unit. */
  boolean usesClock() {
    return Stream.of(shift, serviceTime, maxDuration)
        .filter(Objects::nonNull)
        .flatMap(text -> Times.ends(text).stream())
        .anyMatch(text -> !Double.isNaN(Times.seconds(text)));
  }

  double serviceTime(Clock clock, Wording wording) {
    return serviceTime == null ? 0 : clock.parse(Setting.SERVICE_TIME, serviceTime, wording);
  }

  /** Sets what the settings say about each vehicle. */
  void describe(VehicleType.Builder vehicle, Clock clock, Wording wording) {
    if (shift != null) {
      List<String> ends = Times.ends(shift);
      if (ends.size() != 2) {
        throw new BadInput(
            Setting.SHIFT,
            wording.given(Setting.SHIFT, shift) + ": expected a span such as 08:00-17:00");
      }
      vehicle.setShift(
          TimeWindow.newBuilder()
              .setStart(clock.parse(Setting.SHIFT, ends.get(0), wording))
              .setEnd(clock.parse(Setting.SHIFT, ends.get(1), wording)));
    }
    if (maxDuration != null) {
      vehicle.setMaxDuration(clock.parse(Setting.MAX_DURATION, maxDuration, wording));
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
