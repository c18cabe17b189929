package io.routestream.cli.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.InstanceOfAssertFactories.STRING;

import io.routestream.formats.ProblemFile;
import io.routestream.v1.Stop;
import java.util.List;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Times, dates and nights as people type them. */
class SheetTimesTest extends SheetFixtures {
  private static final String ONE = "id;lat;lng;%s\ndepot;52;5\na;52,1;5,1;%s\n";
  private static final String TWO_DAYS =
      "id,lat,lng,Delivery date\ndepot,52,5,\na,52.1,5,%s\nb,52.2,5,%s\n";

  private String windows(String sheet, int stop, String... flags) {
    return hours(problem(sheet, flags).getStops(stop).getTimeWindowsList());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          08:00-12:00             | 8-12 ~ 8 to 12 ~ 8am-noon ~ 8-12h ~ von 8 bis 12 Uhr ~ de 8h à 12h ~ de 8 a 12 ~ das 8h às 12h
          08:00-12:00             | dalle 8 alle 12 ~ van 8 tot 12 uur ~ between 8 and 12 ~ entre las 8 y las 12 ~ 0800-1200 ~ (8, 12)
          08:00-12:00             | 2026-05-04 08:00-12:00 ~ 2026-05-04T08:00Z/2026-05-04T12:00Z ~ 4.5.2026 8:00 - 4.5.2026 12:00
          08:30-12:15             | 8.30-12.15 ~ 8.30 - 12.15 Uhr ~ 8u30-12u15 ~ 8.30am-12.15pm ~ 8.5-12.25
          09:00-11:00             | 9-11am ~ 9 a.m. to 11 a.m. ~ between 9 am and 11 am
          11:00-13:00             | 11-1pm
          14:00-16:00             | 2-4 PM
          09:00-17:00             | 9-5
          18:00-24:00             | 18:00-00:00 ~ 6pm-midnight
          00:00-10:00             | before 10:00 ~ by 10am ~ bis 10 Uhr ~ avant 10h ~ antes de las 10 ~ até 10h ~ entro le 10 ~ voor 10:00 ~ <10
          14:00-                  | after 2pm ~ ab 14 Uhr ~ à partir de 14h ~ después de las 14:00 ~ dopo le 14 ~ vanaf 14:00
          08:00-12:00 14:00-17:00 | 8-12, 14-17 ~ 8-12,14-17 ~ 8-12 and 2pm-5pm ~ 8-12 Uhr und 14-17 Uhr ~ 8h-12h / 14h-17h
          ''                      | Any time ~ all day ~ - ~ n/a ~ jederzeit ~ toute la journée ~ cualquier hora ~ tutto il giorno ~ hele dag
          """)
  void aWindowInOneCellIsReadAsItsAuthorMeant(String meant, String cells) {
    SoftAssertions.assertSoftly(
        softly -> {
          for (String cell : cells.split(" ~ ", -1)) {
            softly
                .assertThatCode(
                    () ->
                        assertThat(windows(ONE.formatted("slot", cell), 0))
                            .as(cell)
                            .isEqualTo(meant))
                .doesNotThrowAnyException();
          }
        });
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "6;18",
        "0600;1800",
        "360;1080",
        "0,25;0,75",
        "46146,25;46146,75",
        "2026-05-04T06:00:00+02:00;2026-05-04T18:00:00+02:00",
        "5/4/2026 6:00 AM;5/4/2026 6:00 PM",
        "Mon 4 May 2026 06:00;18:00"
      })
  void aWindowInTwoCellsMayHaveDatesOrBareNumbers(String cells) {
    assertThat(windows(ONE.formatted("from;to", cells), 0)).isEqualTo("06:00-18:00");
  }

  @Test
  void bothEndsOfAWindowOrderTheStops() {
    String sheet =
        """
        id,lat,lng,SlotBegins,SlotFinish
        depot,48.00,9.00,7:00 AM,4:00 PM
        close,48.00,9.01,1:00 PM,2:00 PM
        distant,48.00,9.10,7:00 AM,8:00 AM
        """;
    assertThat(windows(sheet, 1)).isEqualTo("07:00-08:00");
    assertThat(stopIds(solve(read(sheet, "--vehicles=1")).getRoutesList()))
        .containsExactly(List.of("distant", "close"));
  }

  @Test
  void timesInDifferentZonesAreRefused() {
    assertRefused(
        ONE.formatted("from;to", "2026-05-04T06:00Z;2026-05-04T18:00+02:00"), "another time zone");
  }

  @ParameterizedTest
  @CsvSource({"1h 30m, 5400", "1 Std., 3600", "10 minutos, 600", "PT10M, 600", "1h30, 5400"})
  void durationsHaveUnitsInAnyLanguage(String cell, double seconds) {
    assertThat(problem(ONE.formatted("service", cell)).getStops(0).getServiceTime())
        .isEqualTo(seconds);
  }

  @Test
  void aLongServiceAmongShortOnesIsMinutesToo() {
    String sheet = "id,lat,lng,service\ndepot,52,5\na,52.1,5,%d\nb,52.2,5,%d\n";
    ProblemFile file = read(sheet.formatted(20, 150));
    assertThat(file.request().getProblem().getStops(1).getServiceTime()).isEqualTo(9000);
    assertThat(file.notes()).anyMatch(note -> note.startsWith("service is read as minutes"));
    assertRefused(sheet.formatted(60, 600), "has no unit");
  }

  @ParameterizedTest
  @CsvSource({
    "23:30-00:30, 23:30-24:30",
    "02:00-04:00, 26:00-28:00",
    "21:00-22:00, 21:00-22:00",
    "before 04:00, 00:00-28:00",
    "after 02:00, 26:00-",
    "04:00-22:00, 04:00-22:00 28:00-46:00",
    "12:00-13:00, 12:00-13:00"
  })
  void aNightShiftPutsEarlyHoursOnTheNextDay(String window, String meant) {
    String sheet = "id,lat,lng,hours\ndepot,52,5,%s\na,52.1,5," + window;
    assertThat(windows(sheet.formatted("21:00-05:00"), 0)).isEqualTo(meant);
    assertThat(problem(sheet.formatted(""), "--shift=21:00-05:00"))
        .isEqualTo(problem(sheet.formatted("21:00-05:00")));
    assertThat(read(sheet.formatted("21:00-05:00")).warnings()).isEmpty();
  }

  @Test
  void aReversedWindowWithoutANightShiftIsPointedOut() {
    assertThat(read(ONE.formatted("from;to", "15:00;14:00")).warnings())
        .singleElement(STRING)
        .contains("line 3 as 15:00 to 14:00 the next day");
    assertThat(windows(ONE.formatted("hours", "22:00-06:00"), 0, "--shift=04:00-12:00"))
        .isEqualTo("00:00-06:00");
  }

  @Test
  void aNightWithDatesIsOneDay() {
    String sheet =
        """
        id,lat,lng,from,to
        depot,52,5,2026-05-04 21:00,2026-05-05 05:00
        a,52.1,5,2026-05-04 22:00,2026-05-04 23:00
        b,52.2,5,2026-05-05 02:00,2026-05-05 04:00
        """;
    assertThat(windows(sheet, 1)).isEqualTo("26:00-28:00");
    assertThat(problem(sheet.replace("2026-05-04 21:00,2026-05-05", "21:00,")))
        .isEqualTo(problem(sheet));
  }

  @ParameterizedTest
  @CsvSource({
    "2026-05-04, 2026-05-05",
    "4.5.26, 5.5.26",
    "04/05/2026, 05/05/2026",
    "5/4/2026, 5/5/2026",
    "4 mai 2026, 5-May-26",
    "4 de mayo de 2026, 5. Mai 2026",
    "20260504, 20260505",
    "46146, 46147"
  })
  void ordersForTwoDaysAreRefusedUntilOneIsPicked(String first, String second) {
    String sheet = TWO_DAYS.formatted(first, second);
    assertRefused(sheet, "2 days (2026-05-04, 2026-05-05); pick one, as in --date 2026-05-04");
    assertThat(problem(sheet, "--date=2026-05-05").getStopsList())
        .extracting(Stop::getId)
        .containsExactly("b");
    assertRefused(sheet, "no order is for 2026-06-20", "--date=2026-06-20");
  }

  @Test
  void theOrderOfDayAndMonthIsNeverGuessedWhereItMatters() {
    assertRefused(
        TWO_DAYS.formatted("04/05/2026", "05/04/2026"), "write dates as", "--date=2026-05-04");
    assertRefused(TWO_DAYS.formatted("25/05/2026", "05/25/2026"), "in another order");
    assertRefused(TWO_DAYS.formatted("", ""), "expected a date such as", "--date=04/05/2026");
    assertThat(problem(TWO_DAYS.formatted("04/05/2026", "04/05/2026")).getStopsCount())
        .isEqualTo(2);
  }

  @Test
  void aWindowOfSeveralDaysSuitsEachOfThem() {
    String sheet = ONE.formatted("from;to", "2026-05-04 08:00;2026-05-06 12:00");
    assertThat(windows(sheet, 0, "--date=2026-05-06")).isEqualTo("00:00-12:00");
  }

  @Test
  void aMarginEndsWindowsEarlierButNeverBeforeTheyBegin() {
    String sheet =
        "id,lat,lng,hours\ndepot,52,5,7-17\na,52.1,5,\"8:00-9:00, 14:00-14:05, after 16:00\"\n";
    assertThat(windows(sheet, 0, "--margin=10m")).isEqualTo("08:00-08:50 14:00-14:00 16:00-");
    assertThat(problem(sheet, "--margin=10m").getVehicleTypes(0))
        .isEqualTo(problem(sheet).getVehicleTypes(0));
  }
}
