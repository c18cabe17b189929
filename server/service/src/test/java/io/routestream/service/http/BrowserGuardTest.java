package io.routestream.service.http;

import static org.assertj.core.api.Assertions.assertThat;

import io.grpc.Status;
import io.routestream.service.Eventually;
import io.routestream.service.HttpReply;
import io.routestream.service.access.Access;
import io.routestream.service.engine.MemoryBudget;
import io.routestream.service.engine.ParseQueue;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import javax.net.SocketFactory;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The headers that browsers send, on a server without authentication. */
class BrowserGuardTest {
  private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();
  private HttpPort port;

  private record SharedApi(BrowserGuard guard) implements Api {
    @Override
    public boolean serves(String path) {
      return path.equals("/shared");
    }

    @Override
    public void answer(Exchange exchange) {
      guard.share(exchange);
      exchange.text(200, "shared");
    }
  }

  @BeforeEach
  void listen() throws IOException {
    Site site =
        (caller, exchange) -> {
          switch (exchange.path()) {
            case "/missing" -> throw Status.NOT_FOUND.withDescription("<b>").asRuntimeException();
            case "/broken" -> throw new IllegalStateException("internals");
            default -> exchange.text(200, "page");
          }
        };
    BrowserGuard guard =
        new BrowserGuard(
            Access.OPEN,
            new BrowserRules(List.of("routes.example"), List.of("http://named.example")));
    port =
        new HttpPort(
            new InetSocketAddress(InetAddress.getLoopbackAddress(), 0),
            null,
            new Transfers(
                1 << 20,
                Eventually.PATIENCE,
                new MemoryBudget(1 << 20, ""),
                new ParseQueue(caller -> 1),
                Runnable::run,
                timer),
            new HttpContent(
                Access.OPEN, guard, () -> true, () -> "metrics", new SharedApi(guard), site));
  }

  @AfterEach
  void close() {
    port.close();
    timer.shutdownNow();
  }

  @ParameterizedTest
  @CsvSource({
    "200, GET /, Accept: */*",
    "200, GET /, Host: 127.0.0.1:8080",
    "200, GET /, Host: [::1]:8080",
    "200, GET /, Host: ROUTES.example:8080",
    "200, GET /, Sec-Fetch-Site: none",
    "200, POST /, Origin: http://localhost|Sec-Fetch-Site: same-origin",
    "200, POST /, Host: routes.example|Origin: https://routes.example",
    "200, GET /, Sec-Fetch-Site: cross-site|Sec-Fetch-Dest: document",
    "200, GET /readyz, Host: other.example",
    "403, GET /, Host: other.example",
    "403, GET /metrics, Host: other.example",
    "403, GET /, Host: localhost.other.example",
    "403, GET /, Host: [",
    "403, POST /, Host: other.example|Origin: http://other.example|Sec-Fetch-Site: same-origin",
    "403, POST /, Origin: http://other.example",
    "403, POST /, Origin: http://localhost:3000",
    "403, POST /, Origin: null",
    "403, POST /, Origin: http://named.example",
    "200, POST /shared, Origin: http://localhost",
    "403, POST /shared, Origin: null",
    "403, POST /shared, Origin: https://named.example",
    "403, POST /shared, Origin: http://named.example.other.example",
    "403, POST /shared, Host: other.example|Origin: http://named.example",
    "403, GET /shared, Sec-Fetch-Site: cross-site|Sec-Fetch-Dest: script",
    "403, POST /, Sec-Fetch-Site: cross-site|Sec-Fetch-Dest: document",
    "403, GET /, Sec-Fetch-Site: same-site|Sec-Fetch-Dest: script",
    "403, GET /, Sec-Fetch-Site: cross-site|Sec-Fetch-Dest: iframe"
  })
  void onlyThePageItselfAndPeopleGetIn(int code, String request, String headers)
      throws IOException {
    HttpReply reply =
        HttpReply.to(SocketFactory.getDefault(), port.port(), request, headers.split("\\|"));

    assertThat(reply.code()).isEqualTo(code);
    assertThat(reply.head())
        .contains("default-src 'none'", "frame-ancestors 'none'", "nosniff")
        .doesNotContain("access-control-allow");
  }

  @Test
  void aSitesRefusalIsPlainTextAndItsFailureTellsNothing() throws IOException {
    assertThat(HttpReply.get(port.port(), "/missing").head()).contains(" 404 ", "text/plain");
    HttpReply broken = HttpReply.get(port.port(), "/broken");
    assertThat(broken.code()).isEqualTo(500);
    assertThat(broken.body()).doesNotContain("internals");
  }
}
