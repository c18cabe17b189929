package io.routestream.roads.router;

import static io.routestream.roads.RoadFailure.Kind.OUT_OF_TIME;
import static io.routestream.roads.RoadFailure.Kind.UNAVAILABLE;
import static io.routestream.roads.router.MockOsrm.CAR;
import static io.routestream.roads.router.MockOsrm.locations;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.routestream.roads.RoadFailure;
import io.routestream.roads.RoadNetwork;
import io.routestream.roads.RoadWork;
import io.routestream.roads.router.MockRouter.MockCall;
import java.io.IOException;
import java.time.Duration;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(60)
class RouterFaultsTest {
  private static final String NO_SENSE = "the router's answer makes no sense";

  private final MockOsrm osrm = new MockOsrm();
  private final MockRouter router = new MockRouter(osrm);
  private RoadNetwork roads = open("osrm", Duration.ofMinutes(5));

  /** Before the network is closed, so that each fault has to clean up after itself. */
  @AfterEach
  void noConnectionIsLeft() throws IOException {
    try (router) {
      await()
          .pollInterval(Duration.ofMillis(5))
          .atMost(Duration.ofSeconds(30))
          .until(() -> router.openConnections() == 0);
    } finally {
      roads.close();
    }
  }

  @Test
  void aRouterThatIsDownFails() throws IOException {
    router.close();

    assertFails(this::matrix, "the router cannot be reached");
  }

  @Test
  void passingFaultsAreRetried() {
    router.follow(
        call -> {
          switch (router.calls().size()) {
            case 1 -> call.reply(503, "<html>starting</html>");
            case 3 -> call.write("HTTP/1.1 200 OK\r\nContent-Length: 99\r\n\r\n{");
            case 4 -> call.reply(429, "", "Retry-After: 0");
            default -> osrm.answer(call);
          }
        });

    assertThat(roads.matrix(locations(2), CAR, RoadWork.UNLIMITED).metres()[0][1]).isEqualTo(111);
    assertThat(router.calls()).hasSize(5);
  }

  @Test
  void pausesGrowAndObeyRetryAfter() {
    String date =
        DateTimeFormatter.RFC_1123_DATE_TIME.format(ZonedDateTime.now(ZoneOffset.UTC).plusHours(1));

    assertThat(RetryPause.after(1, Optional.of("soon")).orElseThrow().toMillis())
        .isBetween(125L, 250L);
    assertThat(RetryPause.after(3, Optional.empty()).orElseThrow().toMillis())
        .isBetween(500L, 1000L);
    assertThat(RetryPause.after(4, Optional.empty())).isEmpty();
    assertThat(RetryPause.after(1, Optional.of("7"))).contains(Duration.ofSeconds(7));
    assertThat(RetryPause.after(1, Optional.of(date))).isEmpty();
  }

  @Test
  void aPauseBeyondTheDeadlineIsNotBegun() {
    router.follow(call -> call.reply(429, "", "Retry-After: 50"));

    assertFails(
        () -> roads.matrix(locations(2), CAR, timeLeft(() -> Duration.ofSeconds(40))),
        "the router is too busy (HTTP 429)");
    assertThat(router.calls()).hasSize(1);
  }

  @ParameterizedTest
  @CsvSource({
    "302, answered with a redirect",
    "400, refused the request",
    "401, refused access",
    "404, answered with an error",
    "500, answered with an error"
  })
  void lastingErrorsAreNeitherRetriedNorFollowedNorQuoted(int status, String clause) {
    router.follow(call -> call.reply(status, "its own text", "Location: " + router.url() + "/x"));

    assertFails(this::matrix, "the router " + clause + " (HTTP " + status + ")");
    assertThat(router.calls()).hasSize(1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          .+ | ''
          .+ | <html>Welcome</html>
          .+ | null
          .+ | []
          .$ | ''
          $ | {}
          Ok | NoTable
          111.0 | NaN
          111.0 | "NaN"
          111.0 | 1e999
          111.0 | 1e30
          111.0 | "far"
          111.0 | {}
          111.0 | 111,5
          ,\\[222.0,0.0] | ''
          \\[222.0,0.0] | null
          distances | other
          \\[0.001,0.0] | [0.001,95]
          \\{"location[^}]*} | null
          """)
  void aTableThatMakesNoSenseFails(String part, String replacement) {
    router.follow(call -> call.reply(200, osrm.table(call).replaceAll(part, replacement)));

    assertFails(this::matrix, NO_SENSE);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          kilometers | miles
          "to_index": 1 | "to_index": 0
          "time": 9 | "time": -9
          "time": 9 | "time": NaN
          \\{"from_index": 1[^}]*} | null
          , \\{[^}]*} | ''
          """)
  void aMatrixOfValhallaThatMakesNoSenseFails(String part, String replacement) {
    String edges = "{\"edges\": [{\"correlated_lat\": 0, \"correlated_lon\": 0}]}";
    String pair = "{\"from_index\": %d, \"to_index\": %d, \"time\": 9, \"distance\": 0.111}";
    String sound =
        ("{\"units\": \"kilometers\", \"sources_to_targets\": [[@, @], [@, @]]}".replace("@", pair))
            .formatted(0, 0, 0, 1, 1, 0, 1, 1);
    roads = open("valhalla", Duration.ofMinutes(5));
    String located = "[" + edges + "," + edges + "]";
    router.follow(call -> call.reply(200, call.target().equals("/locate") ? located : sound));
    assertThat(roads.matrix(locations(2), CAR, RoadWork.UNLIMITED).metres()[1][0]).isEqualTo(111);

    String damaged = sound.replaceAll(part, replacement);
    router.follow(call -> call.reply(200, call.target().equals("/locate") ? located : damaged));
    assertFails(this::matrix, NO_SENSE);
  }

  /** Empty, cut short, with a foreign character, too long a number, and far from the locations. */
  @ParameterizedTest
  @ValueSource(strings = {"", "???", "??_", "? ", "~~~~~~~~~~~~~~??", "??_c`|@?"})
  void aLineThatMakesNoSenseFails(String geometry) {
    String route =
        """
        {"code": "Ok", "routes": [{"distance": 111, "duration": 9, "geometry": "%s"}]}""";
    router.follow(
        call ->
            call.reply(200, MockOsrm.isRoute(call) ? route.formatted("???o}@") : osrm.table(call)));
    assertThat(roads.line(locations(2), CAR, RoadWork.UNLIMITED)).isEqualTo(locations(2));

    router.follow(
        call ->
            call.reply(200, MockOsrm.isRoute(call) ? route.formatted(geometry) : osrm.table(call)));

    assertFails(() -> roads.line(locations(2), CAR, RoadWork.UNLIMITED), NO_SENSE);
  }

  @ParameterizedTest
  @ValueSource(strings = {"-ERR unknown command", "HTTP/1.1 200 OK\r\nContent-Length: many"})
  void aServerThatDoesNotSpeakHttpFails(String head) {
    router.follow(
        call -> {
          call.write(head + "\r\n\r\n");
          call.awaitHangUp();
        });

    assertFails(this::matrix, NO_SENSE);
  }

  @Test
  void anEndlessBodyIsCutOff() {
    router.follow(
        call -> {
          call.write("HTTP/1.1 200 OK\r\nTransfer-Encoding: chunked\r\n\r\n");
          while (true) {
            call.write("1000\r\n" + " ".repeat(0x1000) + "\r\n");
          }
        });

    assertFails(this::matrix, NO_SENSE);
  }

  @Test
  void theTimeoutCoversARouterThatSaysNothing() {
    roads = open("osrm", Duration.ofMillis(200));
    router.follow(MockCall::awaitHangUp);

    assertFails(this::matrix, "the router did not answer in time");
  }

  @Test
  void theTimeoutCoversABodyThatTrickles() {
    roads = open("osrm", Duration.ofMillis(300));
    router.follow(
        call -> {
          call.write("HTTP/1.1 200 OK\r\nContent-Length: 1000000\r\n\r\n");
          while (true) {
            call.write(" ");
            LockSupport.parkNanos(10_000_000);
          }
        });

    assertFails(this::matrix, "the router did not answer in time");
  }

  @Test
  void theDeadlineEndsTheWait() {
    router.follow(MockCall::awaitHangUp);
    RoadWork work = timeLeft(() -> Duration.ofSeconds(router.calls().isEmpty() ? 1 : 0));

    assertThatThrownBy(() -> roads.matrix(locations(2), CAR, work))
        .extracting("kind")
        .isEqualTo(OUT_OF_TIME);
  }

  @Test
  void cancellingAbortsTheFewRequestsInFlight() {
    router.follow(MockCall::awaitHangUp);
    CancellationException cancelled = new CancellationException();
    RoadWork work =
        () -> {
          if (router.calls().size() >= 4) {
            throw cancelled;
          }
        };

    assertThatThrownBy(() -> roads.matrix(locations(1000), CAR, work)).isSameAs(cancelled);
    assertThat(router.calls()).hasSize(4);
  }

  @Test
  void closingEndsTheWait() {
    router.follow(
        call -> {
          roads.close();
          call.awaitHangUp();
        });

    assertFails(this::matrix, "the connection to the router has been closed");
  }

  @Test
  void theLogGetsOneShortLineWithoutSecrets() {
    RouterAddress address =
        RouterAddress.parse("osrm", "http://me:p%40ss@127.0.0.1:5000/token123/v1?key=abc%2Bdef");

    assertThat(address).hasToString("osrm at http://127.0.0.1:5000");
    assertThat(address.forLog("/token123/v1?key=abc%2Bdef abc+def\r\n\u001b[2J p@ss bWU6cEBzcw=="))
        .isEqualTo("/***/v1?key=*** *** [2J *** ***");
    assertThat(address.forLog("x".repeat(295) + "token123" + "x".repeat(9999)))
        .endsWith("x***xx...");
  }

  private RoadNetwork open(String kind, Duration timeout) {
    return Routers.open(List.of(kind + "=" + router.url()), timeout);
  }

  private void matrix() {
    roads.matrix(locations(2), CAR, RoadWork.UNLIMITED);
  }

  private static void assertFails(ThrowingCallable call, String message) {
    assertThatThrownBy(call)
        .isInstanceOf(RoadFailure.class)
        .hasMessage(message)
        .extracting("kind")
        .isEqualTo(UNAVAILABLE);
  }

  private static RoadWork timeLeft(Supplier<Duration> left) {
    return new RoadWork() {
      @Override
      public void checkpoint() {}

      @Override
      public Duration timeLeft() {
        return left.get();
      }
    };
  }
}
