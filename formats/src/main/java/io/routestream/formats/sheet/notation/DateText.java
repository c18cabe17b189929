package io.routestream.formats.sheet.notation;

import io.routestream.formats.input.Decimals;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A date in both orders of day and month. They agree where the text leaves no doubt, as in
 * 2026-03-04, 4.3.2026 and 4 March 2026, and one is null where it gives no date, as in 31/1/2026.
 */
public record DateText(@Nullable LocalDate dayFirst, @Nullable LocalDate monthFirst) {
  /** The beginnings of the months' names in the seven languages. */
  private static final List<Pattern> MONTHS =
      Stream.of(
              "jan|ene|gen",
              "feb|fev",
              "mar|maa|maer|mrt|mrz",
              "apr|avr|abr",
              "may|mai|mag|mei",
              "jun|juin|giu",
              "jul|juil|lug",
              "aug|aou|ago",
              "sep|set",
              "oct|okt|ott|out",
              "nov",
              "dec|dez|dic")
          .map(Pattern::compile)
          .toList();

  private static final String YEAR = "(\\d{4}|\\d\\d(?![:.]\\d))";
  private static final Pattern DATE =
      Pattern.compile(
          "(?:"
              + Vocabulary.pattern(Term.WEEKDAY)
              + "\\.?,? )?(?<![\\d.:])(?:"
              + "(\\d{4})([-/.])(\\d\\d?)\\2(\\d\\d?)"
              + "|(?<![-/])(\\d\\d?)([-/.])(\\d\\d?)\\6"
              + YEAR
              + "|(\\d\\d?)(?:st|nd|rd|th|er)?[-. ]{1,2}(?:de )?([a-z]{3,10})[-., ]{1,2}(?:de )?"
              + YEAR
              + "|([a-z]{3,10})\\.? (\\d\\d?)(?:st|nd|rd|th)?,? (\\d{4})"
              + ")(?![\\d:])(?:t|,)?");

  private static final Pattern OFFSET =
      Pattern.compile("(?<=:\\d\\d|\\.\\d{1,9}) ?(?:z|utc|gmt|[-+]\\d\\d:?\\d\\d)$");
  private static final Pattern COMPACT = Pattern.compile("(20\\d\\d)(\\d\\d)(\\d\\d)");
  private static final int SHORTEST = "1/1/26".length();
  private static final int LONGEST = 200;

  /** The day that spreadsheet programs count from. */
  private static final LocalDate DAY_ZERO = LocalDate.of(1899, 12, 30);

  /**
   * A cell taken apart.
   *
   * @param rest the folded text around the dates
   */
  public record Parts(List<DateText> dates, String rest) {
    /** The rest as one time, without its offset from UTC. */
    public String asTime() {
      return dates.isEmpty() ? rest : OFFSET.matcher(rest).replaceFirst("");
    }

    /** The offset that a time has, such as "+01:00" or "z", or nothing. */
    public String offset() {
      return rest.substring(asTime().length()).strip();
    }

    /** The rest as windows. Between two dates, a slash joins the ends of one window. */
    public String asWindows() {
      String times =
          dates.isEmpty() ? rest : rest.replaceAll("(?<=\\d)(?:z|\\+\\d\\d:?\\d\\d)", "");
      return dates.size() == 2 ? times.replace('/', '-') : times;
    }
  }

  /** Takes the dates out of a cell. */
  public static Parts split(String cell) {
    String text = Vocabulary.folded(cell);
    if (text.length() < SHORTEST || text.length() > LONGEST) {
      return new Parts(List.of(), text);
    }
    List<DateText> dates = new ArrayList<>();
    StringBuilder rest = new StringBuilder();
    Matcher date = DATE.matcher(text);
    while (date.find()) {
      DateText found = of(date);
      if (found.dayFirst != null || found.monthFirst != null) {
        dates.add(found);
        date.appendReplacement(rest, "");
      }
    }
    return new Parts(dates, date.appendTail(rest).toString().strip());
  }

  /** The same for a cell that is known to hold a date, which may then be 20261221 or 46377. */
  public static Parts splitDate(String cell) {
    Matcher compact = COMPACT.matcher(cell);
    if (compact.matches()) {
      return split(compact.replaceFirst("$1-$2-$3"));
    }
    double serial = Decimals.parse(cell);
    return isSerial(serial) ? new Parts(List.of(certain(ofSerial(serial))), "") : split(cell);
  }

  /** Whether a number is a spreadsheet's count of days for a date from 2009 to 2064. */
  public static boolean isSerial(double number) {
    return number >= 40_000 && number < 60_000;
  }

  /** The date for such a count. */
  public static LocalDate ofSerial(double number) {
    return DAY_ZERO.plusDays((long) number);
  }

  private static DateText of(Matcher date) {
    if (date.group(1) != null) {
      return certain(date(date.group(1), Integer.parseInt(date.group(3)), date.group(4)));
    }
    if (date.group(9) != null) {
      return certain(date(date.group(11), month(date.group(10)), date.group(9)));
    }
    if (date.group(12) != null) {
      return certain(date(date.group(14), month(date.group(12)), date.group(13)));
    }
    LocalDate dayFirst = date(date.group(8), Integer.parseInt(date.group(7)), date.group(5));
    return date.group(6).equals(".")
        ? certain(dayFirst)
        : new DateText(
            dayFirst, date(date.group(8), Integer.parseInt(date.group(5)), date.group(7)));
  }

  private static DateText certain(@Nullable LocalDate date) {
    return new DateText(date, date);
  }

  private static int month(String name) {
    return 1
        + IntStream.range(0, MONTHS.size())
            .filter(month -> MONTHS.get(month).matcher(name).lookingAt())
            .findFirst()
            .orElse(-1);
  }

  private static @Nullable LocalDate date(String year, int month, String day) {
    if (month < 1 || month > 12) {
      return null;
    }
    YearMonth within =
        YearMonth.of(Integer.parseInt(year) + (year.length() == 2 ? 2000 : 0), month);
    return within.isValidDay(Integer.parseInt(day)) ? within.atDay(Integer.parseInt(day)) : null;
  }
}
