package io.routestream.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.google.protobuf.util.Durations;
import io.routestream.v1.SolveOptions;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** /vroom, as a client of vroom-express sees it. */
class VroomRoutesTest {
  private static final Path TOOLS = Path.of("../../../shared/tools").toAbsolutePath();

  /** The steps give the dearer of the two orders, and are late for job 1. */
  private static final String TWO_JOBS =
      """
      {"vehicles": [{"id": 7, "start_index": 0,
                     "steps": [{"type": "job", "id": 2}, {"type": "job", "id": 1}]}],
       "jobs": [{"id": 1, "location_index": 1, "time_windows": [[0, 15]]},
                {"id": 2, "location_index": 2}],
       "matrices": {"car": {"durations": [[0, 10, 20], [10, 0, 10], [20, 10, 0]]}},
       "options": %s}""";

  @RegisterExtension final TestServer server = new TestServer();
  private TestClient grpc;

  @Test
  void solvesWithOrWithoutASlashAndTimesGivenStepsInPlanMode() {
    HttpCaller http = start();

    for (String path : List.of("/vroom", "/vroom/")) {
      JsonObject solved = HttpCaller.json(http.post(path, TWO_JOBS.formatted("null")));
      assertThat(solved.get("code").getAsInt()).isZero();
      assertThat(solved.getAsJsonObject("summary").get("cost").getAsInt()).isEqualTo(20);
    }
    JsonObject timed =
        HttpCaller.json(http.post("/vroom", TWO_JOBS.formatted("{\"c\": true}")))
            .getAsJsonObject("summary");

    assertThat(timed.get("cost").getAsInt()).isEqualTo(30);
    assertThat(timed.get("violations"))
        .isEqualTo(JsonParser.parseString("[{cause: delay, duration: 15}]"));
    assertThat(grpc.list()).hasSize(2);
    server.awaitRest();
  }

  @Test
  void theOptionsBoundTheSearch() {
    HttpCaller http = start("--max-threads=2");

    assertThat(optionsFor(http, "{\"t\": 64, \"x\": \"fast\"}"))
        .isEqualTo(SolveOptions.newBuilder().setThreads(2).build());
    assertThat(millisFor(http, "{\"l\": 0.02}")).isEqualTo(20);
    assertThat(millisFor(http, "{\"l\": 300}")).isEqualTo(210);
    assertThat(millisFor(http, "{\"x\": 0}")).isEqualTo(35);
  }

  @Test
  void aRequestWithoutMatricesGetsRoadsIfThereAreAnyAndIsToldIfNot(@TempDir Path cache) {
    String request =
        """
        {"vehicles": [{"id": 1, "start": [5.11, 52.09]}],
         "jobs": [{"id": 1, "location": [5.13, 52.1]}], "options": {"g": true}}""";
    HttpResponse<String> straight = start().post("/vroom", request);
    HttpCaller town =
        start("--map=../../examples/town.osm", "--map-profiles=car", "--map-cache=" + cache);
    HttpResponse<String> driven = town.post("/vroom", request);

    assertThat(straight.headers().firstValue("RouteStream-Notes").orElseThrow())
        .containsIgnoringCase("straight");
    assertThat(straight.body()).doesNotContain("geometry");
    assertThat(driven.body()).contains("\"geometry\"");
    assertThat(town.post("/vroom", TWO_JOBS.formatted("{}")).statusCode()).isEqualTo(200);
    String byBicycle = request.replace("\"start\"", "\"profile\": \"bike\", \"start\"");
    assertError(town.post("/vroom", byBicycle), 500, 3, "bicycle");
    String atSea = request.replace("[5.11, 52.09]", "[3, 53]");
    assertError(
        town.post("/vroom", atSea), 400, 2, "a vehicle's start: latitude 53, longitude 3 is");
  }

  @Test
  void errorsHaveVroomsCodes() {
    HttpCaller http = start("--max-message-size=1KiB", "--max-stops=2");
    String sound = TWO_JOBS.formatted("{}");

    for (String notVroom : List.of("", "{", "[]", "{\"jobs\": []}", "lat,lng\n1,2")) {
      assertError(http.post("/vroom", notVroom), 400, 2, "vehicles, and jobs or shipments");
    }
    assertError(
        http.post("/vroom", sound.replace("\"id\": 7", "\"id\": -7")), 400, 2, "vehicles[0]");
    assertError(http.post("/vroom", TWO_JOBS.formatted("{\"l\": -1}")), 400, 2, "options.l");
    assertError(http.post("/vroom", "[".repeat(100)), 400, 2, "nested too deeply");
    assertError(http.post("/vroom", sound + " ".repeat(1024)), 413, 4, "--max-message-size");
    assertError(
        http.post(
            "/vroom",
            sound.replace("\"jobs\": [", "\"jobs\": [{\"id\": 3, \"location_index\": 2},")),
        413,
        4,
        "Too many locations");
    server.awaitRest();
  }

  @Test
  void healthNeedsNoTokenAndFollowsReadiness(@TempDir Path folder) throws IOException {
    Server starting = server.listen(TokensTest.flag(folder), "--no-warm-up");
    HttpCaller http = new HttpCaller(starting.httpPort());
    assertThat(http.get("/vroom/health").statusCode()).isEqualTo(500);

    starting.becomeReady();

    assertThat(http.get("/vroom/health").statusCode()).isEqualTo(200);
    assertError(http.post("/vroom", TWO_JOBS.formatted("{}")), 401, 2, "token");
  }

  @Test
  void anIndependentCheckerAcceptsEveryKindOfDay(@TempDir Path folder) throws IOException {
    assumeTrue(Files.isDirectory(TOOLS), "needs " + TOOLS);
    HttpCaller http = start();
    for (String kind :
        List.of("parcels", "service", "courier", "cargo-bikes", "overbooked", "everything")) {
      String day = Tools.run(TOOLS, "python3 -B make_day.py " + kind + " 30 1", "");
      String request = day.replaceFirst("\\{", "{\"options\": {\"l\": 0.1},");
      Path asked = Files.writeString(folder.resolve("request.json"), request);
      HttpResponse<String> reply = http.post("/vroom", request);
      Path answered = Files.writeString(folder.resolve("reply.json"), reply.body());

      assertThat(HttpCaller.json(reply).getAsJsonArray("routes")).as(reply.body()).isNotEmpty();
      Tools.run(TOOLS, "python3 -B check_vroom.py " + asked + " " + answered, "");
    }
  }

  private HttpCaller start(String... flags) {
    grpc = server.start(flags);
    return new HttpCaller(server.server().httpPort());
  }

  private SolveOptions optionsFor(HttpCaller http, String options) {
    assertThat(http.post("/vroom", TWO_JOBS.formatted(options)).statusCode()).isEqualTo(200);
    return grpc.list().get(0).getOptions();
  }

  private long millisFor(HttpCaller http, String options) {
    return Durations.toMillis(optionsFor(http, options).getTimeLimit());
  }

  private static void assertError(HttpResponse<String> reply, int http, int code, String words) {
    assertThat(reply.statusCode()).as(reply.body()).isEqualTo(http);
    assertThat(HttpCaller.json(reply).get("code").getAsInt()).isEqualTo(code);
    assertThat(HttpCaller.json(reply).get("error").getAsString()).contains(words);
  }
}
