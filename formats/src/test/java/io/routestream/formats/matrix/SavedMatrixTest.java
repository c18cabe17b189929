package io.routestream.formats.matrix;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.routestream.formats.InputFiles;
import io.routestream.formats.ProblemFile;
import io.routestream.formats.ReadSettings;
import io.routestream.formats.input.BadInput;
import io.routestream.formats.input.NamedBytes;
import io.routestream.formats.input.Setting;
import io.routestream.v1.Matrix;
import io.routestream.v1.Travel;
import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.FieldSource;

class SavedMatrixTest {
  private static final double NO_WAY = Double.POSITIVE_INFINITY;
  private static final String SHEET = "id\ndepot\nbakery\nflorist\n";

  private static final String VALHALLA =
      """
      {"sources_to_targets": [
        [{"from_index": 0, "to_index": 0, "time": 0, "distance": 0},
         {"from_index": 0, "to_index": 1, "time": 150, "distance": 1.609},
         {"from_index": 0, "to_index": 2, "time": 151, "distance": 1.609}],
        [{"from_index": 1, "to_index": 0, "time": 400, "distance": 4.023},
         {"from_index": 1, "to_index": 1, "time": 0, "distance": 0},
         {"from_index": 1, "to_index": 2, "time": 0, "distance": 0}],
        [{"from_index": 2, "to_index": 0, "time": 401, "distance": 4.023},
         {"from_index": 2, "to_index": 1, "time": null, "distance": null},
         {"from_index": 2, "to_index": 2, "time": 0, "distance": 0}]],
       "sources": [{"lat": 52, "lon": 5}, {"lat": 52.01, "lon": 5}, {"lat": 52.01, "lon": 5.0}],
       "targets": [{"lat": 52, "lon": 5}, {"lat": 52.01, "lon": 5}, {"lat": 52.01, "lon": 5.0}],
       "units": "kilometers"}""";

  private static final String VALHALLA_CONCISE =
      """
      {"sources_to_targets": {"durations": [[0, 150, 151], [400, 0, 0], [401, null, 0]],
                              "distances": [[0, 1, 1], [2.5, 0, 0], [2.5, null, 0]]},
       "units": "miles"}""";

  private static final String DISTANCE_MATRIX =
      """
      {"origin_addresses": ["1 Mill Lane", "2 Elm Row", "2a Elm Row"],
       "destination_addresses": ["1 Mill Lane", "2 Elm Row", "2a Elm Row"],
       "rows": [
        {"elements": [
          {"status": "OK", "distance": {"text": "1 ft", "value": 0}, "duration": {"value": 0}},
          {"status": "OK", "distance": {"text": "1 mi", "value": 1609}, "duration": {"value": 99},
           "duration_in_traffic": {"value": 150}},
          {"status": "OK", "distance": {"value": 1609}, "duration": {"value": 151}}]},
        {"elements": [
          {"status": "OK", "distance": {"value": 4023}, "duration": {"value": 400}},
          {"status": "OK", "distance": {"value": 0}, "duration": {"value": 0}},
          {"status": "OK", "distance": {"value": 0}, "duration": {"value": 0}}]},
        {"elements": [
          {"status": "OK", "distance": {"value": 4023}, "duration": {"value": 401}},
          {"status": "ZERO_RESULTS"},
          {"status": "OK", "distance": {"value": 0}, "duration": {"value": 0}}]}],
       "status": "OK"}""";

  private static final String ROUTE_MATRIX =
      """
      [{"originIndex": 2, "distanceMeters": 4023, "duration": "401s", "condition": "ROUTE_EXISTS"},
       {"status": {}, "duration": "0s", "condition": "ROUTE_EXISTS"},
       {"destinationIndex": 1, "status": {}, "distanceMeters": 1609, "duration": "150s"},
       {"destinationIndex": 2, "distanceMeters": 1609, "duration": "151s"},
       {"originIndex": 1, "destinationIndex": 2, "condition": "ROUTE_EXISTS"},
       {"originIndex": 2, "destinationIndex": 1, "condition": "ROUTE_NOT_FOUND"},
       {"originIndex": 1, "destinationIndex": 0, "distanceMeters": 4023, "duration": "400s"}]""";

  /** The same three places in each. */
  static final List<String> REPLIES =
      List.of(
          """
          {"code": "Ok", "durations": [[0, 150, 151], [400, 0, 0], [401, null, 0]],
           "distances": [[0, 1609, 1609], [4023, 0, 0], [4023, null, 0]]}""",
          VALHALLA,
          VALHALLA.replace("[{\"lat", "[[{\"lat").replace("5.0}]", "5.0}]]"),
          VALHALLA_CONCISE,
          DISTANCE_MATRIX,
          ROUTE_MATRIX,
          ROUTE_MATRIX
              .replace("Index", "_index")
              .replace("Meters", "_meters")
              .replace("\"ROUTE_EXISTS\"", "1")
              .replace("\"ROUTE_NOT_FOUND\"", "2")
              .replaceAll("\"(\\d+)s\"", "{\"seconds\": \"$1\"}"));

  @ParameterizedTest
  @FieldSource("REPLIES")
  void everyKindOfReplyGivesMetresAndSeconds(String reply) {
    ProblemFile file = read(SHEET, reply);

    assertThat(rows(travel(file).getDistances()))
        .containsExactly(
            List.of(0.0, 1609.0, 1609.0), List.of(4023.0, 0.0, 0.0), List.of(4023.0, NO_WAY, 0.0));
    assertThat(rows(travel(file).getDurations()))
        .containsExactly(
            List.of(0.0, 150.0, 151.0), List.of(400.0, 0.0, 0.0), List.of(401.0, NO_WAY, 0.0));
    assertThat(file.notes()).contains("The router found no way from \"florist\" to \"bakery\".");
  }

  @ParameterizedTest
  @FieldSource("REPLIES")
  void aReplyForOtherPlacesIsRefused(String reply) {
    assertRefused(SHEET + "grocer\n", reply, "the sheet has 4 places");
    assertRefused("id\ndepot\nbakery\n", reply, "the sheet has 2 places");
  }

  @ParameterizedTest
  @FieldSource("REPLIES")
  void aDamagedReplyIsReadOrRefusedInOneLine(String reply) {
    List<String> values = List.of("null", "-1e9", "1e300", "[]", "{}", "[{}]", "\"\\n\"", "true");
    List<MatchResult> tokens =
        Pattern.compile("\"[^\"]*\"|[\\w.]+|\\{[^{}]*}").matcher(reply).results().toList();
    Random random = new Random(1);
    int refused = 0;
    for (int i = 0; i < 80; i++) {
      MatchResult token = tokens.get(random.nextInt(tokens.size()));
      String value = values.get(random.nextInt(values.size()));
      try {
        read(SHEET, reply.substring(0, token.start()) + value + reply.substring(token.end()));
      } catch (BadInput e) {
        refused++;
        assertThat(e.getMessage()).startsWith("reply.json").hasLineCount(1);
      }
    }
    assertThat(refused).isPositive();
  }

  @Test
  void aSmallNegativeEntryIsZeroAndItsPlacesAreNamed() {
    ProblemFile file = read(SHEET, "{\"distances\": [[0, 9, 9], [8, -0.1, 1], [8, -0.3, 0]]}");

    assertThat(rows(travel(file).getDistances()))
        .containsExactly(List.of(0.0, 9.0, 9.0), List.of(8.0, 0.0, 1.0), List.of(8.0, 0.0, 0.0));
    assertThat(file.notes())
        .anyMatch(note -> note.contains("negative entry from \"florist\" to \"bakery\". "));
  }

  @Test
  void valhallaGivesCoordinatesAndShowsRowsOutOfOrder() {
    assertThat(read(SHEET, VALHALLA).request().getProblem().getStops(0).getLocation().getLat())
        .isEqualTo(52.01);
    assertThat(read("id,lat,lng\ndepot,52.01,5\na,52,5\nb,52.01,5\n", VALHALLA).notes())
        .anyMatch(note -> note.startsWith("Place 1 of the table is 1112 m from \"depot\""));
  }

  @Test
  void aPlaceThatOsrmMovedFarIsNamed() {
    String reply =
        """
        {"durations": [[0, 1], [1, 0]],
         "sources": [{"location": [5, 52], "distance": 4}, {"location": [5, 53], "distance": 900}]}""";

    assertThat(read("id\ndepot\nfarm\n", reply).notes())
        .contains("The router moved 1 place by more than 500 m to reach a road, first \"farm\".");
  }

  @Test
  void googlesOriginsAreComparedWithItsDestinations() {
    assertThat(read(SHEET, DISTANCE_MATRIX.replaceFirst("2 Elm", "9 Oak")).notes())
        .anyMatch(note -> note.startsWith("Origin 2 of the table is \"9 Oak Row\", but"));
  }

  @Test
  void aFieldMaskWithoutDistancesGivesNoDistancesRatherThanZeros() {
    Travel travel = travel(read(SHEET, ROUTE_MATRIX.replaceAll("\"distanceMeters\": \\d+,", "")));

    assertThat(travel.hasDistances()).isFalse();
    assertThat(travel.getDurations().getRows(0).getValues(1)).isEqualTo(150);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {"code": "TooBig", "message": "Too many"} | OSRM answered "TooBig", not a table: Too many
          {"error_code": 154, "error": "Too far", "status": "Bad Request"} | Valhalla answered "154", not a table: Too far
          {"rows": [], "status": "REQUEST_DENIED", "error_message": "No key"} | Google answered "REQUEST_DENIED", not a table: No key
          {"rows": [], "status": "MAX_ELEMENTS_EXCEEDED"} | Google answered "MAX_ELEMENTS_EXCEEDED"
          {"error": {"code": 403, "message": "No key", "status": "PERMISSION_DENIED"}} | "PERMISSION_DENIED", not a table: No key
          [{"duration": "0s"}, {"error": {"message": "Quota"}}] | Google answered with an error, not a table: Quota
          [{"duration": "0s"}, {"destinationIndex": 1, "status": {"code": 4, "message": "Late"}}] | [1]: Google answered "4", not a table: Late
          [{"duration": "0s"}, {"destinationIndex": 1}] | does not say whether there is a way; ask with the field mask
          [{"duration": "0s"}, {"duration": "5s"}] | come twice; ask with the field mask
          [{"destinationIndex": 1, "duration": "5 min"}] | expected seconds
          [{"condition": "ROUTE_EXISTS"}] | no pair has a distance or a duration
          {"distances": [[0, -5000], [1, 0]]} | distances: the way from place 1 to place 2 cannot be -5000
          {"sources_to_targets": []} | units: expected "kilometers" or "miles"
          {"sources_to_targets": [[{"to_index": 1}, {}], [{}, {}]], "units": "km"} | expected from_index 0 and to_index 0
          {"sources_to_targets": [[{}, {}], [{}, {}]], "units": "km"} | [0][0].time: expected a number
          [[0, 1], [1, 0]] | expected a reply of OSRM's table service, Valhalla's
          """)
  void errorsAndUnusableRepliesAreExplained(String reply, String message) {
    assertRefused("id\ndepot\nbakery\n", reply, message);
  }

  private static void assertRefused(String sheet, String reply, String message) {
    assertThatThrownBy(() -> read(sheet, reply))
        .isInstanceOf(BadInput.class)
        .hasMessageContainingAll("reply.json", message);
  }

  private static ProblemFile read(String sheet, String reply) {
    InputFiles files =
        new InputFiles(
            new NamedBytes("orders.csv", sheet.getBytes(UTF_8)),
            null,
            new NamedBytes("reply.json", reply.getBytes(UTF_8)));
    return ProblemFile.read(files, ReadSettings.NONE, Setting::key);
  }

  private static Travel travel(ProblemFile file) {
    return file.request().getProblem().getTravel();
  }

  private static List<List<Double>> rows(Matrix matrix) {
    return matrix.getRowsList().stream().map(Matrix.Row::getValuesList).toList();
  }
}
