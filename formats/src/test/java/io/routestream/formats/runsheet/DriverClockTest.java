package io.routestream.formats.runsheet;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DriverClockTest {
  @ParameterizedTest
  @CsvSource({
    "30659, , 08:30, hh:mm",
    "30659.6, , 08:31, hh:mm",
    "86399.6, , 00:00 +1 day, 'hh:mm\" +1 day\"'",
    "180000, , 02:00 +2 days, 'hh:mm\" +2 days\"'",
    "30600, 2026-12-21, 08:30, hh:mm",
    "93600, 2026-12-21, Tue 02:00, '\"Tue \"hh:mm'",
    "1797841800, , 21 Dec 08:30, d mmm hh:mm"
  })
  void aTimeAfterMidnightNamesItsDay(
      double time, @Nullable LocalDate date, String text, String format) {
    DriverClock clock = new DriverClock(true, date);
    assertThat(clock.time(time)).isEqualTo(text);
    assertThat(clock.cellFormat(time)).isEqualTo(format);
  }
}
