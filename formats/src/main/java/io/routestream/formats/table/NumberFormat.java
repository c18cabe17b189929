package io.routestream.formats.table;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDate;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What a cell's format says about its number. A workbook holds times and dates as days, and only
 * the format tells them from other numbers.
 *
 * @param digits the least number of digits, as in the postal code 01067
 * @param unit a unit of time that the format shows after the number, or nothing
 */
record NumberFormat(Meaning meaning, int digits, String unit) {
  enum Meaning {
    NUMBER,
    /** A time of day, which hides the days of a larger number. */
    TIME,
    /** Hours that run on past 24. */
    DURATION,
    DATE
  }

  private static final long DAY = 86_400;

  /** Fewer days than these are a time after midnight, not a date in January 1900. */
  private static final int FIRST_DATE = 32;

  /** The last day of the year 9999. */
  private static final int LAST_DATE = 2_958_465;

  /** Spreadsheet programs show no more, which hides the errors of binary fractions. */
  private static final MathContext SHOWN = new MathContext(15);

  private static final int LONGEST_CODE = 255;
  private static final Pattern ELAPSED = Pattern.compile("\\[(?:h+|m+|s+)]");
  private static final Pattern LITERAL = Pattern.compile("\"[^\"]*\"|\\[[^]]*]|[\\\\_*].|general");
  private static final Pattern TIME_UNIT = Pattern.compile("\" ?(h|hrs|hours|min|s|sec)\\.?\"$");

  /** The format with a code or, for those that ECMA-376 18.8.30 builds in, with only an id. */
  static NumberFormat of(@Nullable Integer id, @Nullable String code) {
    if (code == null || code.length() > LONGEST_CODE) {
      return new NumberFormat(id == null ? Meaning.NUMBER : eastAsian(id), 0, "");
    }
    String lower = code.toLowerCase(Locale.ROOT);
    String bare = LITERAL.matcher(lower).replaceAll("");
    Meaning meaning = Meaning.NUMBER;
    if (ELAPSED.matcher(lower).find()) {
      meaning = Meaning.DURATION;
    } else if (bare.contains("d") || bare.contains("y") || bare.contains("mmm")) {
      meaning = Meaning.DATE;
    } else if (bare.contains("h") || bare.contains("s")) {
      meaning = Meaning.TIME;
    }
    Matcher unit = TIME_UNIT.matcher(lower);
    return new NumberFormat(
        meaning, code.matches("0+") ? code.length() : 0, unit.find() ? " " + unit.group(1) : "");
  }

  private static Meaning eastAsian(int id) {
    if (id >= 32 && id <= 35) {
      return Meaning.TIME;
    }
    return (id >= 27 && id <= 36) || (id >= 50 && id <= 58) ? Meaning.DATE : Meaning.NUMBER;
  }

  /**
   * The number as 12.5, 08:30, 26:00:15, 2026-12-21 or 2026-12-21 08:30.
   *
   * @param stored the number as the file has it
   * @param dayZero the date that the workbook counts from
   */
  String text(BigDecimal number, String stored, LocalDate dayZero) {
    double value = meaning == Meaning.NUMBER ? -1 : Double.parseDouble(stored);
    if (value < 0 || value > LAST_DATE) {
      String text = digits <= 1 && isPlain(number, stored) ? stored : plain(number);
      return unit.isEmpty() ? text : text + unit;
    }
    long seconds = Math.round(value * DAY);
    if (meaning == Meaning.DURATION || value < FIRST_DATE) {
      return clock(seconds);
    }
    String date = dayZero.plusDays(seconds / DAY).toString();
    return meaning == Meaning.DATE && seconds % DAY == 0 ? date : date + " " + clock(seconds % DAY);
  }

  /** Most numbers are stored as they are shown, which saves the slow decimal arithmetic. */
  private static boolean isPlain(BigDecimal number, String stored) {
    return stored.length() <= SHOWN.getPrecision()
        && stored.indexOf('E') < 0
        && stored.indexOf('e') < 0
        && (number.scale() == 0 || !stored.endsWith("0"));
  }

  private String plain(BigDecimal number) {
    if (Math.abs((long) number.scale()) > 30) {
      return Double.toString(number.doubleValue());
    }
    BigDecimal shown = number.scale() > 0 ? number.round(SHOWN).stripTrailingZeros() : number;
    String text = shown.toPlainString();
    boolean padded = digits > text.length() && shown.signum() >= 0 && shown.scale() <= 0;
    return padded ? "0".repeat(digits - text.length()) + text : text;
  }

  private static String clock(long seconds) {
    String minutes = twoDigits(seconds / 3600) + ":" + twoDigits(seconds / 60 % 60);
    return seconds % 60 == 0 ? minutes : minutes + ":" + twoDigits(seconds % 60);
  }

  private static String twoDigits(long number) {
    return number < 10 ? "0" + number : Long.toString(number);
  }
}
