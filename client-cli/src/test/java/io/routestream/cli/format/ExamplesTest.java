package io.routestream.cli.format;

import static org.assertj.core.api.Assertions.assertThat;

import io.routestream.formats.PlanFormat;
import io.routestream.formats.ProblemFile;
import io.routestream.v1.Plan;
import java.io.IOException;
import java.nio.file.Files;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExamplesTest extends Fixtures {
  @ParameterizedTest
  @CsvSource({
    "bakery.json, --rounding=none",
    "warehouse.vrp, --rounding=nearest",
    "mixed-fleet.json, --rounding=none",
    "whole-day.json, --rounding=none",
    "vroom.json, --rounding=none",
    "orders.csv, --capacity=800 --vehicles=3 --speed=25",
    "wholesaler.xlsx, --margin=10m",
    "orders-late.csv, --capacity=800 --vehicles=3 --speed=25",
    "pharmacies.csv, --capacity=12 --matrix=../examples/pharmacies-osrm.json"
  })
  void everyExampleHasAPlanThatServesAllItMust(String name, String flags) {
    ProblemFile file = read(EXAMPLES.resolve(name), flags.split(" "));
    Plan plan = solve(file);
    assertThat(plan.getRouteCount()).isPositive();
    assertThat(evaluate(file, write(file, plan, PlanFormat.CSV)).getViolationsList()).isEmpty();
  }

  @Test
  void jsonCopiedFromMarkdownIsReadWithoutItsFence() throws IOException {
    String json = Files.readString(EXAMPLES.resolve("vroom.json"));
    assertThat(read("```json\r\n" + json + "```\r\n").request()).isEqualTo(read(json).request());
    assertRefused("```json\n{\n,}\n```", "line 3");
  }
}
