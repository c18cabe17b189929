package io.routestream.service.rpc;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.util.Durations;
import io.routestream.v1.StreamOptions;
import java.time.Duration;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StreamThrottleTest {
  @ParameterizedTest
  @CsvSource({
    // asked, summaries, stops, watchers, interval; times in milliseconds
    ", false, 1000, 1, 100",
    "0, false, 1000, 1, 10",
    ", false, 100000, 1, 1000",
    ", true, 100000, 50, 200",
    ", false, 1000, 50, 300",
    "500, false, 1000, 50, 500",
    "315576000000000, false, 1000, 1, 31536000000"
  })
  void plansAreSpacedAsAskedOrAsTheirSizeAndReadersNeed(
      Long asked, boolean summaries, int stops, int watchers, long interval) {
    StreamOptions.Builder options = StreamOptions.newBuilder().setSummariesOnly(summaries);
    if (asked != null) {
      options.setMinInterval(Durations.fromMillis(asked));
    }

    assertThat(
            StreamThrottle.of(options.build(), stops, () -> watchers, Duration.ofSeconds(1))
                .interval())
        .isEqualTo(Duration.ofMillis(interval));
  }
}
