package io.routestream.formats.sheet;

import io.routestream.formats.input.Decimals;
import io.routestream.formats.input.Times;
import io.routestream.formats.model.Clock;
import io.routestream.formats.sheet.notation.TimeText;
import io.routestream.formats.sheet.notation.Unit;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Puts the server's descriptions into a sheet's terms: times on the clock, amounts with their
 * units, and stops with their rows.
 *
 * @param units of the load dimensions
 */
record Rewording(SheetPlaces places, WorkingDay day, List<String> units, boolean inMetres) {
  /** Later times are more likely Unix seconds than seconds since midnight. */
  private static final double FIRST_UNIX_TIME = 1e8;

  private static final String NUMBER = "(-?\\d+(?:\\.\\d+)?(?:E[-+]?\\d+)?)";
  private static final String DIMENSION = "(?: in dimension (\\d\\d?))?";

  /** The user's own text, which no pattern may touch. */
  private static final Pattern QUOTED = Pattern.compile("(stop )?\"((?:[^\"\\\\]|\\\\.)*+)\"");

  private static final String HOLE = "\0";
  private static final Pattern MOMENT =
      Pattern.compile(
          "(arrival is|reached at|closes at|ends at|shift at|begins at|released at|before at|before its start) "
              + NUMBER);
  private static final Pattern LIMIT = Pattern.compile(NUMBER + ", but max_(\\w+) is " + NUMBER);
  private static final Pattern OVERLOAD =
      Pattern.compile("load of " + NUMBER + DIMENSION + " is above the capacity of " + NUMBER);
  private static final Pattern SHORTFALL =
      Pattern.compile(
          "is "
              + NUMBER
              + " short"
              + DIMENSION
              + ": it holds "
              + NUMBER
              + " of the required (\\w+) of "
              + NUMBER);
  private static final Pattern ANY_NUMBER =
      Pattern.compile("(?<=(?:at most|at least|but is) )" + NUMBER);

  String apply(String description) {
    Deque<String> quoted = new ArrayDeque<>();
    String text =
        replace(
            QUOTED,
            description.replace(HOLE, ""),
            found -> {
              quoted.add(
                  found.group() + (found.group(1) == null ? "" : places.rowOf(found.group(2))));
              return HOLE;
            });
    text = replace(LIMIT, text, this::limit);
    text =
        replace(
            OVERLOAD,
            text,
            found ->
                "load of %s is above the capacity of %s".formatted(load(found, 1), load(found, 3)));
    text =
        replace(
            SHORTFALL,
            text,
            found ->
                "is %s short: it holds %s of the required %s of %s"
                    .formatted(load(found, 1), load(found, 3), found.group(4), load(found, 5)));
    text =
        (day.clock() == Clock.NUMBERS ? text : moments(text, day.margin()))
            .replace("vehicle type", "vehicle")
            .replace("a vehicle_type", "a cell in the column vehicle_type");
    return replace(Pattern.compile(HOLE), text, found -> quoted.remove());
  }

  /** The figures in a field's fault are in the unit of that field. */
  String applyToFault(String field, String description) {
    boolean isTime =
        field.matches(".*(?:service_time|duration|driving_time|time_windows|shift)\\b.*");
    return apply(
            isTime
                ? replace(
                    ANY_NUMBER, description, found -> duration(Double.parseDouble(found.group())))
                : description)
        .replaceAll("amounts at index (\\d+)", "amounts of one column");
  }

  private static String replace(Pattern pattern, String text, Function<MatchResult, String> by) {
    return pattern.matcher(text).replaceAll(found -> Matcher.quoteReplacement(by.apply(found)));
  }

  /** A text with its moments on the clock. */
  static String moments(String text, double margin) {
    List<Double> times =
        MOMENT.matcher(text).results().map(found -> Double.valueOf(found.group(2))).toList();
    // "07:02, but it closes at 07:02" would make no sense.
    boolean needsSeconds =
        times.stream().map(Rewording::timeOfDay).distinct().count()
            < times.stream().distinct().count();
    return replace(
        MOMENT,
        text,
        found -> {
          double time = Double.parseDouble(found.group(2));
          boolean hasMargin =
              margin > 0 && found.group(1).equals("closes at") && !text.contains("its last window");
          return found.group(1)
              + " "
              + timeOfDay(time, needsSeconds)
              + (hasMargin ? " with the margin of " + length(margin) : "");
        });
  }

  /** Such as "07:05" or "03:00 the next day". */
  static String timeOfDay(double time) {
    return timeOfDay(time, false);
  }

  private static String timeOfDay(double time, boolean withSeconds) {
    long seconds = (long) (withSeconds ? Math.ceil(time) : time);
    String clock =
        LocalTime.ofSecondOfDay(Math.floorMod(seconds, TimeText.DAY))
            .format(
                withSeconds
                    ? DateTimeFormatter.ISO_LOCAL_TIME
                    : DateTimeFormatter.ofPattern("HH:mm"));
    long days = seconds / TimeText.DAY;
    if (time >= FIRST_UNIX_TIME && days < Integer.MAX_VALUE) {
      return LocalDate.ofEpochDay(days) + " " + clock + " UTC";
    }
    return clock + (days <= 0 ? "" : days == 1 ? " the next day" : " " + days + " days later");
  }

  private String limit(MatchResult found) {
    double value = Double.parseDouble(found.group(1));
    double limit = Double.parseDouble(found.group(3));
    DoubleFunction<String> text =
        switch (found.group(2)) {
          case "duration", "driving_time" -> this::duration;
          case "distance" -> this::distance;
          default -> Decimals::exact;
        };
    return text.apply(value) + ", but the limit is " + text.apply(limit);
  }

  private String duration(double time) {
    return day.clock() == Clock.NUMBERS || time < 0 ? Decimals.exact(time) : length(time);
  }

  private static String length(double time) {
    long seconds = (long) Math.ceil(time);
    StringJoiner parts = new StringJoiner(" ").setEmptyValue("0 min");
    long[] amounts = {seconds / Times.HOUR, seconds / Times.MINUTE % 60, seconds % 60};
    List<String> names = List.of(" h", " min", " s");
    IntStream.range(0, amounts.length)
        .filter(i -> amounts[i] > 0)
        .forEach(i -> parts.add(amounts[i] + names.get(i)));
    return parts.toString();
  }

  private String distance(double distance) {
    return inMetres ? Decimals.exact(Math.ceil(distance) / 1000) + " km" : Decimals.exact(distance);
  }

  /** A number of a phrase whose second group is the dimension. */
  private String load(MatchResult found, int group) {
    int dimension = found.group(2) == null ? 0 : Integer.parseInt(found.group(2)) - 1;
    String unit = dimension < units.size() ? units.get(dimension) : "";
    return found.group(group)
        + (unit.isEmpty() ? "" : Unit.isSymbol(unit) ? " " + unit : " (" + unit + ")");
  }
}
