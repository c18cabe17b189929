package io.routestream.service.dashboard;

import static io.routestream.service.dashboard.FieldNames.PAGE;

import com.google.common.primitives.Ints;
import io.routestream.formats.ReadSettings;
import io.routestream.formats.ReplanSettings;
import io.routestream.formats.input.BadInput;
import io.routestream.formats.input.Decimals;
import io.routestream.formats.input.Printable;
import io.routestream.formats.input.Setting;
import io.routestream.formats.sheet.SheetSettings;
import io.routestream.service.engine.RequestRules;
import io.routestream.v1.Balance;
import io.routestream.v1.RoadProfile;
import io.routestream.v1.Roads;
import io.routestream.v1.Rounding;
import java.nio.charset.Charset;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The planner's fields, as a query has them. Their names are those of the command line's flags. */
record Form(Map<String, String[]> fields) {
  private static final Set<String> OTHER_FIELDS =
      Set.of(
          "file",
          "file-bytes",
          "fleet-bytes",
          "matrix-bytes",
          "plan",
          "plan-bytes",
          "from",
          "revision",
          "lock",
          "interchangeable-goods",
          "min-gain",
          "balance",
          "fewest-vehicles",
          "time-limit");

  private static final Map<String, Rounding> ROUNDINGS =
      Map.of(
          "none", Rounding.ROUNDING_NONE,
          "nearest", Rounding.ROUNDING_NEAREST,
          "dimacs", Rounding.ROUNDING_DIMACS);

  private static final Map<String, Balance> BALANCES =
      Map.of("duration", Balance.BALANCE_DURATION, "stops", Balance.BALANCE_STOPS);

  private static final Map<String, RoadProfile> ROAD_PROFILES =
      Map.of(
          "car", RoadProfile.ROAD_PROFILE_CAR,
          "truck", RoadProfile.ROAD_PROFILE_TRUCK,
          "bicycle", RoadProfile.ROAD_PROFILE_BICYCLE);

  /** Refuses a field that nothing reads, which may be a constraint that is misspelt. */
  Form {
    for (String name : fields.keySet()) {
      boolean isSetting =
          Stream.of(Setting.values()).anyMatch(setting -> setting.key().equals(name));
      if (!isSetting && !OTHER_FIELDS.contains(name)) {
        throw RequestRules.invalid(Printable.quote(name), "is not a field of the planner");
      }
    }
  }

  /** Null for a field that is absent or blank. */
  @Nullable String text(String name) {
    String[] values = fields.get(name);
    return values == null || values[0].isBlank() ? null : values[0].strip();
  }

  /** A whole number from 0 up, in a field that the page fills by itself. */
  @Nullable Integer count(String name) {
    String text = text(name);
    Integer count = text == null ? null : Ints.tryParse(text);
    if (text != null && (count == null || count < 0)) {
      throw RequestRules.invalid(name, "must be a whole number from 0 up");
    }
    return count;
  }

  Form with(Setting setting, String value) {
    Map<String, String[]> more = new HashMap<>(fields);
    more.put(setting.key(), new String[] {value});
    return new Form(more);
  }

  /**
   * Unless the form says how to travel, the server's roads are taken where the file can use them.
   *
   * @throws BadInput if a field holds what it cannot
   */
  ReadSettings settings(boolean serverHasRoads) {
    ReadSettings settings =
        new ReadSettings(
            Objects.requireNonNullElse(
                choice("rounding", ROUNDINGS), Rounding.ROUNDING_UNSPECIFIED),
            Objects.requireNonNullElse(
                parsed(Setting.CAPACITY, Form::numbers, "a number for each load, such as 800, 12"),
                List.of()),
            wholeNumber(Setting.VEHICLES),
            parsed(Setting.ENCODING, Form::charset, "an encoding such as windows-1250"),
            choice("balance", BALANCES),
            isTicked("fewest-vehicles") ? Boolean.TRUE : null,
            null,
            sheetSettings());
    if ("none".equals(text(Setting.ROADS))) {
      return settings;
    }
    Roads.Builder roads = Roads.newBuilder().setGeometry(true);
    RoadProfile profile = choice("roads", ROAD_PROFILES);
    return profile == null
        ? settings.withRoadsIfUsable(serverHasRoads ? roads.build() : null)
        : settings.withRoads(roads.setProfile(profile).build());
  }

  ReplanSettings replanSettings() {
    return new ReplanSettings(
        text(Setting.LOCK_UNTIL),
        all(Setting.DELAYED),
        all(Setting.POSITION),
        all(Setting.OUT_OF_SERVICE),
        all(Setting.UNLOADED),
        isTicked("interchangeable-goods"),
        number(Setting.REASSIGNMENT_COST));
  }

  private SheetSettings sheetSettings() {
    return new SheetSettings(
        text(Setting.DEPOT),
        number(Setting.SPEED),
        text(Setting.SHIFT),
        text(Setting.SERVICE_TIME),
        text(Setting.MAX_DURATION),
        number(Setting.MAX_DISTANCE),
        wholeNumber(Setting.MAX_STOPS),
        isTicked(Setting.OPEN_END.key()),
        all(Setting.COLUMN),
        choice("decimal-mark", Map.of("point", '.', "comma", ',')),
        text(Setting.SHEET),
        text(Setting.DATE),
        text(Setting.MARGIN),
        text(Setting.FLEET_SHEET),
        all(Setting.FLEET_COLUMN));
  }

  private @Nullable String text(Setting setting) {
    return text(setting.key());
  }

  private List<String> all(Setting setting) {
    return List.of(fields.getOrDefault(setting.key(), new String[0]));
  }

  boolean isTicked(String name) {
    return choice(name, Map.of("on", true)) != null;
  }

  private <T> @Nullable T choice(String name, Map<String, T> choices) {
    String text = text(name);
    if (text != null && !choices.containsKey(text)) {
      String words = String.join(" or ", new TreeSet<>(choices.keySet()));
      throw RequestRules.invalid(name, "must be " + words);
    }
    return text == null ? null : choices.get(text);
  }

  private @Nullable Double number(Setting setting) {
    return parsed(setting, Form::number, "a number");
  }

  private @Nullable Integer wholeNumber(Setting setting) {
    return parsed(setting, Ints::tryParse, "a whole number");
  }

  private <T> @Nullable T parsed(
      Setting setting, Function<String, @Nullable T> parser, String expected) {
    String text = text(setting);
    T value = text == null ? null : parser.apply(text);
    if (text != null && value == null) {
      throw new BadInput(
          setting,
          "%s must be %s, and is %s"
              .formatted(PAGE.name(setting), expected, Printable.quote(text)));
    }
    return value;
  }

  private static @Nullable Double number(String text) {
    double number = Decimals.parse(text.strip());
    return Double.isFinite(number) ? number : null;
  }

  /** A comma parts two numbers only with a space after it: 1,200 and 7,5 are each meant as one. */
  private static @Nullable List<Double> numbers(String text) {
    List<Double> numbers = Stream.of(text.split(", |;", -1)).map(Decimals::parse).toList();
    return numbers.stream().allMatch(Double::isFinite) ? numbers : null;
  }

  private static @Nullable Charset charset(String name) {
    try {
      return Charset.forName(name);
    } catch (IllegalArgumentException unknown) {
      return null;
    }
  }
}
