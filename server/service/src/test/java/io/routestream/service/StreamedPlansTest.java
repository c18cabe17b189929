package io.routestream.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.routestream.v1.Algorithm;
import io.routestream.v1.Location;
import io.routestream.v1.Plan;
import io.routestream.v1.Problem;
import io.routestream.v1.Route;
import io.routestream.v1.SolveRequest;
import io.routestream.v1.Stop;
import io.routestream.v1.Update;
import io.routestream.v1.Visit;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Every plan that comes over the wire, checked without any of the server's arithmetic. */
class StreamedPlansTest {
  @RegisterExtension final TestServer server = new TestServer();

  @ParameterizedTest
  @EnumSource(
      mode = EnumSource.Mode.EXCLUDE,
      names = {"UNRECOGNIZED", "ALGORITHM_UNSPECIFIED"})
  void everyPlanIsFeasibleAndCostsWhatItClaims(Algorithm algorithm) {
    TestClient client = server.start();
    Random random = new Random(algorithm.getNumber());
    for (int sample = 0; sample < 10; sample++) {
      Problem problem =
          Requests.problem(1 + random.nextInt(150)).toBuilder()
              .setCapacity(0, 9 + random.nextInt(200))
              .build();
      SolveRequest.Builder request = Requests.lasting(30, problem);
      request
          .getOptionsBuilder()
          .setAlgorithm(algorithm)
          .setSeed(sample)
          .setThreads(1 + sample % 2);
      request.getStreamBuilder().getMinIntervalBuilder();

      assertThat(client.solve(request).all())
          .filteredOn(Update::hasPlan)
          .isNotEmpty()
          .allSatisfy(update -> verify(problem, update.getPlan()));
    }
  }

  private static void verify(Problem problem, Plan plan) {
    Map<String, Stop> unvisited = new HashMap<>();
    problem.getStopsList().forEach(stop -> unvisited.put(stop.getId(), stop));
    double cost = 0;
    for (Route route : plan.getRoutesList()) {
      Location at = problem.getDepot();
      double load = 0;
      for (Visit visit : route.getVisitsList()) {
        Stop stop = unvisited.remove(visit.getStopId());
        assertThat(stop).as("a first visit to %s", visit.getStopId()).isNotNull();
        cost += distance(at, stop.getLocation());
        load += stop.getDemand(0);
        at = stop.getLocation();
      }
      cost += distance(at, problem.getDepot());
      assertThat(load).isLessThanOrEqualTo(problem.getCapacity(0));
    }
    assertThat(unvisited).isEmpty();
    assertThat(plan.getCost()).isCloseTo(cost, withinPercentage(1e-7));
  }

  private static double distance(Location from, Location to) {
    return Math.hypot(from.getX() - to.getX(), from.getY() - to.getY());
  }
}
