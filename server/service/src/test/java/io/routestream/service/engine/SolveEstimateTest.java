package io.routestream.service.engine;

import static org.assertj.core.api.Assertions.assertThat;

import io.routestream.service.Requests;
import io.routestream.service.request.CheckedRequest;
import io.routestream.v1.Problem;
import io.routestream.v1.Solve;
import io.routestream.v1.SolveRequest;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

class SolveEstimateTest {
  private static final int STOPS = 300;
  private static final long MATRIX_BYTES = (long) Double.BYTES * STOPS * STOPS;

  @Test
  void everyMatrixCountsTowardsTheHeapAndNoneIsKeptInTheOutline() throws IOException {
    Problem plain = Requests.matrixProblem(STOPS);
    Problem.Builder rich = plain.toBuilder();
    rich.getTravelBuilder().setCosts(plain.getTravel().getDistances());
    rich.addProfilesBuilder().setId("lorry").setTravel(rich.getTravel());

    SolveEstimate estimate = estimate(rich.build());

    assertThat(estimate.heapBytes() - estimate(plain).heapBytes()).isGreaterThan(3 * MATRIX_BYTES);
    Problem outline = Problem.parseFrom(estimate.outline().bytes());
    assertThat(List.of(outline.getTravel(), outline.getProfiles(0).getTravel()))
        .allMatch(travel -> travel.hasCosts() && travel.hasDistances())
        .allMatch(
            travel -> travel.getCosts().getRowsCount() + travel.getDistances().getRowsCount() == 0);
  }

  @Test
  void theTwoTablesThatTheRoadsWillFillCountToo() {
    Problem.Builder problem = Requests.onRoads(STOPS);
    long onRoads = estimate(problem.build()).heapBytes();

    assertThat(onRoads - estimate(problem.clearTravel().build()).heapBytes())
        .isGreaterThan(2 * MATRIX_BYTES);
  }

  private static SolveEstimate estimate(Problem problem) {
    SolveRequest request = SolveRequest.newBuilder().setProblem(problem).build();
    return SolveEstimate.of(Solve.getDefaultInstance(), request, CheckedRequest.of(request));
  }
}
