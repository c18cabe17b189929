package io.routestream.product;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.fabric8.kubernetes.api.model.autoscaling.v2.MetricSpec;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.net.Socket;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Real nginx, Redis and Prometheus around two replicas, all set up as Compose sets them up. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class ComposeIT {
  private static final JsonNode ALERTS = DeployFiles.tree("prometheus/alerts.yml");
  private static final List<String> PANEL_QUERIES =
      DeployFiles.tree("grafana/dashboards/routestream.json").findValuesAsString("expr").stream()
          .map(query -> query.replace("$instance", ".+").replace("$__rate_interval", "5m"))
          .toList();

  private final HttpClient http =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
  @AutoClose private ComposeStack stack;

  @BeforeAll
  void start(@TempDir Path folder) throws IOException {
    stack = new ComposeStack(folder);
    stack.start();
  }

  @Test
  void theOperatorWatchesACallersSolveThroughTheProxy() {
    String id = call("app", "solve", Product.WAREHOUSE, "--detach", "--iterations=100").strip();

    assertThat(call("operator", "watch", id)).startsWith("Route 1");
  }

  @Test
  void nothingIsServedWithoutItsSecret() throws Exception {
    Program list = Product.start("list", "--server", stack.address("proxy:50051"));
    int redisPort = stack.http("redis:6379").getPort();

    assertThat(list.failsWith(1)).contains("token");
    assertThat(get(stack.http("proxy:8080")).statusCode()).isEqualTo(401);
    assertThat(get(stack.http("replica-1:8080").resolve("metrics")).statusCode()).isEqualTo(401);
    assertThat(Program.start("redis-cli", "-p", redisPort, "ping").exits(0).out())
        .contains("NOAUTH");
  }

  @Test
  void theDashboardKnowsItsOwnOriginBehindTheProxy() throws Exception {
    URI page = stack.http("proxy:8080");
    String[] headers = {
      "Authorization", "Bearer " + Files.readString(stack.secret("operator-token")),
      "Origin", "http://" + page.getAuthority()
    };

    assertThat(get(page, headers).statusCode()).isEqualTo(200);
    assertThat(get(page.resolve("metrics"), headers).statusCode()).isEqualTo(404);
  }

  @Test
  void aTicketFromOneReplicaOpensEventsAtBothAndThroughTheProxy() throws Exception {
    ProxiedHttp first = caller("replica-1:8080");
    String id = call("app", "solve", Product.WAREHOUSE, "--detach", "--time-limit=10m").strip();
    String path = "v1/solves/" + id;
    String ticket = first.json(first.post(path + "/ticket", "")).get("ticket").asString();

    for (String server : List.of("replica-1:8080", "replica-2:8080", "proxy:8080")) {
      URI events = stack.http(server).resolve(path + "/events?ticket=" + ticket);
      try (InputStream stream = first.open(HttpRequest.newBuilder(events))) {
        assertThat(new BufferedReader(new InputStreamReader(stream, UTF_8)).readLine())
            .startsWith("data: ")
            .contains(id);
      }
    }
    first.json(first.post(path + "/stop", ""));
  }

  @Test
  void theProxyPassesOnUpdatesAndAHangUpAtOnce() throws Exception {
    ProxiedHttp proxy = caller("proxy:8080");
    byte[] web = quiet("web").getBytes(UTF_8);
    byte[] frame = ByteBuffer.allocate(5 + web.length).putInt(1, web.length).put(5, web).array();
    List<HttpRequest.Builder> streams =
        List.of(
            proxy.post("v1/solve", quiet("events")).header("Accept", "text/event-stream"),
            proxy
                .request("routestream.v1.RoutingService/Solve")
                .header("Content-Type", "application/grpc-web+json")
                .POST(HttpRequest.BodyPublishers.ofByteArray(frame)));
    for (HttpRequest.Builder request : streams) {
      try (InputStream stream = proxy.open(request)) {
        assertThat(new String(stream.readNBytes(40), UTF_8)).contains("solveId");
      }
    }
    var silent =
        http.sendAsync(
            proxy.post("v1/solve", quiet("silent")).build(),
            HttpResponse.BodyHandlers.discarding());
    await().atMost(Program.PATIENCE).until(() -> solveNamed("silent") != null);

    silent.cancel(true);

    for (String name : List.of("events", "web", "silent")) {
      await()
          .atMost(Program.PATIENCE)
          .until(() -> String.valueOf(solveNamed(name)).contains("END_REASON_CANCELLED"));
    }
  }

  @Test
  void theProxyNeitherLimitsNorSpoolsARequest() throws Exception {
    ProxiedHttp proxy = caller("proxy:8080");
    String padded =
        Files.readString(Product.CHECKOUT.resolve("examples/vroom.json")) + " ".repeat(3 << 20);
    assertThat(proxy.json(proxy.post("vroom", padded)).get("routes")).isNotEmpty();

    try (Socket socket = new Socket(proxy.server().getHost(), proxy.server().getPort())) {
      socket.setSoTimeout((int) Program.PATIENCE.toMillis());
      String head =
          "POST /v1/solve HTTP/1.1\r\nHost: a\r\nAuthorization: Bearer %s\r\nContent-Length: 900000000\r\n\r\n{";
      socket.getOutputStream().write(head.formatted(proxy.token()).getBytes(UTF_8));
      assertThat(new String(socket.getInputStream().readAllBytes(), UTF_8))
          .startsWith("HTTP/1.1 413")
          .contains("--max-message-size");
    }
  }

  @Test
  void theHealthCheckTellsAReplicaFromAnotherServer() {
    stack.healthCheck("replica-2:8080").exits(0);
    stack.healthCheck("prometheus:9090").exits(1);
  }

  @Test
  void bothReplicasGetIntoRedisWithItsPassword() {
    await().atMost(Program.PATIENCE).until(() -> query("routestream_redis_up == 1").size() == 2);
  }

  @Test
  void prometheusLoadsEveryAlert() throws Exception {
    assertThat(ask("rules").findValuesAsString("name"))
        .containsAll(ALERTS.findValuesAsString("alert"));
  }

  @Test
  void everyPanelOfTheDashboardHasData() {
    awaitTwoScrapes();

    assertThat(PANEL_QUERIES).isNotEmpty().allSatisfy(this::hasData);
  }

  @Test
  void everyMetricOfTheAlertsTheDashboardAndTheAutoscalerExists() {
    awaitTwoScrapes();
    List<String> autoscaler =
        Manifests.AUTOSCALER.getSpec().getMetrics().stream()
            .map(MetricSpec::getPods)
            .filter(Objects::nonNull)
            .map(pods -> pods.getMetric().getName())
            .toList();

    for (List<String> queries :
        List.of(ALERTS.findValuesAsString("expr"), PANEL_QUERIES, autoscaler)) {
      assertThat(queries.stream().flatMap(query -> Selectors.of(query).stream()))
          .isNotEmpty()
          // A status has no series until a call ends with it.
          .map(selector -> selector.replaceAll("code=~?\"[A-Z_|]+\"", "code=\"OK\""))
          .allSatisfy(this::hasData);
    }
  }

  @Test
  void selectorsAreFoundAnywhereInAQuery() {
    assertThat(Selectors.of("sum by (le) (rate(a_total{b=\"c or d\"}[5m])) / e > 0.5 or absent(f)"))
        .containsExactly("a_total{b=\"c or d\"}", "e", "f");
  }

  /** Of both replicas; a rate needs two. */
  private void awaitTwoScrapes() {
    await()
        .atMost(Program.PATIENCE)
        .pollInterval(Duration.ofMillis(250))
        .until(() -> query("sum_over_time(up[5m]) >= 2").size() == 2);
  }

  private ProxiedHttp caller(String inCompose) throws IOException {
    return new ProxiedHttp(
        http, stack.http(inCompose), Files.readString(stack.secret("app-token")));
  }

  /** Its whole stream is less than one of nginx's buffers, which would hold it until the end. */
  private static String quiet(String name) throws IOException {
    return """
        {"displayName": "%s", "problem": %s, "options": {"timeLimit": "15s"},
         "stream": {"summariesOnly": true, "minInterval": "600s"}}"""
        .formatted(name, Files.readString(Product.CHECKOUT.resolve("examples/bakery.json")));
  }

  /** Null until a replica lists it. */
  private JsonNode solveNamed(String name) throws IOException, InterruptedException {
    for (String replica : List.of("replica-1:8080", "replica-2:8080")) {
      ProxiedHttp server = caller(replica);
      for (JsonNode solve : server.json(server.request("v1/solves")).path("solves")) {
        if (solve.path("displayName").asString("").equals(name)) {
          return solve;
        }
      }
    }
    return null;
  }

  private void hasData(String expression) throws IOException, InterruptedException {
    assertThat(query(expression)).as(expression).isNotEmpty();
  }

  private String call(String caller, Object... args) {
    Stream<Object> connection =
        Stream.of(
            "--server",
            stack.address("proxy:50051"),
            "--token-file",
            stack.secret(caller + "-token"));
    return Product.start(Stream.concat(Stream.of(args), connection).toArray()).exits(0).out();
  }

  private JsonNode query(String expression) throws IOException, InterruptedException {
    return ask("query?query=" + URLEncoder.encode(expression, UTF_8)).get("result");
  }

  private JsonNode ask(String path) throws IOException, InterruptedException {
    HttpResponse<String> response = get(stack.http("prometheus:9090").resolve("api/v1/" + path));
    assertThat(response.statusCode()).as(response.body()).isEqualTo(200);
    return JsonMapper.shared().readTree(response.body()).get("data");
  }

  private HttpResponse<String> get(URI uri, String... headers)
      throws IOException, InterruptedException {
    HttpRequest.Builder request = HttpRequest.newBuilder(uri).timeout(Program.PATIENCE);
    if (headers.length > 0) {
      request.headers(headers);
    }
    return http.send(request.build(), HttpResponse.BodyHandlers.ofString());
  }
}
