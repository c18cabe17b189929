package io.routestream.service.request;

import static io.routestream.service.request.JsonRequests.faults;
import static java.util.Collections.nCopies;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.sun.management.ThreadMXBean;
import io.routestream.service.Requests;
import io.routestream.v1.EvaluateRequest;
import io.routestream.v1.Matrix;
import io.routestream.v1.Plan;
import io.routestream.v1.Problem;
import io.routestream.v1.Route;
import io.routestream.v1.SolveRequest;
import io.routestream.v1.Stop;
import io.routestream.v1.TimeWindow;
import io.routestream.v1.VehicleType;
import io.routestream.v1.Visit;
import java.lang.management.ManagementFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Work stays in proportion to the request. Quadratic work at these sizes would time out. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class LargeRequestsTest {
  @Test
  void aHundredThousandStopsAreReadAndRenderedInLinearSpace() {
    long small = bytesToReadAndRender(10_000);
    long large = bytesToReadAndRender(100_000);

    assertThat(large).isBetween(small, 15 * small);
  }

  @Test
  void listsHaveTheirLimits() {
    Problem.Builder problem = Requests.problem(1).toBuilder().clearCapacity();
    problem
        .addAllVehicleTypes(nCopies(100_000, VehicleType.getDefaultInstance()))
        .getStopsBuilder(0)
        .setId("x".repeat(1_000_000))
        .addAllDemand(nCopies(99_999, 1.0))
        .addAllTimeWindows(nCopies(100_000, TimeWindow.getDefaultInstance()))
        .addAllSkills(nCopies(100_000, "cold"));
    SolveRequest.Builder request = SolveRequest.newBuilder().setProblem(problem);
    Visit visit = Visit.getDefaultInstance();
    request.getStartBuilder().addLockedRoutesBuilder().addAllVisits(nCopies(200_000, visit));

    assertThat(faults(request))
        .map(fault -> fault.replaceFirst(" \\(stop \"x{40}...\"\\)", ""))
        .containsExactly(
            "problem.stops[0].id: may have at most 256 characters",
            "problem.stops[0].demand: may have at most 16 entries, but has 100000",
            "problem.stops[0].time_windows: may have at most 64 entries, but has 100000",
            "problem.stops[0].skills: may have at most 256 entries, but has 100000",
            "problem.vehicle_types: may have at most 2000 entries, but has 100000",
            "start.locked_routes: may have at most 100000 more visits than the problem has stops");
  }

  /** The square of this many rows would be 320 GB. */
  @Test
  void aMatrixOfEmptyRowsAllocatesNoSquare() {
    SolveRequest.Builder request = SolveRequest.newBuilder().setProblem(Requests.matrixProblem(2));
    request
        .getProblemBuilder()
        .getTravelBuilder()
        .getDistancesBuilder()
        .addAllRows(nCopies(200_000, Matrix.Row.getDefaultInstance()));

    assertThat(faults(request)).allMatch(fault -> fault.endsWith("the matrix has 200002 rows"));
  }

  @Test
  void aFaultInEveryStopIsCountedAndHidesNoOther() {
    Stop nowhere = Stop.newBuilder().addDemand(-1).build();
    SolveRequest.Builder request = SolveRequest.newBuilder();
    request.getProblemBuilder().addAllStops(nCopies(100_000, nowhere));

    assertThat(faults(request))
        .hasSize(20)
        .anyMatch(fault -> fault.startsWith("problem.vehicle_types: "))
        .anyMatch(fault -> fault.startsWith("problem.depot: "));
    assertThat(assertThrows(InvalidRequest.class, () -> CheckedRequest.of(request.build())))
        .hasMessageStartingWith("200002 faults: ")
        .hasMessageEndingWith("and 199982 more");
  }

  /** Each stop is closed at moments of its own, so no two choices of windows are alike. */
  @Test
  void aRouteWithTooManyChoicesOfWindowsIsRefusedRatherThanScheduled() {
    Problem.Builder problem = Requests.problem(5000).toBuilder();
    Route.Builder route = Route.newBuilder();
    for (int s = 0; s < problem.getStopsCount(); s++) {
      Stop.Builder stop = problem.getStopsBuilder(s).setLocation(problem.getDepot());
      for (int w = 0; w < 64; w++) {
        stop.addTimeWindowsBuilder().setStart(w * 1e4 + s).setEnd((w + 1) * 1e4 + s - 0.5);
      }
      route.addVisitsBuilder().setStopId(stop.getId());
    }
    EvaluateRequest.Builder request = EvaluateRequest.newBuilder().setProblem(problem);
    request.getPlanBuilder().addRoutes(route);

    assertThat(faults(() -> Evaluation.of(request.build()).verdict()))
        .containsExactly(
            "plan.routes: are too long to schedule, with so many time windows to choose from");
  }

  /** Half of the stops are on one long route, and the rest need a reason each. */
  private static long bytesToReadAndRender(int stops) {
    Problem problem = Requests.problem(stops);
    SolveRequest.Builder request = SolveRequest.newBuilder().setProblem(problem);
    Route.Builder route = request.getStartBuilder().getPlanBuilder().addRoutesBuilder();
    for (int s = 0; s < stops; s += 2) {
      route.addVisitsBuilder().setStopId(problem.getStops(s).getId());
    }
    SolveRequest built = request.build();
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long before = threads.getCurrentThreadAllocatedBytes();

    CheckedRequest checked = CheckedRequest.of(built);
    Plan plan =
        checked.render(
            io.routestream.solver.model.Plan.of(checked.problem(), checked.start().routes()));

    long bytes = threads.getCurrentThreadAllocatedBytes() - before;
    assertThat(plan.getRoutes(0).getVisitsCount())
        .isEqualTo(plan.getUnassignedCount())
        .isEqualTo(stops / 2);
    return bytes;
  }
}
