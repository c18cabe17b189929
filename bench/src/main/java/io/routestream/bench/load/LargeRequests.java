package io.routestream.bench.load;

import io.grpc.StatusRuntimeException;
import io.routestream.bench.harness.BenchClient;
import io.routestream.bench.harness.Concurrently;
import io.routestream.bench.harness.Findings;
import io.routestream.bench.harness.ServerProcess;
import io.routestream.bench.problem.PlanVerifier;
import io.routestream.bench.problem.RandomProblems;
import io.routestream.v1.Location;
import io.routestream.v1.Matrix;
import io.routestream.v1.Plan;
import io.routestream.v1.Problem;
import io.routestream.v1.RoutingServiceGrpc;
import io.routestream.v1.SolveResponse;
import io.routestream.v1.Stop;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;

/**
 * Requests with a 5,000-location matrix, 200 MB each: more at once than the heap holds, then one
 * alone.
 */
record LargeRequests(ServerProcess server) {
  private static final int LOCATIONS = 5000;
  private static final int AT_ONCE = 6;

  void measure(Findings findings) throws IOException, InterruptedException {
    Problem onPlane = RandomProblems.uniform(LOCATIONS - 1, 1);
    byte[] request = BenchClient.request(withMatrix(onPlane), 1).build().toByteArray();
    Callable<Optional<Plan>> call = () -> solveUnlessRefused(request);
    List<Plan> plans =
        Concurrently.call(Collections.nCopies(AT_ONCE, call)).stream()
            .flatMap(Optional::stream)
            .toList();
    findings.expect(
        String.format("Giants: %d requests of %.0f MB at once", AT_ONCE, request.length / 1e6),
        plans.size() + " solved, " + (AT_ONCE - plans.size()) + " refused with a retry delay",
        "some refused",
        plans.size() < AT_ONCE);

    Optional<Plan> alone = solveUnlessRefused(request);
    findings.expect(
        "Giants: one more, alone",
        alone.isPresent() ? "solved" : "refused",
        "solved",
        alone.isPresent());
    try (BenchClient client = server.connect()) {
      // The matrix holds the plane's distances, so the plans are verified without sending it again.
      Stream.concat(plans.stream(), alone.stream())
          .forEach(plan -> new PlanVerifier(client).verify(onPlane, plan));
    }
  }

  private Optional<Plan> solveUnlessRefused(byte[] request) throws IOException {
    try (BenchClient client = server.connect()) {
      byte[] last =
          RawCalls.last(RawCalls.stream(client, RoutingServiceGrpc.getSolveMethod(), request));
      return Optional.of(SolveResponse.parseFrom(last).getUpdate().getPlan());
    } catch (StatusRuntimeException e) {
      if (RetryableRefusal.isRetryable(e)) {
        return Optional.empty();
      }
      throw e;
    }
  }

  static Problem withMatrix(Problem onPlane) {
    List<Location> locations =
        Stream.concat(
                Stream.of(onPlane.getDepot()),
                onPlane.getStopsList().stream().map(Stop::getLocation))
            .toList();
    Matrix.Builder matrix = Matrix.newBuilder();
    for (Location from : locations) {
      Matrix.Row.Builder row = Matrix.Row.newBuilder();
      for (Location to : locations) {
        double dx = from.getX() - to.getX();
        double dy = from.getY() - to.getY();
        row.addValues(Math.sqrt(dx * dx + dy * dy));
      }
      matrix.addRows(row);
    }
    Problem.Builder problem = onPlane.toBuilder();
    problem.getTravelBuilder().setDistances(matrix);
    return problem.build();
  }
}
