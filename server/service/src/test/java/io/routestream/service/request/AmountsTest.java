package io.routestream.service.request;

import static org.assertj.core.api.Assertions.assertThat;

import io.routestream.service.Requests;
import io.routestream.v1.EvaluateRequest;
import io.routestream.v1.Problem;
import io.routestream.v1.Route;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Amounts are summed as the decimals that the caller wrote. */
class AmountsTest {
  @ParameterizedTest
  @CsvSource({
    "0.3, 0.1 0.1 0.1, true",
    "0.3, 0.1 0.1 0.100000000001, false",
    "0.6, 0.30000000000000004 0.30000000000000004, true",
    "1, 0.3333333333333333 0.6666666666666667, true",
    "2, 0.6666666666666666 0.6666666666666666 0.6666666666666666, true",
    "3.141592653589793, 3.141592653589793 0, true",
    "3.141592653589793, 3.141592653589793 1e-30, false",
    "0, 0 0, true",
    "0, 1e-9, false",
    "1.5, 1 1, false",
    "3e-12, 1e-12 2e-12, true",
    "4e14, 399999999999999 1, true",
    "4e14, 399999999999999 2, false",
    "9223372036854775807, 0.001 1e9, true"
  })
  void aLoadFitsIfItsDecimalsDo(double capacity, String demands, boolean fits) {
    double[] amounts = Arrays.stream(demands.split(" ")).mapToDouble(Double::parseDouble).toArray();
    assertThat(fits(capacity, amounts)).isEqualTo(fits);
  }

  @Test
  void anyDecimalsFillTheirSumAndNothingLess() {
    Random random = new Random(1);
    for (int trial = 0; trial < 500; trial++) {
      int decimals = random.nextInt(-3, 12);
      BigDecimal sum = BigDecimal.ZERO;
      double[] amounts = new double[random.nextInt(1, 20)];
      for (int i = 0; i < amounts.length; i++) {
        BigDecimal amount = BigDecimal.valueOf(random.nextInt(1, Integer.MAX_VALUE), decimals);
        amounts[i] = amount.doubleValue();
        sum = sum.add(amount);
      }
      double less = sum.subtract(BigDecimal.valueOf(1, decimals)).doubleValue();
      assertThat(fits(sum.doubleValue(), amounts)).as("in %s", sum).isTrue();
      assertThat(fits(less, amounts)).as("in %s", less).isFalse();
    }
  }

  private static boolean fits(double capacity, double[] demands) {
    Problem.Builder problem = Requests.problem(demands.length).toBuilder().setCapacity(0, capacity);
    Route.Builder route = Route.newBuilder();
    for (int s = 0; s < demands.length; s++) {
      route
          .addVisitsBuilder()
          .setStopId(problem.getStopsBuilder(s).setDemand(0, demands[s]).getId());
    }
    EvaluateRequest.Builder request = EvaluateRequest.newBuilder().setProblem(problem);
    request.getPlanBuilder().addRoutes(route);
    return Evaluation.of(request.build()).verdict().getViolationsCount() == 0;
  }
}
