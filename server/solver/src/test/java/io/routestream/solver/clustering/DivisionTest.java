package io.routestream.solver.clustering;

import static org.assertj.core.api.Assertions.assertThat;

import io.routestream.solver.PlainProblems;
import io.routestream.solver.PlainProblems.Layout;
import io.routestream.solver.PlainProblems.Loads;
import io.routestream.solver.model.PlainProblem;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DivisionTest {
  @ParameterizedTest
  @CsvSource({
    "LONG_ROUTES, 1.03",
    "LIGHT, 1.08",
    // Filling vehicles with these in any fixed order would take 1.33.
    "ANY_SIZE, 1.15",
    // Two of these stops fill a vehicle to 68%, and one of the next to 51%.
    "JUST_OVER_A_THIRD, 1.50",
    "JUST_OVER_HALF, 1.97"
  })
  void retriesEndAndWasteFewVehicles(Loads loads, double mostVehiclesPerFullLoad) {
    PlainProblem problem = PlainProblem.of(PlainProblems.random(5000, Layout.UNIFORM, loads, 1));
    double fullLoads = (double) Arrays.stream(problem.demands()).sum() / problem.capacity();

    List<int[]> clusters = Division.of(problem, () -> false);

    assertThat(clusters).allMatch(cluster -> problem.load(cluster) <= problem.capacity());
    assertThat(clusters.size() / fullLoads).isBetween(1.0, mostVehiclesPerFullLoad);
  }

  @Test
  void aGroupTooLargeForTheExactRuleStillFallsIntoItsVillages() {
    int stops = 8 * Dichotomy.MOST_EXACT_STOPS;
    double[] places = IntStream.range(0, stops).mapToDouble(s -> s % 8 + s * 1e-6).toArray();
    long[] demands = LongStream.generate(() -> 1).limit(stops).toArray();
    PlainProblem problem = PlainProblem.of(PlainProblems.onLine(places, stops / 8, demands));

    assertThat(Division.of(problem, () -> false))
        .hasSize(8)
        .allMatch(cluster -> Arrays.stream(cluster).allMatch(s -> s % 8 == cluster[0] % 8));
  }

  @Test
  void theLastResortFillsAVehicleAroundTheFarthestStop() {
    PlainProblem problem =
        PlainProblem.of(PlainProblems.onLine(new double[] {1, 7, 9, 8}, 10, 3, 3, 6, 5));

    assertThat(LastResort.fillVehicle(problem, new int[] {0, 1, 2, 3})).containsExactly(1, 2);
  }
}
