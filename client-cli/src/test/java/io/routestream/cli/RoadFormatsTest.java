package io.routestream.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** VROOM's files and run sheets on the example town's roads. */
class RoadFormatsTest {
  private static final String DAY =
      """
      {"vehicles": [{"id": 1, "start": [5.0625, 52.1105], "steps": [{"type": "job", "id": 1}%s]}],
       "jobs": [{"id": 1, "location": [5.1187, 52.0907]}, {"id": 2, "location": [%s, 52.0893]}],
       "options": {"g": true}}
      """;
  private static final String SECOND_STEP = ", {\"type\": \"job\", \"id\": 2}";

  @TempDir static Path folder;

  private static Invocation inTown(Object... args) {
    Stream<Object> roads =
        Stream.of("--map", "../examples/town.osm", "--map-cache", folder.resolve("cache"));
    return Invocation.of(Stream.concat(Stream.of(args), roads).toArray());
  }

  private static Path day(String name, String secondStep, double secondLongitude)
      throws IOException {
    return Files.writeString(folder.resolve(name), DAY.formatted(secondStep, secondLongitude));
  }

  @Test
  void planModeDrivesTheGivenStepsOnRoads() throws IOException {
    String reply =
        inTown("solve", day("given", SECOND_STEP, 5.1101), "--plan-mode", "--format=vroom")
            .exits(0)
            .out();
    JsonObject route =
        JsonParser.parseString(reply)
            .getAsJsonObject()
            .getAsJsonArray("routes")
            .get(0)
            .getAsJsonObject();
    // The straight lines are 5,028 m long.
    assertThat(route.get("distance").getAsInt()).isBetween(5500, 10_000);
    assertThat(route.get("cost")).isEqualTo(route.get("duration"));
    assertThat(route.get("geometry").getAsString()).hasSizeGreaterThan(40);
  }

  @Test
  void planModeNamesAStepThatIsOffTheMap() throws IOException {
    assertThat(inTown("solve", day("far", SECOND_STEP, 6), "--plan-mode").exits(2).err())
        .contains("vehicles[0].steps[1]: the way to this step is impassable");
  }

  @Test
  void checkWarnsOfAWorkbookThatWasMadeWithOtherDistances() throws IOException {
    Path day = day("day", "", 5.1101);
    Path workbook = folder.resolve("runs.xlsx");
    assertThat(inTown("solve", day, "--iterations=10", "--output", workbook).exits(0).err())
        .contains("metres on roads");
    assertThat(inTown("check", day, workbook).exits(0).err()).doesNotContain("warning");
    assertThat(inTown("check", day("moved", "", 5.1223), workbook).exits(0).err())
        .contains("warning: ");
  }
}
