package io.routestream.formats.model;

import io.routestream.formats.input.BadInput;
import io.routestream.formats.input.Decimals;
import io.routestream.formats.input.Printable;
import io.routestream.formats.input.Setting;
import io.routestream.formats.input.Times;
import io.routestream.formats.input.Wording;
import java.util.Locale;

/** How times are written. */
public enum Clock {
  /** As numbers, in the problem's own unit. */
  NUMBERS,
  /** As 08:30, for seconds since midnight. Hours run on past 24. */
  TIME_OF_DAY;

  /** The time that a setting gives. On the clock, a bare number would leave its unit to a guess. */
  public double parse(Setting setting, String text, Wording wording) {
    double time = Times.seconds(text);
    if (Double.isNaN(time) && (this == NUMBERS || text.equals("0"))) {
      time = Decimals.parse(text);
    }
    if (!(time >= 0)) {
      throw new BadInput(
          setting,
          wording.name(setting)
              + ": "
              + Printable.quote(text)
              + " is not a time such as 08:30, 10m or 2h");
    }
    return time;
  }

  /** A moment or a duration, as text. */
  public String format(double time) {
    if (this == NUMBERS || !Double.isFinite(time)) {
      return Decimals.rounded(time, 2);
    }
    long seconds = Math.round(time);
    return String.format(
        Locale.ROOT, "%02d:%02d:%02d", seconds / 3600, seconds / 60 % 60, seconds % 60);
  }
}
