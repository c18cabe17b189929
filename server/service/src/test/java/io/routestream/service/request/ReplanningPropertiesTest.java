package io.routestream.service.request;

import static io.routestream.service.oracle.Trials.forAll;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.routestream.service.oracle.RandomProblem;
import io.routestream.service.oracle.Trials;
import io.routestream.v1.EvaluateRequest;
import io.routestream.v1.EvaluateResponse;
import io.routestream.v1.Location;
import io.routestream.v1.Plan;
import io.routestream.v1.Problem;
import io.routestream.v1.Route;
import io.routestream.v1.Rule;
import io.routestream.v1.SolveRequest;
import io.routestream.v1.Start;
import io.routestream.v1.UnassignedStop;
import io.routestream.v1.VehicleStatus;
import io.routestream.v1.Visit;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** Moving the clock on, in problems with any mix of features. */
class ReplanningPropertiesTest {
  @Test
  void aPlanThatIsFollowedStaysFeasibleAndNeverGetsWorse() {
    forAll(
        40,
        random -> Trials.request(random, RandomProblem.mixed(random, random.nextInt(3, 14)), 60),
        request -> {
          Random random = new Random(request.getOptions().getSeed());
          Plan plan = last(Solving.plans(request));
          for (double now : moments(plan, random)) {
            Start start =
                Start.newBuilder()
                    .setPlan(plan)
                    .setNow(now)
                    .setReassignmentCost(random.nextInt(2))
                    .build();
            SolveRequest later = request.toBuilder().setStart(start).build();
            EvaluateResponse kept = evaluate(later, plan);
            assertFeasible(kept, plan);
            assertThat(kept.getWarningsList()).isEmpty();
            List<Plan> plans = Solving.plans(later);
            assertNoWorse(plans.get(0), kept.getPlan());
            assertThat(kept.getPlan().getCost())
                .isCloseTo(
                    plan.getCost() - plan.getReassignmentCost(),
                    within(1e-6 * (1 + plan.getCost())));
            assertPastIsKept(plan, last(plans), now);
            plan = last(plans);
            assertFeasible(evaluate(later, plan), plan);
            assertNoFalseProof(later, plan);
          }
        });
  }

  @Test
  void whateverBefallsTheVehiclesThereIsAFeasiblePlan() {
    forAll(
        40,
        random -> Trials.request(random, RandomProblem.mixed(random, random.nextInt(3, 14)), 60),
        request -> {
          Random random = new Random(request.getOptions().getSeed());
          SolveRequest.Builder later = request.toBuilder();
          later.getProblemBuilder().setInterchangeableGoods(random.nextBoolean());
          Plan plan = last(Solving.plans(request));
          for (double now : moments(plan, random)) {
            Start.Builder start = Start.newBuilder().setPlan(plan).setNow(now);
            for (Route route : plan.getRoutesList()) {
              start.addVehicles(
                  mishap(request.getProblem(), now, random).setVehicle(route.getVehicle()));
            }
            plan = last(Solving.plans(later.setStart(start).build()));
            assertFeasible(evaluate(later.build(), plan), plan);
            assertNoFalseProof(later.build(), plan);
          }
        });
  }

  private static VehicleStatus.Builder mishap(Problem problem, double now, Random random) {
    VehicleStatus.Builder status =
        VehicleStatus.newBuilder()
            .setOutOfService(random.nextInt(5) == 0)
            .setUnloaded(random.nextInt(5) == 0);
    if (random.nextInt(3) == 0) {
      status.setAvailableTime(now + random.nextDouble(100));
    }
    Location elsewhere = problem.getStops(random.nextInt(problem.getStopsCount())).getLocation();
    boolean byMatrix = problem.getTravel().hasDistances() || problem.getTravel().hasDurations();
    if (random.nextInt(3) == 0) {
      status.setLocation(
          byMatrix ? Location.newBuilder().setIndex(elsewhere.getIndex()).build() : elsewhere);
    }
    return status;
  }

  private static void assertNoWorse(Plan plan, Plan other) {
    if (plan.getUnassignedList().size() == other.getUnassignedList().size()
        && plan.getUnassignedPriority() == other.getUnassignedPriority()
        && plan.getUnassignedRequiredCount() == other.getUnassignedRequiredCount()
        && plan.getRouteCount() == other.getRouteCount()) {
      assertThat(plan.getCost()).isLessThanOrEqualTo(other.getCost() * (1 + 1e-9));
    }
    assertThat(plan.getUnassignedPriority()).isLessThanOrEqualTo(other.getUnassignedPriority());
  }

  private static double[] moments(Plan plan, Random random) {
    double first = plan.getRoutesList().stream().mapToDouble(Route::getStartTime).min().orElse(0);
    double last = plan.getRoutesList().stream().mapToDouble(Route::getEndTime).max().orElse(0);
    return random.doubles(4, first, last + 1).sorted().toArray();
  }

  private static void assertFeasible(EvaluateResponse verdict, Plan plan) {
    assertThat(verdict.getViolationsList()).allMatch(v -> v.getRule() == Rule.RULE_REQUIRED_STOP);

    assertThat(verdict.getPlan().getDistance())
        .isCloseTo(plan.getDistance(), within(1e-6 * (1 + plan.getDistance())));
  }

  private static void assertPastIsKept(Plan before, Plan after, double now) {
    assertThat(begun(after, now)).isEqualTo(begun(before, now));
  }

  /** By vehicle. */
  private static Map<Integer, List<Visit>> begun(Plan plan, double now) {
    return plan.getRoutesList().stream()
        .filter(route -> route.getStartTime() < now)
        .collect(
            Collectors.toMap(
                Route::getVehicle,
                route ->
                    route.getVisitsList().stream()
                        .filter(v -> v.getArrival() + v.getWait() < now)
                        .toList()));
  }

  private static void assertNoFalseProof(SolveRequest request, Plan plan) {
    List<String> unassigned =
        plan.getUnassignedList().stream().map(UnassignedStop::getStopId).toList();
    assertThat(evaluate(request, Plan.getDefaultInstance()).getPlan().getUnassignedList())
        .filteredOn(stop -> stop.getReason().name().contains("IMPOSSIBLE"))
        .allMatch(stop -> unassigned.contains(stop.getStopId()));
  }

  private static EvaluateResponse evaluate(SolveRequest request, Plan plan) {
    return Evaluation.of(
            EvaluateRequest.newBuilder()
                .setProblem(request.getProblem())
                .setStart(request.getStart())
                .setPlan(plan)
                .build())
        .verdict();
  }

  private static Plan last(List<Plan> plans) {
    return plans.get(plans.size() - 1);
  }
}
