package io.routestream.cli;

import static io.routestream.cli.Invocation.WAREHOUSE;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UsageTest {
  @Test
  void helpListsEveryCommand() {
    assertThat(Invocation.of("--help").exits(0).out())
        .contains("\n  solve ", "\n  check ", "\n  serve ", "\n  list ", "\n  watch ", "\n  stop ");
    assertThat(Invocation.of().exits(2).err()).startsWith("Usage: routestream");
  }

  @Test
  void eachCommandHasItsOwnHelp() {
    assertThat(Invocation.of("solve", "-h").exits(0).out()).contains("--time-limit", "--capacity");
    assertThat(Invocation.of("help", "serve").exits(0).out()).contains("--http-port");
  }

  @Test
  void helpFitsAnOrdinaryTerminal() {
    assertThat(Invocation.of("solve", "-h").exits(0).out()).doesNotContainPattern(".{81}");
  }

  @ParameterizedTest
  @CsvSource({
    "--time-limit=soon, '500ms, 10s or 2m'",
    "--time-limit=0, above zero",
    "--stall=-1s, above zero",
    "--algorithm=best, 'auto, balanced, osman or combined'",
    "--iterations=0, --iterations must be at least 1",
    "--threads=0, --threads must be at least 1",
    "--min-gain=0.5, write it as in 0.5%",
    "--min-gain=0%, above 0%",
    "--min-gain=100%, below 100%",
    "--format=pdf, geojson",
    "--output=plan.docx, --format",
    "--server=http://127.0.0.1:1, HOST:PORT",
    "--server=127.0.0.1:99999, HOST:PORT",
    "--tls, need --server",
    "--timelimit=1s, did you mean --time-limit"
  })
  void aBadFlagGetsOneLineThatSaysWhatIsExpected(String flag, String expected) {
    assertThat(Invocation.of("solve", WAREHOUSE, flag).failsWith(2)).contains(expected);
  }

  @Test
  void detachRefusesAnOutputThatItWouldNeverWrite() {
    assertThat(Invocation.of("solve", WAREHOUSE, "--detach", "--format=sol").failsWith(2))
        .contains("watch");
  }

  @ParameterizedTest
  @CsvSource({"0.5%, 0.005", "0.005, 0.005", "0.7 %, 0.007", "20%, 0.2"})
  void aGainIsAPercentageOrASmallShare(String text, double share) {
    assertThat(new SearchOptions.GainShare().convert(text)).isEqualTo(share);
  }

  @Test
  void aWorkbookIsNotWrittenToATerminal() {
    assertThat(new Invocation(true, Map.of(), "solve", WAREHOUSE, "--format=xlsx").failsWith(2))
        .contains("--output");
  }

  @Test
  void aTokenGivenAsAnArgumentIsNotRepeated() {
    assertThat(Invocation.of("list", "--token", "s3cret").failsWith(2)).doesNotContain("s3cret");
    assertThat(Invocation.of("list", "--token=s3cret").failsWith(2)).doesNotContain("s3cret");
  }

  @ParameterizedTest
  @CsvSource({"500ms, 0.5", "1.5s, 1.5", "10, 10", ".25, 0.25", "2m, 120", "1h1m1s, 3661"})
  void timesTakeTheUsualUnits(String text, double seconds) {
    assertThat(Words.seconds(new TimeSpan().convert(text))).isEqualTo(seconds);
  }

  @ParameterizedTest
  @CsvSource({"localhost, localhost:50051", "[::1]:7, [::1]:7", "routes.test:443, routes.test:443"})
  void anAddressMayLeaveOutItsPort(String text, String expected) {
    assertThat(new Address.Parser().convert(text)).hasToString(expected);
  }
}
