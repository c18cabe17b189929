package io.routestream.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.grpc.Status;
import io.grpc.health.v1.HealthCheckResponse.ServingStatus;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** {@link ApiContractTest} has the rules for the API itself. */
class TokensTest {
  static final String ALICE = "alice-0123456789abcdef";
  static final String BOB = "bob-0123456789abcdef";
  static final String OPERATOR = "ops-0123456789abcdef";

  @RegisterExtension final TestServer server = new TestServer();
  private TestClient stranger;

  /** The flag for a file of the three callers' tokens. */
  static String flag(Path folder) throws IOException {
    String lines = "# callers\r\nalice %s\r\n\r\nbob\t%s\nops %s operator\n";
    return "--tokens="
        + Files.writeString(folder.resolve("tokens"), lines.formatted(ALICE, BOB, OPERATOR));
  }

  @BeforeEach
  void start(@TempDir Path folder) throws IOException {
    stranger = server.start(flag(folder));
  }

  @Test
  void withoutAGoodTokenHealthAnswersAndReflectionDoesNot() {
    for (TestClient client :
        List.of(stranger, stranger.withToken(ALICE + "0"), stranger.withToken(""))) {
      assertThat(Statuses.of(() -> client.reflect("routestream.v1.RoutingService")))
          .isEqualTo(Status.Code.UNAUTHENTICATED);
      assertThat(client.health()).isEqualTo(ServingStatus.SERVING);
    }
  }

  @Test
  void reflectionDescribesTheApiToACaller() {
    assertThat(stranger.withToken(BOB).reflect("routestream.v1.RoutingService").getName())
        .isEqualTo("routestream/v1/routing_service.proto");
  }

  @Test
  void theHttpPortAsksForATokenExceptOfProbes() throws IOException {
    int port = server.server().httpPort();
    String basic = Base64.getEncoder().encodeToString(("anyone:" + BOB).getBytes(UTF_8));

    assertThat(HttpReply.get(port, "/healthz").code()).isEqualTo(200);
    assertThat(HttpReply.get(port, "/readyz").code()).isEqualTo(200);
    assertThat(HttpReply.get(port, "/").head()).contains(" 401 ", "www-authenticate: basic");
    assertThat(HttpReply.get(port, "/metrics").code()).isEqualTo(401);
    for (String wrong : List.of("Bearer wrong", "Basic !", "Basic", BOB)) {
      assertThat(HttpReply.get(port, "/metrics", "Authorization: " + wrong).code()).isEqualTo(401);
    }
    for (String right : List.of("Bearer " + BOB, "bearer " + BOB, "Basic " + basic)) {
      assertThat(HttpReply.get(port, "/metrics", "Authorization: " + right).code()).isEqualTo(200);
    }
  }
}
