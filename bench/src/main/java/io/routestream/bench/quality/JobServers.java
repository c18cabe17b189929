package io.routestream.bench.quality;

import io.routestream.bench.harness.BenchClient;
import io.routestream.bench.problem.PlanVerifier;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What one job solves and verifies on.
 *
 * @param verifier holds our server and the job's cores
 * @param baseline the server of another build, on the same cores, if one is measured
 */
record JobServers(PlanVerifier verifier, @Nullable BenchClient baseline) {
  BenchClient clientOf(RouteStreamSolver solver) {
    return solver.baseline() ? Objects.requireNonNull(baseline) : verifier.client();
  }
}
