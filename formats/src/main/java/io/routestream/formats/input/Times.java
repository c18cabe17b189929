package io.routestream.formats.input;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Times as people type them. */
public final class Times {
  /** Seconds in a minute. */
  public static final int MINUTE = 60;

  /** Seconds in an hour. */
  public static final int HOUR = 3600;

  private static final Pattern CLOCK =
      Pattern.compile(
          "(\\d{1,3})(?:[:h]([0-5]\\d)(?::([0-5]\\d(?:[.,]\\d{1,9})?))?)?(?:([ap])\\.?m\\.?|uhr|h)?");
  private static final Pattern AMOUNT = Pattern.compile("(\\d{1,12}(?:[.,]\\d{1,2})?)([a-z]+)");

  private Times() {}

  /** The seconds in 08:30, 8:30:15, 8h30, 2:30 pm, 90s, 10 min or 1.5h. NaN for a bare number. */
  public static double seconds(String text) {
    String compact = text.replaceAll("\\h", "").toLowerCase(Locale.ROOT);
    Matcher amount = AMOUNT.matcher(compact);
    if (amount.matches() && unit(amount.group(2)) > 0) {
      return decimal(amount.group(1)) * unit(amount.group(2));
    }
    Matcher clock = CLOCK.matcher(compact);
    if (!clock.matches() || compact.length() == clock.end(1)) {
      return Double.NaN;
    }
    double hours = decimal(clock.group(1));
    if (clock.group(4) != null) {
      hours = hours > 12 ? Double.NaN : hours % 12 + (clock.group(4).equals("p") ? 12 : 0);
    }
    return hours * HOUR + decimal(clock.group(2)) * MINUTE + decimal(clock.group(3));
  }

  /** The seconds in the unit that a lower-case word names, or 0. */
  public static int unit(String word) {
    return switch (word) {
      case "s", "sec", "secs", "second", "seconds" -> 1;
      case "m", "min", "mins", "minute", "minutes" -> MINUTE;
      case "h", "hr", "hrs", "hour", "hours" -> HOUR;
      default -> 0;
    };
  }

  /** The ends of a span such as 08:00-12:00: two texts if it is one, of which one may be empty. */
  public static List<String> ends(String span) {
    return Arrays.stream(span.split("(?i)[-\u2013\u2014]|\\bto\\b", -1))
        .map(String::strip)
        .toList();
  }

  private static double decimal(@Nullable String digits) {
    return digits == null ? 0 : Decimals.parse(digits.replace(',', '.'));
  }
}
