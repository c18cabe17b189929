package io.routestream.service;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.google.protobuf.util.JsonFormat;
import io.routestream.v1.Plan;
import io.routestream.v1.Problem;
import io.routestream.v1.SolveRequest;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class DashboardRoutesTest {
  @RegisterExtension final TestServer server = new TestServer();
  private TestClient client;
  private DashboardClient page;

  @BeforeEach
  void start() {
    client = server.start("--max-running", "1", "--max-queued", "40");
    page = new DashboardClient(server.server().httpPort());
  }

  @Test
  void servesEveryFileThatThePageNamesAndNothingInline() {
    HttpResponse<String> index = page.get("/");
    assertThat(index.headers().firstValue("Content-Type")).hasValue("text/html; charset=utf-8");
    assertThat(index.headers().firstValue("Content-Security-Policy").orElseThrow())
        .contains("default-src 'none'", "script-src 'self';", "frame-ancestors 'none'");
    assertThat(index.body()).doesNotContain("<style", "style=", "<script>", "://");

    Matcher links = Pattern.compile("(?:src|href)=\"([^\"#]+)\"").matcher(index.body());
    assertThat(links.results().map(link -> link.group(1)))
        .contains("main.js", "uPlot.css")
        .allSatisfy(file -> assertThat(page.get("/" + file).statusCode()).isEqualTo(200));
    assertThat(page.get("/uPlot.js").body()).contains("export { uPlot as default }");
  }

  @Test
  void servesNothingElseFromTheClassPath() {
    assertThat(List.of("/missing.js", "/map", "/map/../Demo.class", "/api/solves/a/b"))
        .allSatisfy(path -> assertThat(page.get(path).statusCode()).isEqualTo(404));
    assertThat(List.of("/../Demo.class", "/%2e%2e/page/main.js"))
        .allSatisfy(path -> assertThat(page.get(path).statusCode()).isEqualTo(400));
  }

  @Test
  void startsAndStopsOnlyOnPost() {
    assertThat(page.get("/api/demo").headers().firstValue("Allow")).hasValue("POST");
    assertThat(client.list()).isEmpty();

    String id = page.startDemo(200);
    assertThat(page.get("/api/solves/" + id + "/stop").statusCode()).isEqualTo(405);
    assertThat(client.get(id).hasEndTime()).isFalse();
    assertThat(client.get(id).getStopCount()).isEqualTo(200);

    assertThat(page.post("/api/solves/" + id + "/stop").body()).contains("END_REASON_STOPPED");
    assertThat(client.get(id).hasEndTime()).isTrue();
  }

  @Test
  void refusesBadParametersByName() {
    for (String stops : List.of("0", "20001", "many", "", "99999999999")) {
      HttpResponse<String> refusal = page.post("/api/demo?stops=" + stops);
      assertThat(refusal.statusCode()).isEqualTo(400);
      assertThat(refusal.body()).startsWith("stops: must be a whole number from 1 to 20000");
    }
    assertThat(page.get("/api/solves?pageToken=rubbish").body()).startsWith("page_token: ");
  }

  @Test
  void listsInPagesAndHasNoPlanOfAQueuedSolve() {
    List<String> started = new ArrayList<>();
    for (int i = 0; i < 32; i++) {
      started.add(client.start(Requests.endless(200)));
    }
    JsonObject first = page.json("/api/solves");
    JsonObject second =
        page.json("/api/solves?pageToken=" + first.get("nextPageToken").getAsString());

    List<JsonElement> listed = new ArrayList<>(first.getAsJsonArray("solves").asList());
    listed.addAll(second.getAsJsonArray("solves").asList());
    assertThat(listed)
        .map(solve -> solve.getAsJsonObject().get("id").getAsString())
        .containsExactlyInAnyOrderElementsOf(started);
    assertThat(second.get("nextPageToken").getAsString()).isEmpty();

    HttpResponse<String> refusal = page.get("/api/solves/" + started.get(31) + "/plan");
    assertThat(refusal.statusCode()).isEqualTo(400);
    assertThat(refusal.body()).contains("has no plan");
  }

  @Test
  void downloadsTheSamePlanAsGetSolve() throws IOException {
    String id = solved(Requests.problem(30));
    HttpResponse<String> download = page.get("/api/solves/" + id + "/plan");

    Plan.Builder plan = Plan.newBuilder();
    JsonFormat.parser().merge(download.body(), plan);
    assertThat(plan.getRoutesList()).isNotEmpty();
    assertThat(plan.build()).isEqualTo(client.get(id).getPlan());
    assertThat(download.headers().firstValue("Content-Disposition"))
        .hasValue("attachment; filename=\"plan-" + id + ".json\"");
    assertThat(page.json("/api/solves/" + id).getAsJsonArray("history").asList())
        .last()
        .returns(plan.getCost(), point -> point.getAsJsonObject().get("cost").getAsDouble());
    server.awaitRest();
  }

  @Test
  void givesPeakLoadsAndTheReasonsForUnassignedStops() throws IOException {
    String id =
        solved(
            """
            {depot: {x: 0, y: 0}, vehicleTypes: [{id: "van", capacity: [10], openEnd: true}],
             stops: [{id: "a", location: {x: 3, y: 4}, demand: [2], pickup: [7]},
                     {id: "b", location: {x: 1, y: 1}, demand: [11]}]}""");
    JsonObject plan = page.json("/api/solves/" + id + "/routes");

    assertThat(plan.get("routes"))
        .isEqualTo(
            JsonParser.parseString(
                """
                [{vehicle: 1, vehicleType: "van", distance: 5, peakLoad: [7],
                  stopIds: ["a"], driven: [5]}]"""));
    assertThat(plan.get("unassigned").toString())
        .contains("\"stopId\":\"b\"", "UNASSIGNED_REASON_IMPOSSIBLE_CAPACITY", "11");
  }

  @Test
  void givesNamesAndKeepsBreaksAndReloadsApartFromStops() throws IOException {
    String id = client.start(SolveRequest.newBuilder().setProblem(Requests.reloadAndBreak()));
    Eventually.holds(() -> client.get(id).hasEndTime());

    assertThat(page.json("/api/solves/" + id + "/routes").get("routes"))
        .isEqualTo(
            JsonParser.parseString(
                """
                [{vehicle: 1, vehicleType: "van", distance: 40, peakLoad: [1],
                  stopIds: ["a", "b"], driven: [5, 20],
                  pauses: [{kind: "reload", id: "yard", after: 1, driven: 10},
                           {kind: "break", id: "tea", after: 1, driven: 14}]}]"""));
    assertThat(page.json("/api/solves/" + id + "/stops"))
        .isEqualTo(
            JsonParser.parseString(
                """
                {coordinates: "planar", reloadPlaces: [{id: "yard", at: [10, 0]}],
                 stops: [{id: "a", name: "Baker", at: [5, 0]}, {id: "b", at: [20, 0]}],
                 vehicleTypes: [{id: "van", capacity: [1], start: [0, 0], end: [0, 0],
                                 firstVehicle: 1, vehicleNames: ["Ada"]}]}"""));
  }

  @Test
  void givesTimesAndWindowsWhenAskedForDetails() throws IOException {
    String solve = "/api/solves/" + solved(Requests.reloadAndBreak());
    JsonObject route =
        page.json(solve + "/routes?detailed").getAsJsonArray("routes").get(0).getAsJsonObject();
    assertThat(route.get("schedule"))
        .isEqualTo(
            JsonParser.parseString(
                "{start: 0, end: 43, arrivals: [5, 10, 14, 23], stays: [0, 0, 3, 0]}"));

    JsonObject problem = page.json(solve + "/stops?detailed");
    assertThat(problem.getAsJsonArray("stops").get(0))
        .isEqualTo(JsonParser.parseString("{id: a, name: Baker, at: [5, 0], windows: [[0, 5]]}"));
    assertThat(problem.getAsJsonArray("vehicleTypes").get(0).getAsJsonObject().get("breaks"))
        .isEqualTo(JsonParser.parseString("[{id: tea, windows: [[14, 14]]}]"));
  }

  @Test
  void fillsInDefaultIdsAndTerminalsWithLongitudeFirst() throws IOException {
    assertStops(
        """
        {stops: [{location: {lat: 52, lng: 4}}],
         vehicleTypes: [{start: {lat: 51, lng: 5}},
                        {id: "bike", capacity: [2], openStart: true, end: {lat: 50, lng: 6}}]}""",
        """
        {coordinates: "globe", stops: [{id: "1", at: [4, 52]}],
         vehicleTypes: [{id: "1", capacity: [], start: [5, 51], end: [5, 51]},
                        {id: "bike", capacity: [2], start: null, end: [6, 50]}]}""");
  }

  @Test
  void hasCoordinatesOnlyIfEveryStopHasThem() throws IOException {
    String problem =
        """
        {capacity: [3], stops: [{location: {x: 1, y: 2}}, %s], travel: {distances: {rows:
          [{values: [0, 1, 1]}, {values: [1, 0, 1]}, {values: [1, 1, 0]}]}}}""";
    String stops =
        """
        {coordinates: "%s", stops: [{id: "1", at: %s}, {id: "2", at: %s}],
         vehicleTypes: [{id: "vehicle", capacity: [3], start: null, end: null}]}""";
    assertStops(problem.formatted("{}"), stops.formatted("none", "null", "null"));
    assertStops(
        problem.formatted("{location: {x: 3, y: 4}}"),
        stops.formatted("planar", "[1, 2]", "[3, 4]"));
  }

  private void assertStops(String problem, String expected) throws IOException {
    assertThat(page.json("/api/solves/" + solved(problem) + "/stops"))
        .isEqualTo(JsonParser.parseString(expected));
  }

  private String solved(String json) throws IOException {
    Problem.Builder problem = Problem.newBuilder();
    JsonFormat.parser().merge(JsonParser.parseString(json).toString(), problem);
    return solved(problem.build());
  }

  private String solved(Problem problem) {
    String id = client.start(Requests.lasting(20, problem));
    Eventually.holds(() -> client.get(id).hasEndTime());
    return id;
  }
}
