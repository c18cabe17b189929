package io.routestream.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import io.routestream.service.access.BadSetting;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** Where the dashboard's map gets its streets. */
class DashboardMapTest {
  private static final String ORDERS =
      "id,lat,lng\ndepot,52.1105,5.0625\na,52.0907,5.1187\nfar,53,6\n";

  @RegisterExtension final TestServer server = new TestServer();

  @Test
  void aServerWithAMapGivesStreetsAndPlansUploadsOnItsRoads(@TempDir Path cache) {
    TestClient client = server.start(TownDay.serverFlags(cache));
    DashboardClient page = new DashboardClient(server.server().httpPort());
    assertThat(streets(page, "4.9,52,5.3,52.2"))
        .hasSizeGreaterThan(streets(page, "5.1,52.09,5.11,52.1").size());
    assertThat(streets(page, "5.1,52.09,5.11,52.1")).isNotEmpty();
    assertThat(streets(page, "0,0,1,1")).isEmpty();
    assertThat(List.of("", "1,2,3", "5,52,4,53", "0,0,1,91", "a,b,c,d", "NaN,0,1,1"))
        .allSatisfy(
            box -> assertThat(page.get("/api/streets?box=" + box).body()).startsWith("box: "));

    JsonObject onRoads = routes(page, client, "");
    assertThat(onRoads.getAsJsonObject("roads").get("attribution").getAsString())
        .contains("OpenStreetMap");
    assertThat(onRoads.getAsJsonArray("routes").get(0).getAsJsonObject().has("geometry")).isTrue();
    assertThat(onRoads.get("unassigned").toString()).contains("far", "IMPOSSIBLE_OFF_ROAD");
    assertThat(routes(page, client, "&roads=none").has("roads")).isFalse();
  }

  @Test
  void thePageMayLoadImagesFromTheTilesOriginAlone() {
    server.start(
        "--tiles=https://tiles.example:8443/{z}/{x}/{y}.png?key=k", "--tiles-attribution=Us");
    assertThat(policy())
        .contains("img-src 'self' data: https://tiles.example:8443;", "connect-src 'self';");
    server.start();
    assertThat(policy()).contains("img-src 'self' data:;").doesNotContain("http");
  }

  @Test
  void refusesTileFlagsThatCouldOpenThePolicyWider() {
    assertThat(
            List.of(
                "https://tiles.example/{z}/{x}.png",
                "https://{s}.tiles.example/{z}/{x}/{y}.png",
                "https://tiles{x}.example/{z}/{x}/{y}.png",
                "https://*.example/{z}/{x}/{y}.png",
                "https://tiles.example;script-src/{z}/{x}/{y}.png",
                "https://me:secret@tiles.example/{z}/{x}/{y}.png",
                "file:///{z}/{x}/{y}.png",
                "/{z}/{x}/{y}.png"))
        .allSatisfy(
            url ->
                assertThatThrownBy(
                        () -> ServeTool.parse(Map.of(), "--tiles=" + url, "--tiles-attribution=Us"))
                    .isInstanceOf(BadSetting.class)
                    .hasMessageStartingWith("--tiles ")
                    .hasMessageNotContaining("secret"));
    assertThatThrownBy(
            () -> ServeTool.parse(Map.of("ROUTESTREAM_TILES", "https://t.example/{z}/{x}/{y}")))
        .hasMessageContaining("--tiles-attribution");
  }

  private String policy() {
    DashboardClient page = new DashboardClient(server.server().httpPort());
    return page.get("/").headers().firstValue("Content-Security-Policy").orElseThrow();
  }

  private static JsonArray streets(DashboardClient page, String box) {
    return page.json("/api/streets?box=" + box).getAsJsonArray("streets");
  }

  private static JsonObject routes(DashboardClient page, TestClient client, String settings) {
    JsonObject started = page.json("/api/files/solve?time-limit=1" + settings, ORDERS);
    String id = started.getAsJsonObject("solve").get("id").getAsString();
    Eventually.holds(() -> client.get(id).hasEndTime());
    return page.json("/api/solves/" + id + "/routes?detailed");
  }
}
