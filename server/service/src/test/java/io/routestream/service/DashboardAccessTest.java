package io.routestream.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

class DashboardAccessTest {
  private static final String BAKERY = "token-of-the-bakery";
  private static final String DAIRY = "token-of-the-dairy";
  private static final String OPERATOR = "token-of-the-operator";
  private static final String SHEET = "id,x,y\ndepot,0,0\na,1,1\n";

  @RegisterExtension final TestServer server = new TestServer();
  @TempDir Path folder;
  private TestClient operator;
  private DashboardClient stranger;

  @Test
  void withoutAGoodTokenEveryRouteAsksToSignIn() throws IOException {
    String id = startBakerysSolve();
    for (DashboardClient caller : List.of(stranger, signedIn("a-token-of-nobody"))) {
      assertThat(everyRoute(caller, id))
          .allSatisfy(
              refusal -> {
                assertThat(refusal.statusCode()).isEqualTo(401);
                assertThat(refusal.headers().firstValue("WWW-Authenticate").orElseThrow())
                    .startsWith("Basic ");
              });
      assertThat(caller.get("/").body()).contains("give the token as the password");
    }
    assertUntouched(id);
  }

  @Test
  void aCallerSeesOnlyItsOwnSolvesAndAnOperatorAll() throws IOException {
    String id = startBakerysSolve();
    assertThat(signedIn(DAIRY).json("/api/solves").getAsJsonArray("solves")).isEmpty();
    assertThat(routesOfSolve(signedIn(DAIRY), id)).map(HttpResponse::statusCode).containsOnly(404);
    assertThat(signedIn(DAIRY).post("/api/solves/" + id + "/plan/csv", SHEET).statusCode())
        .isEqualTo(404);
    assertUntouched(id);

    DashboardClient bearer = stranger.with("Authorization", "Bearer " + OPERATOR);
    assertThat(bearer.get("/api/solves").body()).contains(id, "\"owner\":\"bakery\"");
    assertThat(bearer.json("/api/caller")).hasToString("{\"name\":\"ops\",\"operator\":true}");
    Eventually.holds(() -> operator.get(id).hasPlan());
    assertThat(routesOfSolve(bearer, id)).map(HttpResponse::statusCode).containsOnly(200);
  }

  @Test
  void anotherWebsiteCannotUseTheSignIn() throws IOException {
    String id = startBakerysSolve();
    DashboardClient browser = signedIn(BAKERY);
    for (DashboardClient website :
        List.of(
            browser.with("Origin", "https://elsewhere.example"),
            browser.with("Origin", "http://127.0.0.1:1"),
            browser.with("Origin", "null"),
            browser.with("Sec-Fetch-Site", "cross-site"),
            browser.with("Sec-Fetch-Site", "same-site"))) {
      assertThat(everyRoute(website, id)).map(HttpResponse::statusCode).containsOnly(403);
    }

    DashboardClient connection =
        browser.with("Sec-Fetch-Site", "cross-site").with("Sec-Fetch-Dest", "document");
    assertThat(connection.get("/").statusCode()).isEqualTo(200);
    assertThat(connection.post("/api/solves/" + id + "/stop").statusCode()).isEqualTo(403);
    assertUntouched(id);
  }

  @Test
  void anOpenServerAnswersOnlyToItsOwnNames() throws IOException {
    server.start("--allowed-host", "routes.example");
    assertThat(answerTo("localhost")).isEqualTo(200);
    assertThat(answerTo("routes.example")).isEqualTo(200);
    assertThat(answerTo("elsewhere.example")).isEqualTo(403);
  }

  private String startBakerysSolve() throws IOException {
    String lines = "bakery %s%ndairy %s%nops %s operator%n".formatted(BAKERY, DAIRY, OPERATOR);
    Path tokens = Files.writeString(folder.resolve("tokens"), lines);
    operator = server.start("--tokens", tokens.toString()).withToken(OPERATOR);
    stranger = new DashboardClient(server.server().httpPort());
    return signedIn(BAKERY).startDemo(200);
  }

  private DashboardClient signedIn(String token) {
    byte[] credentials = ("anyone:" + token).getBytes(UTF_8);
    return stranger.with(
        "Authorization", "Basic " + Base64.getEncoder().encodeToString(credentials));
  }

  private void assertUntouched(String id) {
    assertThat(operator.list()).hasSize(1);
    assertThat(operator.get(id).hasEndTime()).isFalse();
  }

  private static Stream<HttpResponse<String>> everyRoute(DashboardClient caller, String id) {
    return Stream.concat(
        Stream.concat(
            Stream.of(
                    "/",
                    "/main.js",
                    "/api/caller",
                    "/api/solves",
                    "/api/setup",
                    "/api/streets?box=0,0,1,1")
                .map(caller::get),
            Stream.of(
                caller.post("/api/demo"),
                caller.post("/api/files/read", SHEET),
                caller.post("/api/files/solve", SHEET))),
        routesOfSolve(caller, id));
  }

  private static Stream<HttpResponse<String>> routesOfSolve(DashboardClient caller, String id) {
    String solve = "/api/solves/" + id;
    return Stream.of(
        caller.get(solve),
        caller.send("HEAD", solve),
        caller.get(solve + "/stops"),
        caller.get(solve + "/routes"),
        caller.get(solve + "/plan"),
        caller.get(solve + "/plan/csv"),
        caller.post(solve + "/stop"));
  }

  private int answerTo(String host) throws IOException {
    return HttpReply.get(server.server().httpPort(), "/api/solves", "Host: " + host).code();
  }
}
