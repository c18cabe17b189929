package io.routestream.cli.format.model;

import io.routestream.cli.format.input.Decimals;
import java.util.Locale;

/** How times are written. */
public enum Clock {
  /** As numbers, in the problem's own unit. */
  NUMBERS,
  /** As 08:30, for seconds since midnight. Hours run on past 24. */
  TIME_OF_DAY;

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
