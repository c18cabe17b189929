package io.routestream.service;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import io.grpc.CallOptions;
import io.grpc.Status;
import io.grpc.health.v1.HealthCheckRequest;
import io.grpc.health.v1.HealthGrpc;
import io.grpc.stub.ClientCalls;
import io.routestream.service.telemetry.LogFormat;
import io.routestream.service.telemetry.Logs;
import io.routestream.v1.ListSolvesRequest;
import io.routestream.v1.RoutingServiceGrpc;
import io.routestream.v1.SolveRequest;
import io.routestream.v1.Stage;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.slf4j.LoggerFactory;

class TelemetryTest {
  @RegisterExtension final TestServer server = new TestServer();
  @TempDir Path folder;
  private final StringWriter log = new StringWriter();

  @AfterEach
  void stopLogging() {
    Logs.sendTo(new PrintWriter(Writer.nullWriter()), LogFormat.TEXT, Logs.Verbosity.ERROR);
  }

  @Test
  void aSolvesStartAndEndAreLoggedWithItsIdAndCaller() throws IOException {
    Logs.sendTo(new PrintWriter(log), LogFormat.JSON, Logs.Verbosity.INFO);
    TestClient alice = server.start(TokensTest.flag(folder)).withToken(TokensTest.ALICE);

    String id = alice.solve(Requests.brief()).last().getSolveId();

    List<JsonObject> events =
        log.toString()
            .lines()
            .map(line -> JsonParser.parseString(line).getAsJsonObject())
            .filter(event -> event.has("solve_id") && text(event, "solve_id").equals(id))
            .toList();
    assertThat(events)
        .map(event -> text(event, "message"))
        .containsExactly("solve started", "solve ended");
    assertThat(events).map(event -> text(event, "caller")).containsOnly("alice");
    assertThat(text(events.get(0), "stops")).isEqualTo("20");
    assertThat(text(events.get(1), "reason")).isEqualTo("time_limit");
  }

  @Test
  void aRevisionIsLoggedAndCountedOnceHoweverOftenItIsSent() throws IOException {
    Logs.sendTo(new PrintWriter(log), LogFormat.TEXT, Logs.Verbosity.INFO);
    TestClient client = server.start();
    String id = client.start(Requests.endless(20));

    client.revise(Requests.revision(id, 1, Requests.problem(21)));
    client.revise(Requests.revision(id, 1, Requests.problem(21)));
    client.stop(id);

    assertThat(log.toString().lines().filter(line -> line.contains("solve revised")))
        .singleElement()
        .asString()
        .contains(id, "revision=1", "stops=21");
    assertThat(server.metric("routestream_revisions_total")).isEqualTo(1);
    assertThat(server.metric("routestream_solve_revision_first_plan_seconds_count")).isEqualTo(1);
    assertThat(server.metric("routestream_solves_ended_total{reason=\"cancelled\"}")).isZero();
    server.awaitRest();
  }

  @Test
  void notEvenDebuggingShowsSecretsOrCustomers() throws IOException {
    Logs.sendTo(new PrintWriter(log), LogFormat.TEXT, Logs.Verbosity.DEBUG);
    TestClient stranger = server.start(TokensTest.flag(folder));
    TestClient alice = stranger.withToken(TokensTest.ALICE);
    SolveRequest.Builder request = Requests.brief().setDisplayName("customer-round");
    alice.solve(request).all();
    request.getProblemBuilder().getStopsBuilder(0).setDemand(0, -1);
    assertThat(alice.solve(request).failure()).hasMessageContaining("customer-0");
    stranger.withToken("mistyped-0123456789abcdef").solve(request).failure();
    Statuses.of(() -> alice.get("customer-guess"));
    callUnknownMethod(alice, "customer/Method");
    Eventually.holds(() -> log.toString().contains("method=other code=UNIMPLEMENTED"));

    String metrics =
        HttpReply.get(
                server.server().httpPort(), "/metrics", "Authorization: Bearer " + TokensTest.ALICE)
            .body();

    assertThat(log.toString())
        .contains("solve ended")
        .doesNotContain("customer", "0123456789abcdef");
    assertThat(metrics).contains("routestream_").doesNotContain("customer", "alice");
  }

  @Test
  void aStrangersBadHealthRequestIsNoErrorOfTheServers() {
    Logs.sendTo(new PrintWriter(log), LogFormat.TEXT, Logs.Verbosity.INFO);
    TestClient client = server.start();
    HealthCheckRequest large = HealthCheckRequest.newBuilder().setService("x".repeat(9000)).build();
    HealthGrpc.HealthBlockingStub health = HealthGrpc.newBlockingStub(client.channel());

    assertThat(Statuses.of(() -> health.withCompression("gzip").check(large)))
        .isNotEqualTo(Status.Code.OK);
    client.solve(Requests.brief()).all();

    assertThat(log.toString()).contains("solve ended").doesNotContain("ERROR");
  }

  @ParameterizedTest
  @EnumSource
  void anEventIsOneLineWhateverItHolds(LogFormat format) {
    Logs.sendTo(new PrintWriter(log), format, Logs.Verbosity.ERROR);

    LoggerFactory.getLogger(getClass())
        .atError()
        .addKeyValue("caller", "CN=a\nINFO \"forged\"")
        .setCause(new IllegalStateException("broken"))
        .log("first\nsecond");

    assertThat(log.toString().lines())
        .singleElement()
        .asString()
        .contains("first", "second", "\"CN=a\\nINFO \\\"forged\\\"\"", "broken");
  }

  @Test
  void metricsCountCallsSolvesAndGains() throws IOException {
    TestClient client = server.start();
    Reader reader = client.solve(Requests.endless(200));
    reader.first(update -> update.hasPlan() && update.getStage() == Stage.STAGE_RUIN_RECREATE);
    client.stop(reader.id());
    reader.all();
    Statuses.of(() -> client.get("unknown"));

    for (String series :
        List.of(
            "rpcs_total{code=\"OK\",method=\"Solve\"}",
            "rpcs_total{code=\"NOT_FOUND\",method=\"GetSolve\"}",
            "solves_ended_total{reason=\"stopped\"}",
            "solve_queue_wait_seconds_count",
            "solve_first_plan_seconds_count",
            "solve_duration_seconds_bucket{le=\"+Inf\"}",
            "stage_improvement_ratio_count{stage=\"ruin_recreate\"}")) {
      Eventually.holds(() -> server.metric("routestream_" + series) == 1);
    }
    assertThat(server.metric("routestream_stage_improvement_ratio_sum{stage=\"ruin_recreate\"}"))
        .isStrictlyBetween(0.0, 1.0);
    assertThat(server.metric("routestream_solves_ended_total{reason=\"failed\"}")).isZero();
    assertThat(server.metrics()).contains("jvm_memory_used_bytes", "jvm_threads_live_threads");
  }

  @Test
  void promtoolFindsNoFaultInOurMetrics() throws IOException {
    server.start().solve(Requests.brief()).all();

    String ours =
        server
            .metrics()
            .lines()
            .filter(line -> line.matches("(# \\w+ )?routestream_.*"))
            .collect(joining("\n", "", "\n"));

    assertThat(ours).contains("# TYPE routestream_solve_duration_seconds histogram");
    Tools.run(folder, "promtool check metrics", ours);
  }

  @Test
  void theManualHasEveryMetric() throws IOException {
    server.start();
    String manual = Files.readString(Path.of("../../docs/operations.md"));

    assertThat(server.metrics().lines().filter(line -> line.startsWith("# TYPE routestream_")))
        .isNotEmpty()
        .map(line -> line.split(" ")[2].replaceAll("_max$", ""))
        .allSatisfy(name -> assertThat(manual).contains("`" + name + "`"));
  }

  private static void callUnknownMethod(TestClient client, String name) {
    Status.Code code =
        Statuses.of(
            () ->
                ClientCalls.blockingUnaryCall(
                    client.channel(),
                    RoutingServiceGrpc.getListSolvesMethod().toBuilder()
                        .setFullMethodName(name)
                        .build(),
                    CallOptions.DEFAULT,
                    ListSolvesRequest.getDefaultInstance()));
    assertThat(code).isEqualTo(Status.Code.UNIMPLEMENTED);
  }

  private static String text(JsonObject event, String key) {
    return event.get(key).getAsString();
  }
}
