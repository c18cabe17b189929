package io.routestream.formats.sheet;

import io.routestream.formats.input.Decimals;
import io.routestream.formats.input.Times;
import io.routestream.formats.sheet.notation.DateText;
import java.util.Arrays;
import java.util.Collection;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.regex.Pattern;

/** What the numbers without a unit in a sheet's windows are. They are judged all together. */
enum BareTimes {
  /** Also any unit of a sheet that is not on the clock. */
  SECONDS(""),
  HOURS("hours, so 8 is 08:00"),
  HOURS_AND_MINUTES("hours and minutes, so 8.30 is 08:30"),
  FOUR_DIGITS("hours and minutes, so 0830 is 08:30"),
  MINUTES("minutes since midnight, so 510 is 08:30"),
  /** What a spreadsheet's times and dates become when they lose their format. */
  DAYS("a spreadsheet's days, so 0.25 is 06:00"),
  UNCLEAR("");

  /** No time of day in hours, minutes or as 0830 is larger, so a bare number above is seconds. */
  static final int LARGEST_NOT_SECONDS = 2400;

  private static final int MINUTES_IN_A_DAY = 1440;

  private final String meaning;

  BareTimes(String meaning) {
    this.meaning = meaning;
  }

  /** For a note, and empty where there is nothing to say. */
  String meaning() {
    return meaning;
  }

  static BareTimes of(Collection<String> all) {
    List<String> texts =
        all.stream()
            .map(text -> text.replace(',', '.'))
            .filter(text -> Decimals.parse(text) != 0)
            .toList();
    double[] values = texts.stream().mapToDouble(Decimals::parse).toArray();
    DoubleSummaryStatistics range =
        Arrays.stream(values).filter(Double::isFinite).summaryStatistics();
    if (areDays(values, range)) {
      return DAYS;
    }
    if (range.getMax() > LARGEST_NOT_SECONDS) {
      return SECONDS;
    }
    if (all(texts, "(?:[01]?\\d|2[0-4])(?:\\.(?:0+|50*|250*|750*))?")
        && !texts.stream().anyMatch(text -> text.endsWith(".50"))) {
      return HOURS;
    }
    if (all(texts, "(?:[01]?\\d|2[0-4])(?:\\.(?:[0-5][05]|[03]))?")
        && texts.stream().anyMatch(text -> text.matches(".*\\.(?:15|30?|45)"))) {
      return HOURS_AND_MINUTES;
    }
    if (all(texts, "\\d?\\d[0-5]\\d")) {
      return range.getMax() > MINUTES_IN_A_DAY
              || texts.stream().anyMatch(text -> text.startsWith("0"))
          ? FOUR_DIGITS
          : UNCLEAR;
    }
    return all(texts, "\\d+(?:\\.0)?") && range.getMax() >= 60 && range.getMax() <= MINUTES_IN_A_DAY
        ? MINUTES
        : UNCLEAR;
  }

  private static boolean areDays(double[] values, DoubleSummaryStatistics range) {
    boolean areDates = DateText.isSerial(range.getMin()) && range.getMax() - range.getMin() < 60;
    return (range.getMax() <= 1 || areDates)
        && Arrays.stream(values).anyMatch(value -> value != Math.rint(value))
        && Arrays.stream(values).allMatch(BareTimes::isWholeMinutesOfADay);
  }

  static boolean isWholeMinutesOfADay(double days) {
    double minutes = days * MINUTES_IN_A_DAY;
    return Math.abs(minutes - Math.rint(minutes)) < 0.1;
  }

  private static boolean all(List<String> texts, String pattern) {
    return texts.stream().allMatch(Pattern.compile(pattern).asMatchPredicate());
  }

  /** NaN if the unit is unclear. */
  double seconds(double value) {
    return switch (this) {
      case SECONDS -> value;
      case HOURS -> value * Times.HOUR;
      case HOURS_AND_MINUTES -> FOUR_DIGITS.seconds(Math.rint(value * 100));
      case FOUR_DIGITS -> Math.floor(value / 100) * Times.HOUR + value % 100 * Times.MINUTE;
      case MINUTES -> value * Times.MINUTE;
      case DAYS -> Math.rint(value * MINUTES_IN_A_DAY) * Times.MINUTE;
      case UNCLEAR -> value == 0 ? 0 : Double.NaN;
    };
  }
}
