package io.routestream.cli.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.routestream.formats.ProblemFile;
import io.routestream.formats.input.BadInput;
import io.routestream.v1.EvaluateResponse;
import io.routestream.v1.Plan;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Other people's files, from the folder beside the checkout. */
class PublishedFilesTest extends Fixtures {
  /** The table gives costs to two decimals. */
  private static final double COST_TOLERANCE = 0.011;

  @Test
  void everyPublishedSolutionIsFeasibleAtItsBestKnownCost() throws IOException {
    Path table = shared("instances/best-known.tsv");
    List<String> faults = new ArrayList<>();
    int checked = 0;
    for (String line : Files.readAllLines(table)) {
      String[] cells = line.split("\t");
      Path solution = table.resolveSibling(cells[0].replaceFirst("\\.\\w+$", "") + ".sol");
      if (Files.exists(solution)) {
        ProblemFile file = read(table.resolveSibling(cells[0]), "--rounding", cells[1]);
        EvaluateResponse verdict = evaluate(file, readPlan(file, solution));
        double cost = verdict.getPlan().getCost();
        if (Math.abs(cost - Double.parseDouble(cells[2])) > COST_TOLERANCE
            || verdict.getViolationsCount() > 0) {
          faults.add(line + " gave " + cost + " " + verdict.getViolationsList());
        }
        checked++;
      }
    }
    assertThat(faults).isEmpty();
    assertThat(checked).isPositive();
  }

  @ParameterizedTest
  @CsvSource({
    "formats/D022-04g.vrp, 21, 4, 'Euclidean, rounding nearest'",
    "formats/R-E016-03m.vrp, 15, 3, 'Euclidean, rounding none'",
    "road/ORTEC-VRPTW-ASYM-00c5356f-d1-n258-k12.txt, 258, 12, distance matrix",
    "italy/Trentino-Alto-Adige.vrp, 99999, 0, 'Euclidean, rounding nearest'"
  })
  void filesWithoutASolutionAreRead(String name, int stops, int vehicles, String convention) {
    ProblemFile file = read(shared("instances/" + name));
    assertThat(file.request().getProblem().getStopsCount()).isEqualTo(stops);
    assertThat(file.request().getProblem().getVehicleTypes(0).getCount()).isEqualTo(vehicles);
    assertThat(file.convention()).isEqualTo(convention);
  }

  @Test
  void aNonStandardDistanceTypeIsRefusedByName() {
    Path file = shared("instances/formats/NewYork2.vrp");
    assertThatThrownBy(() -> read(file))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining("COORD_POLAR");
  }

  @Test
  void vroomsExampleCosts5461() {
    assertThat(solve(read(shared("instances/formats/vroom-example-2.json"))).getCost())
        .isEqualTo(5461);
  }

  @ParameterizedTest
  @ValueSource(strings = {"deliveries.csv", "deliveries-excel.csv"})
  void bothSpreadsheetsGive74(String name) {
    Plan plan = solve(read(shared("cases/" + name), "--capacity", "10"));
    assertThat(plan.getCost()).isCloseTo(74, within(1e-9));
    assertThat(stopIds(plan.getRoutesList()).stream().flatMap(List::stream))
        .contains("Müller", "Café Sol", "Smith, J.", "007", "=Bakery");
    assertThat(plan.getRouteCount()).isEqualTo(3);
  }
}
