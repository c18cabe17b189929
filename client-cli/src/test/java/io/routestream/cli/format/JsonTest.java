package io.routestream.cli.format;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.util.JsonFormat;
import io.routestream.formats.ProblemFile;
import io.routestream.formats.input.Decimals;
import io.routestream.v1.Matrix;
import io.routestream.v1.Problem;
import io.routestream.v1.Rule;
import io.routestream.v1.SolveRequest;
import io.routestream.v1.Violation;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class JsonTest extends Fixtures {
  private static final String PROBLEM =
      """
      {"depot": {"x": 0, "y": 0}, "capacity": [10],
       "stops": [{"id": "a", "location": {"x": 3, "y": 4}, "demand": [6], "service_time": "2"}]}""";

  @ParameterizedTest
  @ValueSource(strings = {"bakery.json", "mixed-fleet.json"})
  void agreesWithProtobufsOwnParser(String example) throws IOException {
    Problem.Builder expected = Problem.newBuilder();
    JsonFormat.parser().merge(Files.readString(EXAMPLES.resolve(example)), expected);
    assertThat(read(EXAMPLES.resolve(example)).request().getProblem()).isEqualTo(expected.build());
  }

  @Test
  void aWholeRequestKeepsItsOptionsAndStart() throws IOException {
    String text =
        """
        {"problem": %s, "start": {"lockedRoutes": [{"visits": [{"stopId": "a"}]}]}, "stream": null,
         "options": {"algorithm": "ALGORITHM_OSMAN", "timeLimit": "1.5s", "seed": 9007199254740993,
                     "tenureSweep": true, "threads": 2}}"""
            .formatted(PROBLEM);
    SolveRequest.Builder expected = SolveRequest.newBuilder();
    JsonFormat.parser().merge(text, expected);
    assertThat(read(text).request()).isEqualTo(expected.build());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{\"rows\": [{\"values\": [0, null]}, {\"values\": [7.5, 0]}]}",
        "{\"rows\": [{\"values\": [0, \"Infinity\"]}, {\"values\": [\"7.5\", 0]}]}",
        "[[0, null], [7.5, 0]]"
      })
  void nullInAMatrixIsImpassable(String matrix) {
    ProblemFile file =
        read(
            "{\"depot\": {}, \"capacity\": [1], \"stops\": [{}], \"travel\": {\"distances\": "
                + matrix
                + "}}");
    assertThat(file.request().getProblem().getTravel().getDistances().getRowsList())
        .extracting(Matrix.Row::getValuesList)
        .containsExactly(List.of(0.0, Double.POSITIVE_INFINITY), List.of(7.5, 0.0));
    assertThat(evaluate(file, "Route #1: 1").getViolationsList())
        .extracting(Violation::getRule)
        .contains(Rule.RULE_PASSABLE);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "demand|weight|stops[0].weight: unknown field; Stop has id, location, demand",
        "[6]|6|stops[0].demand: expected a list",
        "[6]|[null]|stops[0].demand[0]: expected a number, but found nothing",
        "[6]|[6,]|line 2: this is not valid JSON",
        "[6]|[1e999]|line 2: the number is too large",
        "}]}|}]|line 2: the JSON ends too early",
        "service_time|demand|line 2: \"demand\" is given twice"
      })
  void aFaultNamesItsPlace(String good, String bad, String message) {
    assertRefused(PROBLEM.replace(good, bad), message);
  }

  @Test
  void deepNestingIsRefused() {
    assertRefused("[".repeat(100_000), "nested too deeply");
  }

  @Test
  void numbersAreParsedAsJavaParsesThem() {
    Random random = new Random(1);
    for (int i = 0; i < 20_000; i++) {
      String text =
          BigDecimal.valueOf(random.nextLong() >> random.nextInt(63), random.nextInt(20))
              .toString();
      assertThat(Decimals.parse(text)).as(text).isEqualTo(Double.parseDouble(text));
    }
    assertThat(List.of("", "-", ".", "1d", "0x1p3", "Infinity", "1.2.3", "1e"))
        .allMatch(text -> Double.isNaN(Decimals.parse(text)));
  }
}
