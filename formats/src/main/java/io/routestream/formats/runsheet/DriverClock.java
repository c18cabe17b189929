package io.routestream.formats.runsheet;

import io.routestream.formats.input.Decimals;
import io.routestream.formats.input.Times;
import io.routestream.formats.model.Instance;
import io.routestream.formats.sheet.SheetTerms;
import io.routestream.v1.TimeWindow;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Times as a driver reads them: 08:30, and after midnight "Tue 02:00" or "02:00 +1 day". Seconds
 * are cut off, as spreadsheet programs do.
 *
 * @param countsSeconds false for a problem in its own unit, whose times stay numbers
 * @param date the day from whose midnight times count, if it is known
 */
record DriverClock(boolean countsSeconds, @Nullable LocalDate date) {
  private static final long DAY = 24L * Times.HOUR;

  /** Times from September 2001 to the end of the year 9999 are taken for Unix seconds. */
  private static final double FIRST_UNIX_TIME = 1e9;

  private static final double LAST_UNIX_TIME = 253_402_214_400.0;

  /** The number that workbooks give 1 January 1970. */
  private static final double UNIX_EPOCH_DAY = 25_569;

  static DriverClock of(Instance instance) {
    return new DriverClock(
        instance.countsSeconds(), SheetTerms.of(instance).flatMap(SheetTerms::date).orElse(null));
  }

  /** The day on which something happens, such as "Monday 21 December 2026". Empty if unknown. */
  String day(double time) {
    DateTimeFormatter inFull = DateTimeFormatter.ofPattern("EEEE d MMMM uuuu", Locale.ENGLISH);
    if (isUnix(time)) {
      return inFull.format(utc(time)) + ", times in UTC";
    }
    return date == null ? "" : inFull.format(date);
  }

  String time(double time) {
    if (!isMoment(time)) {
      return Decimals.rounded(time, 2);
    }
    if (isUnix(time)) {
      return DateTimeFormatter.ofPattern("d MMM HH:mm", Locale.ENGLISH).format(utc(time));
    }
    return dayBefore(time)
        + LocalTime.ofSecondOfDay(Math.round(time) % DAY).withSecond(0)
        + dayAfter(time);
  }

  /** The time as the value of a workbook's cell. */
  double cellValue(double time) {
    return isMoment(time)
        ? (double) Math.round(time) / DAY + (isUnix(time) ? UNIX_EPOCH_DAY : 0)
        : time;
  }

  /** The number format with which that cell shows what {@link #time} gives. */
  String cellFormat(double time) {
    if (!isMoment(time)) {
      return "0.00";
    }
    return isUnix(time)
        ? "d mmm hh:mm"
        : literal(dayBefore(time)) + "hh:mm" + literal(dayAfter(time));
  }

  /** A length of time, such as "1 h 5 min". */
  String span(double length) {
    if (!countsSeconds) {
      return Decimals.rounded(length, 2);
    }
    long minutes = Math.max(1, Math.round(length / Times.MINUTE));
    return (minutes >= 60 ? minutes / 60 + " h " : "") + minutes % 60 + " min";
  }

  String windows(List<TimeWindow> windows, String separator) {
    return windows.stream()
        .map(this::window)
        .filter(text -> !text.isEmpty())
        .collect(Collectors.joining(separator));
  }

  private String window(TimeWindow window) {
    if (window.getStart() == 0) {
      return window.hasEnd() ? "by " + time(window.getEnd()) : "";
    }
    String from = time(window.getStart());
    String to = time(window.getEnd());
    return window.hasEnd()
        ? from + ((from + to).contains(" ") ? " to " : "-") + to
        : "from " + from;
  }

  private boolean isMoment(double time) {
    return countsSeconds && time >= 0 && time < LAST_UNIX_TIME;
  }

  private boolean isUnix(double time) {
    return isMoment(time) && time >= FIRST_UNIX_TIME;
  }

  private static LocalDateTime utc(double time) {
    return LocalDateTime.ofEpochSecond(Math.round(time), 0, ZoneOffset.UTC);
  }

  private String dayBefore(double time) {
    long days = Math.round(time) / DAY;
    return date == null || days == 0
        ? ""
        : DateTimeFormatter.ofPattern(days < 7 ? "EEE " : "d MMM ", Locale.ENGLISH)
            .format(date.plusDays(days));
  }

  private String dayAfter(double time) {
    long days = Math.round(time) / DAY;
    return date != null || days == 0 ? "" : " +" + days + (days == 1 ? " day" : " days");
  }

  private static String literal(String text) {
    return text.isEmpty() ? "" : '"' + text + '"';
  }
}
