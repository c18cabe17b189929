package io.routestream.cli.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import io.routestream.formats.PlanFormat;
import io.routestream.formats.ProblemFile;
import io.routestream.v1.EvaluateResponse;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VroomTest extends Fixtures {
  /** The way 0, 1, 2, 0 takes 720 s for 9 km; the reverse takes 1800 s for 3 km. */
  private static final String INPUT =
      """
      {"vehicles": [{"id": 70, "start_index": 0, "end_index": 0, "capacity": [5] %s}],
       "jobs": [{"id": 18446744073709551615, "location_index": 1, "service": 60, "amount": [2],
                 "description": "first"},
                {"id": 9, "location_index": 2, "pickup": [1], "time_windows": [[0, 9000]] %s}],
       "matrices": {"car": {"durations": [[0, 120, 600], [600, 0, 240], [360, 600, 0]],
                            "distances": [[0, 3000, 1000], [1000, 0, 3000], [3000, 1000, 0]]}}}""";

  static String input(String vehicle, String job) {
    return INPUT.formatted(vehicle.isEmpty() ? "" : "," + vehicle, job.isEmpty() ? "" : "," + job);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "''|720",
        "\"breaks\": []|720",
        "\"speed_factor\": 2|360",
        "\"costs\": {\"fixed\": 5, \"per_hour\": 100}|25",
        "\"costs\": {\"per_hour\": 100, \"per_km\": 10}|110",
        "\"costs\": {\"per_hour\": 0, \"per_km\": 10}, \"max_distance\": 9000|90"
      })
  void costsAreVroomsOwn(String vehicle, double cost) {
    EvaluateResponse verdict = evaluate(read(input(vehicle, "")), "Route #1: 1 2");
    assertThat(verdict.getViolationsList()).isEmpty();
    assertThat(verdict.getPlan().getCost()).isCloseTo(cost, within(1e-6));
  }

  @Test
  void maxTravelTimeLeavesServiceOut() {
    assertThat(
            evaluate(read(input("\"max_travel_time\": 720", "")), "Route #1: 1 2")
                .getViolationsList())
        .isEmpty();
    assertThat(
            evaluate(read(input("\"max_travel_time\": 719", "")), "Route #1: 1 2")
                .getViolationsList())
        .hasSize(1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "\"profile\": \"bike\"|''|matrices.bike.durations: expected a matrix",
        "\"breaks\": [{\"id\": 1}, {\"id\": 1}]|''|breaks[1].id: another break",
        "\"time_window\": [9, 5]|''|vehicles[0].time_window: the window ends before it starts",
        "\"time_windows\": [[0, 5]]|''|time_windows: unknown field; did you mean time_window?",
        "\"maxTasks\": 1|''|did you mean max_tasks?",
        "\"per_km\": 1|''|vehicles[0].per_km: VROOM does not read this field here",
        "''|\"time_window\": [0, 5]|jobs[1].time_window: unknown field; did you mean time_windows?",
        "''|\"skils\": [1]|did you mean skills?",
        "''|\"priortiy\": 1|did you mean priority?",
        "''|\"service_time\": 1|did you mean service?",
        "''|\"priority\": 1.5|jobs[1].priority: expected a whole number",
        "''|\"delivery\": [1, 1]|jobs[1].delivery: has 2 amounts, but earlier loads have 1"
      })
  void whatCannotBeHonouredIsRefusedByName(String vehicle, String job, String message) {
    assertRefused(input(vehicle, job), message);
  }

  @Test
  void aRepeatedJobAndHalfAShipmentAreRefused() {
    assertRefused(
        input("", "").replace("18446744073709551615", "9"), "jobs[1].id: another job has this id");
    assertRefused(
        "{\"vehicles\": [{\"id\": 1, \"end\": [5, 52]}], \"shipments\": [{}]}",
        "shipments[0].pickup: expected an object");
  }

  @Test
  void stepsBecomeThePlanToStartFrom() {
    String steps = "\"steps\": [{\"type\": \"start\"}, {\"type\": \"job\", \"id\": 9}]";
    assertThat(stopIds(read(input(steps, "")).request().getStart().getPlan().getRoutesList()))
        .containsExactly(List.of("9"));
  }

  @Test
  void withoutMatricesItSaysThatLinesAreStraight() {
    ProblemFile file = read(EXAMPLES.resolve("vroom.json"));
    assertThat(file.notes()).singleElement().asString().contains("Straight lines");
    assertThat(file.request().getProblem().getStops(0).getLocation().getLat()).isEqualTo(52.0907);
    assertThat(file.request().getProblem().getVehicleTypes(1).getOpenEnd()).isTrue();
  }

  @Test
  void theOutputHasVroomsFieldsAndTheFilesOwnIdsAndDistances() {
    ProblemFile file = read(input("", ""));
    String text = write(file, evaluate(file, "Route #1: 1 2").getPlan(), PlanFormat.VROOM);
    JsonObject output = JsonParser.parseString(text).getAsJsonObject();
    assertThat(
            output.getAsJsonObject("summary").remove("computing_times").getAsJsonObject().keySet())
        .containsExactly("loading", "solving", "routing");
    assertThat(output.get("summary"))
        .isEqualTo(
            JsonParser.parseString(
                """
                {"cost": 720, "routes": 1, "unassigned": 0, "setup": 0, "service": 60, "duration": 720,
                 "waiting_time": 0, "priority": 0, "distance": 9000, "delivery": [2], "pickup": [1],
                 "amount": [2], "violations": []}"""));
    JsonObject route = output.getAsJsonArray("routes").get(0).getAsJsonObject();
    assertThat(route.get("vehicle").getAsInt()).isEqualTo(70);
    assertThat(route.getAsJsonArray("steps").get(2))
        .isEqualTo(
            JsonParser.parseString(
                """
                {"type": "job", "id": 9, "job": 9, "location_index": 2, "setup": 0, "service": 0,
                 "waiting_time": 0, "arrival": 420, "duration": 360, "distance": 6000, "load": [1],
                 "violations": []}"""));
    assertThat(text).contains("\"id\": 18446744073709551615", "\"description\": \"first\"");
  }
}
