package io.routestream.cli.format;

import static org.assertj.core.api.Assertions.assertThat;

import io.routestream.formats.PlanFormat;
import io.routestream.formats.ProblemFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The server's own descriptions, put into a sheet's terms. */
class SheetMessagesTest extends SheetFixtures {
  /** The stop is 11.12 km from the depot, which takes 13 min 21 s. */
  private static final String SHEET =
      """
      id,lat,lng,hours,Weight (lbs),Crates
      depot,48.0,9,07:00-12:00
      closes at 100,48.1,9,%s,10,2
      """;

  private ProblemFile sheet(String window, String flags) {
    return read(SHEET.formatted(window), flags.split(" ", -1));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          6:00-7:10  | --capacity=99,9                    | the earliest arrival is 07:13, but it closes at 07:10 (row 3)
          6:00-7:13  | --capacity=99,9                    | the earliest arrival is 07:13:21, but it closes at 07:13:00
          6:00-7:20  | --capacity=99,9 --margin=10m       | closes at 07:10 with the margin of 10 min
          13:00-     | --capacity=99,9                    | ends at 13:13 or later, but the shift at 12:00
          4:55-      | --capacity=99,9 --shift=22:00-5:00 | ends at 05:08 the next day or later
          any        | --capacity=8,9                     | load of 10 lbs is above the capacity of 8 lbs
          any        | --capacity=99,1                    | load of 2 (Crates) is above the capacity of 1 (Crates)
          any        | --capacity=99,9 --max-duration=20m | takes at least 26 min 42 s, but the limit is 20 min
          any        | --capacity=99,9 --max-distance=900 | at least 22.24 km, but the limit is 0.9 km
          """)
  void reasonsHaveClockTimesUnitsAndRows(String window, String flags, String reason) {
    ProblemFile file = sheet(window, flags);
    assertThat(write(file, solve(file), PlanFormat.TEXT)).contains(reason);
  }

  @Test
  void aShortfallHasItsUnit() {
    ProblemFile file =
        read("id,x,y,kg\ndepot,0,0\na,1,0,6\nb,2,0,6\n", "--capacity=10", "--vehicles=1");
    assertThat(write(file, solve(file), PlanFormat.TEXT))
        .contains("the fleet is 2 kg short: it holds 10 kg of the required demand of 12 kg");
  }

  @Test
  void violationsAreRewordedAroundTheUsersOwnText() {
    ProblemFile file = sheet("6:00-7:10", "--capacity=99,9");
    assertThat(evaluate(file, "Route #1: 1").getViolationsList())
        .extracting(violation -> file.reword(violation.getDescription()))
        .containsExactly("stop \"closes at 100\" (row 3) is reached at 07:13, but closes at 07:10");
  }
}
