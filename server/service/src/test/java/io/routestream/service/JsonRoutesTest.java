package io.routestream.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.protobuf.util.JsonFormat;
import io.routestream.v1.SolveRequest;
import io.routestream.v1.Update;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.List;
import org.assertj.core.api.AbstractStringAssert;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** What is particular to the routes under /v1. {@link ApiContractTest} has the rest. */
class JsonRoutesTest {
  private static final String NAMED = "https://app.example";
  private static final String[] ALICE = {"Authorization", "Bearer " + TokensTest.ALICE};

  @RegisterExtension final TestServer server = new TestServer();
  private TestClient grpc;

  static String json(SolveRequest.Builder request) throws IOException {
    return JsonFormat.printer().print(request);
  }

  @Test
  void whatCurlSendsByDefaultGetsTheLastUpdateWithItsRoutes() throws IOException {
    HttpResponse<String> reply =
        start()
            .post(
                "/v1/solve",
                json(Requests.brief()),
                "Content-Type",
                "application/x-www-form-urlencoded");

    Update.Builder last = Update.newBuilder();
    JsonFormat.parser().merge(reply.body(), last);
    assertThat(reply.headers().firstValue("Content-Type")).hasValue("application/json");
    assertThat(last.getEndReason().name()).isEqualTo("END_REASON_TIME_LIMIT");
    assertThat(last.getPlan().getRoutesList()).isNotEmpty();
    assertThat(last.getPlan()).isEqualTo(grpc.get(last.getSolveId()).getPlan());
  }

  @Test
  void aFaultNamesItsPlaceInAStatusWithTheUsualCode() {
    HttpCaller http = start();

    assertRefused(http.post("/v1/solve", "{\"problem\": {\"stops\": [{\"demnd\": 1}]}}"), 400, 3)
        .contains("problem.stops[0].demnd", "unknown field");
    assertRefused(http.post("/v1/solve", "{\"problem\":\n{,}}"), 400, 3).contains("line 2");
    assertRefused(http.post("/v1/solve", "{\"" + "x".repeat(9000) + "\": 1}"), 400, 3)
        .hasSizeLessThanOrEqualTo(2000);
    assertRefused(http.post("/v1/solve", ""), 400, 3).contains("problem");
    assertRefused(http.send("POST", "/v1/solve", new byte[] {-1}), 400, 3).contains("UTF-8");
    assertRefused(http.post("/v1/solve?a=1", "{}"), 400, 3).contains("in the body");
    assertRefused(http.post("/v1/solve", "{}", "grpc-timeout", "5s"), 400, 3).contains("30S");
    assertRefused(http.get("/v1/solves?size=1"), 400, 3).contains("pageSize");
    assertRefused(http.get("/v1/solves?pageSize=1&pageSize=2"), 400, 3).contains("twice");
    assertRefused(http.get("/v1/solves?pageToken=%ff"), 400, 3).contains("query");
    assertRefused(http.get("/v1/solves/a/events?stream=1&stream.a=1"), 400, 3).contains("twice");
    assertRefused(http.get("/v1/solves/none/events"), 404, 5).contains("no solve");
    assertRefused(http.post("/v1/solves/none/ticket", ""), 404, 5).contains("no solve");
    assertRefused(http.get("/v1/nothing"), 404, 5).contains("openapi.json");
    assertRefused(http.get("/v1/solve"), 405, 12).contains("POST");
    assertRefused(http.post("/v1/solve", "{}", "Content-Encoding", "br"), 501, 12).contains("gzip");
    server.awaitRest();
  }

  @Test
  void aFullServerSaysWhenToTryAgainAndAPassedDeadlineIsNamed() throws IOException {
    HttpCaller http = start("--max-running=1", "--max-queued=0");
    grpc.start(Requests.endless(50));

    HttpResponse<String> busy = http.post("/v1/solves", json(Requests.endless(50)));

    assertRefused(busy, 429, 8);
    assertThat(busy.body()).contains("type.googleapis.com/google.rpc.RetryInfo");
    assertThat(busy.headers().firstValueAsLong("Retry-After").orElseThrow()).isBetween(1L, 2L);
    assertRefused(http.post("/v1/solve", json(Requests.brief()), "grpc-timeout", "1n"), 504, 4)
        .contains("grpc-timeout");
  }

  @Test
  void anEventSourceThatHasHadTheLastEventIsToldNotToReturn() {
    HttpCaller http = start("--max-running=1");
    String finished = grpc.solve(Requests.brief()).last().getSolveId();
    grpc.start(Requests.endless(50));
    String withoutPlan = grpc.start(Requests.endless(50));
    grpc.stop(withoutPlan);

    assertThat(http.get(events(finished)).body()).matches("id: end\ndata: \\{.*endReason.*}\n\n");
    assertThat(http.get(events(withoutPlan)).body())
        .matches("data: .*\n\nevent: error\nid: end\ndata: \\{\"code\":10,.*}\n\n");
    assertThat(http.get(events(finished), "Last-Event-ID", "end").statusCode()).isEqualTo(204);
  }

  @Test
  void aTicketOpensTheEventsOfOneSolveAndNothingElse(@TempDir Path folder) throws IOException {
    HttpCaller http = start(TokensTest.flag(folder));
    TestClient alice = grpc.withToken(TokensTest.ALICE);
    String id = alice.solve(Requests.brief()).last().getSolveId();
    String other = alice.start(Requests.brief());
    String path = "/v1/solves/" + id;

    String ticket =
        HttpCaller.json(http.post(path + "/ticket", "", ALICE)).get("ticket").getAsString();

    String query = "?ticket=" + ticket;
    assertThat(ticket).doesNotContain(TokensTest.ALICE);
    assertThat(http.get(events(id) + query).body()).contains("endReason");
    assertThat(
            List.of(
                http.get(events(other) + query),
                http.get(events(id) + "?ticket=" + TokensTest.ALICE),
                http.get(path + query),
                http.get(path, "Authorization", "Bearer " + ticket),
                http.post(path + "/stop" + query, ""),
                http.post(path + "/ticket" + query, ""),
                http.get("/v1/openapi.json")))
        .allSatisfy(
            refusal -> {
              assertRefused(refusal, 401, 16);
              assertThat(refusal.headers().firstValue("WWW-Authenticate").orElseThrow())
                  .startsWith("Bearer");
            });
    assertRefused(
        http.post(path + "/ticket", "", "Authorization", "Bearer " + TokensTest.BOB), 404, 5);
  }

  @Test
  void onlyANamedSiteMayCallAndItStillNeedsAToken(@TempDir Path folder) throws IOException {
    HttpCaller http = start(TokensTest.flag(folder), "--allow-origin=HTTPS://App.example:443/");
    String[] asking = {"Origin", NAMED, "Access-Control-Request-Headers", "authorization"};

    HttpResponse<String> preflight = http.send("OPTIONS", "/v1/solve", new byte[0], asking);
    HttpResponse<String> stranger = http.get("/v1/solves", "Origin", NAMED);

    assertThat(preflight.statusCode()).isEqualTo(204);
    assertThat(preflight.headers().map())
        .containsEntry("access-control-allow-origin", List.of(NAMED))
        .containsEntry("access-control-allow-headers", List.of("authorization"))
        .doesNotContainKey("access-control-allow-credentials");
    assertRefused(stranger, 401, 16);
    assertThat(stranger.headers().firstValue("Access-Control-Allow-Origin")).hasValue(NAMED);
    byte[] body = json(Requests.brief()).getBytes(UTF_8);
    for (String path : List.of("/v1/solves", "/vroom", "/routestream.v1.RoutingService/Solve")) {
      for (String method : List.of("OPTIONS", "POST")) {
        HttpResponse<String> foreign =
            http.send(method, path, body, ALICE[0], ALICE[1], "Origin", "https://other.example");
        assertThat(foreign.statusCode()).isEqualTo(403);
        assertThat(foreign.body()).contains("--allow-origin");
        assertThat(foreign.headers().firstValue("Access-Control-Allow-Origin")).isEmpty();
      }
    }
    assertThat(grpc.withToken(TokensTest.ALICE).list()).isEmpty();
  }

  private HttpCaller start(String... flags) {
    grpc = server.start(flags);
    return new HttpCaller(server.server().httpPort());
  }

  private static String events(String id) {
    return "/v1/solves/" + id + "/events";
  }

  /** Gives the message, for further assertions. */
  static AbstractStringAssert<?> assertRefused(HttpResponse<String> reply, int http, int code) {
    assertThat(reply.statusCode()).as(reply.body()).isEqualTo(http);
    JsonObject status = HttpCaller.json(reply);
    assertThat(status.get("code").getAsInt()).isEqualTo(code);
    return assertThat(status.get("message").getAsString());
  }
}
