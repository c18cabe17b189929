package io.routestream.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Plan files that the release wrote for its examples, with what its {@code check} printed. */
class ReleasedFilesTest {
  private static final String FOLDER = "src/test/resources/released/";

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          mixed-fleet.json | mixed-fleet-plan.json | cost 143.91, 3 routes (great-circle metres, rounding none)
          orders.csv --capacity 800 --vehicles 3 --speed 25 | orders-plan.csv | cost 58786.25, 3 routes (great-circle metres, rounding none)
          pharmacies.csv --capacity 12 --matrix pharmacies-osrm.json | pharmacies-plan.json | cost 30729.9, 2 routes (distance matrix)
          vroom.json | vroom-plan.json | cost 1629.12, 2 routes (great-circle metres, rounding none)
          warehouse.vrp | warehouse-plan.sol | cost 499, 3 routes (Euclidean, rounding nearest)
          """)
  void aPlanOpensWholeAndCostsWhatItDid(String problem, String plan, String verdict) {
    assertThat(run("check " + problem + " " + plan).out().lines())
        .containsExactly("Feasible: " + verdict);
    assertThat(run("solve " + problem + " --iterations 1 --lock " + plan).err()).contains(verdict);
  }

  private static Invocation run(String command) {
    return Invocation.of(
            Stream.of(command.split(" "))
                .map(word -> word.contains(".") ? FOLDER + word : word)
                .toArray())
        .exits(0);
  }
}
