package io.routestream.service;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import io.routestream.formats.PlanFormat;
import io.routestream.formats.input.Setting;
import io.routestream.v1.Solve;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** The routes by which the page has files read, solved and written. */
class DashboardFilesTest {
  private static final String READ = "/api/files/read?file=orders.csv";
  private static final String SOLVE = "/api/files/solve?file=orders.csv&time-limit=1";
  private static final String ORDERS =
      """
      id,name,address,lat,lng,kg
      depot,Yard,,52.11,5.06,
      a,Baker,1 Mill Lane,52.10,5.10,6
      b,Grocer,2 Quay,52.09,5.11,7
      """;

  @RegisterExtension final TestServer server = new TestServer();
  private TestClient client;
  private DashboardClient page;

  @Test
  void showsTheColumnsOfASheetThatCannotBeReadAndTakesTheirCorrection() {
    start();
    String unknown = "what,up,across\ndepot,52.11,5.06\na,52.1,5.1\n";
    JsonObject failed = page.json(READ, unknown);
    assertThat(failed.get("fault").toString()).contains("No heading is known");
    assertThat(page.json(READ + "&column=id=%231", unknown).get("fault").toString())
        .contains("“Read as” (Latitude and Longitude)");
    assertThat(failed.getAsJsonObject("sheet").getAsJsonArray("columns").get(1))
        .isEqualTo(
            JsonParser.parseString(
                "{position: 2, heading: up, role: '', samples: ['52.11', '52.1'], warning: ''}"));

    JsonObject read = page.json(READ + "&column=id=%231&column=lat=%232&column=lng=%233", unknown);
    assertThat(read.has("fault")).isFalse();
    assertThat(read.getAsJsonObject("problem").get("stops"))
        .isEqualTo(JsonParser.parseString("[{id: a, at: [5.1, 52.1]}]"));
  }

  @Test
  void namesTheFieldAtFaultInThePagesWords() {
    start();
    assertFault(READ, "capacity", "“Capacity”");
    assertThat(page.json(READ, ORDERS).getAsJsonObject("problem").getAsJsonArray("stops"))
        .hasSize(2);
    assertFault(READ + "&capacity=1,200", "capacity", "“Capacity” must be a number");
    assertFault(READ + "&capacity=9&vehicles=2.5", "vehicles", "“Vehicles” must be a whole number");
    assertFault(READ + "&capacity=9&service-time=soon", "service-time", "“Time at each stop”");
    assertFault(READ + "&capacity=9&encoding=morse", "encoding", "“Encoding”");

    assertThat(page.post(SOLVE + "&capacity=9&capcity=1", ORDERS).body())
        .contains("capcity", "not a field");
    assertThat(page.post(SOLVE + "&capacity=9&fleet-bytes=999", ORDERS).body())
        .startsWith("fleet-bytes");
    assertThat(page.post(SOLVE, ORDERS).statusCode()).isEqualTo(400);
    assertThat(client.list()).isEmpty();
    server.awaitRest();
  }

  @Test
  void thePageHasAFieldForEverySetting() {
    start();
    String html = page.get("/").body();
    assertThat(Setting.values())
        .allSatisfy(
            setting ->
                assertThat(html)
                    .containsPattern(
                        "(name|data-setting)=\"([a-z-]+ )*" + setting.key() + "[ \"]"));
  }

  @Test
  void solvesOrdersWithAFleetAndAMatrixAndWritesEveryFormatInTheFilesTerms() {
    start();
    String fleet = "vehicle,capacity\nBlue van,20\n";
    String matrix =
        "{\"durations\": [[0,60,60],[60,0,60],[60,60,0]], \"distances\": [[0,7,7],[7,0,7],[7,7,0]]}";
    String query =
        "&fleet=fleet.csv&fleet-bytes=%d&matrix=table.json&matrix-bytes=%d"
            .formatted(fleet.length(), matrix.length());
    Solve solve = solved(SOLVE + query, ORDERS + fleet + matrix);
    assertThat(solve.getDisplayName()).isEqualTo("orders.csv");
    assertThat(solve.getOptions().getTimeLimit().getSeconds()).isEqualTo(1);
    assertThat(solve.getPlan().getDistance()).isEqualTo(21);

    String plan = "/api/solves/" + solve.getId() + "/plan/";
    for (PlanFormat format : PlanFormat.values()) {
      assertThat(
              List.of(
                  page.get(plan + format),
                  page.post(plan + format + "?" + query, ORDERS + fleet + matrix)))
          .allSatisfy(
              file -> {
                assertThat(file.statusCode()).as(file.body()).isEqualTo(200);
                assertThat(file.headers().firstValue("Content-Type")).hasValue(format.mediaType());
                assertThat(file.headers().firstValue("Content-Disposition").orElseThrow())
                    .endsWith(solve.getId() + format.extension() + "\"");
              });
    }
    assertThat(page.get(plan + "html").body())
        .contains("Blue van", "Baker")
        .doesNotContain("Mill Lane");
    assertThat(page.post(plan + "html?" + query, ORDERS + fleet + matrix).body())
        .contains("1 Mill Lane");
    assertThat(page.post(plan + "html?capacity=20", ORDERS).body())
        .contains("do not give the solve's problem");
    assertThat(page.get(plan + "pdf").statusCode()).isEqualTo(404);
    server.awaitRest();
  }

  @Test
  void givesUnitsOnlyWhereTheyAreKnown() throws IOException {
    start();
    assertThat(units(Files.readString(Path.of("../../examples/warehouse.vrp"))))
        .isEqualTo("numbers numbers");
    assertThat(units(Files.readString(Path.of("../../examples/whole-day.json"))))
        .isEqualTo("clock metres");
    assertThat(
            units(
                """
                {"vehicles": [{"id": 1, "start_index": 0, "time_window": [1797840000, 1797870000]}],
                 "jobs": [{"id": 1, "location_index": 1}],
                 "matrices": {"car": {"durations": [[0, 9], [9, 0]]}}}"""))
        .isEqualTo("unix numbers");
  }

  @Test
  void anUploadMeetsTheServersLimits() {
    start("--max-message-size=1KiB", "--max-stops=1");
    assertThat(page.post(READ, "x".repeat(2000)).statusCode()).isEqualTo(413);
    HttpResponse<String> tooMany = page.post(SOLVE + "&capacity=9", ORDERS);
    assertThat(tooMany.statusCode()).isEqualTo(400);
    assertThat(tooMany.body())
        .contains("2 stops are more than this server's limit of 1")
        .doesNotContain("--");
    assertThat(client.list()).isEmpty();
    server.awaitRest();
  }

  @Test
  void aSmallFileOfVeryManyLinesIsRefusedBeforeItIsRead() {
    start();
    int lines = (int) (Runtime.getRuntime().maxMemory() / 500);
    HttpResponse<String> refusal = page.post(READ, "x,y\n" + "1\n".repeat(lines));
    assertThat(refusal.statusCode()).isEqualTo(413);
    assertThat(refusal.body()).contains("needs more than");
    server.awaitRest();
  }

  private void start(String... flags) {
    client = server.start(flags);
    page = new DashboardClient(server.server().httpPort());
  }

  private void assertFault(String path, String field, String words) {
    JsonObject fault = page.json(path, ORDERS).getAsJsonObject("fault");
    assertThat(fault.get("message").getAsString()).contains(words).doesNotContain("--");
    assertThat(fault.get("field").getAsString()).isEqualTo(field);
  }

  private Solve solved(String path, String files) {
    String id = page.json(path, files).getAsJsonObject("solve").get("id").getAsString();
    Eventually.holds(() -> client.get(id).hasEndTime());
    return client.get(id);
  }

  private String units(String file) {
    JsonObject units =
        page.json("/api/files/read", file).getAsJsonObject("problem").getAsJsonObject("units");
    return String.join(" ", units.asMap().values().stream().map(JsonElement::getAsString).toList());
  }
}
