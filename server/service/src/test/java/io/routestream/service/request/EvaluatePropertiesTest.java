package io.routestream.service.request;

import static io.routestream.service.oracle.Trials.forAll;
import static io.routestream.service.oracle.Trials.mixed;
import static org.assertj.core.api.Assertions.assertThat;

import io.routestream.service.oracle.BruteForce;
import io.routestream.service.oracle.RandomPlans;
import io.routestream.service.oracle.RandomProblem;
import io.routestream.service.oracle.Verifier;
import io.routestream.service.oracle.Verifier.Finding;
import io.routestream.service.oracle.Verifier.Judgement;
import io.routestream.v1.EvaluateRequest;
import io.routestream.v1.EvaluateResponse;
import io.routestream.v1.Plan;
import io.routestream.v1.Problem;
import io.routestream.v1.Rule;
import io.routestream.v1.SolveRequest;
import io.routestream.v1.UnassignedReason;
import io.routestream.v1.UnassignedStop;
import java.util.EnumSet;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** Evaluate and the reasons for unassigned stops, against the oracle. */
class EvaluatePropertiesTest {
  @Test
  void evaluateAgreesWithTheVerifierOnCarelessPlans() {
    Set<Rule> neverBroken = EnumSet.allOf(Rule.class);
    forAll(
        1500,
        random -> {
          Problem problem = RandomProblem.mixed(random, random.nextInt(12));
          SolveRequest.Builder request = SolveRequest.newBuilder().setProblem(problem);
          request.getStartBuilder().setPlan(RandomPlans.careless(random, problem));
          return request;
        },
        request ->
            assertAgreement(request.getProblem(), request.getStart().getPlan())
                .getViolationsList()
                .forEach(violation -> neverBroken.remove(violation.getRule())));
    // Two rules need a start, which these requests lack. GoodsOnBoardTest breaks both.
    assertThat(neverBroken)
        .containsExactly(Rule.RULE_UNSPECIFIED, Rule.RULE_LOCK, Rule.RULE_GOODS, Rule.UNRECOGNIZED);
  }

  @Test
  void evaluateGivesTheSolversPlansBackAsTheyAre() {
    forAll(
        100,
        random -> mixed(random, random.nextInt(20), 50),
        request -> {
          Plan plan = Solving.best(request);
          Plan again = assertAgreement(request.getProblem(), plan).getPlan();
          assertThat(again.getRoutesList()).isEqualTo(plan.getRoutesList());
          assertThat(again.getUnassignedList()).isEqualTo(plan.getUnassignedList());
        });
  }

  @Test
  void noRouteAtAllServesAStopThatIsCalledImpossible() {
    Set<UnassignedReason> neverGiven = EnumSet.allOf(UnassignedReason.class);
    forAll(
        800,
        random ->
            SolveRequest.newBuilder().setProblem(RandomProblem.mixed(random, random.nextInt(1, 5))),
        request -> {
          Problem problem = request.getProblem();
          BruteForce bruteForce = new BruteForce(request);
          Plan nothing = evaluate(problem, Plan.getDefaultInstance()).getPlan();
          for (UnassignedStop stop : nothing.getUnassignedList()) {
            neverGiven.remove(stop.getReason());
            boolean impossible = stop.getReason().name().contains("IMPOSSIBLE");

            assertThat(impossible && bruteForce.servable(stop.getStopId()))
                .as("%s is false", stop)
                .isFalse();
            if (problem.getStopsCount() == 1 && bruteForce.isExhaustive()) {
              assertThat(impossible)
                  .as("%s misses no proof", stop)
                  .isEqualTo(!bruteForce.servable(stop.getStopId()));
            }
          }
        });
    // These problems have no roads and no past. Tests of those cover the other reasons.
    assertThat(neverGiven)
        .containsExactly(
            UnassignedReason.UNASSIGNED_REASON_UNSPECIFIED,
            UnassignedReason.UNASSIGNED_REASON_IMPOSSIBLE_OFF_ROAD,
            UnassignedReason.UNASSIGNED_REASON_IMPOSSIBLE_NO_VEHICLE,
            UnassignedReason.UNASSIGNED_REASON_IMPOSSIBLE_NOT_LOADED,
            UnassignedReason.UNRECOGNIZED);
  }

  private static EvaluateResponse assertAgreement(Problem problem, Plan plan) {
    Verifier verifier = new Verifier(problem);
    Judgement verdict = verifier.judge(plan);
    EvaluateResponse response = evaluate(problem, plan);
    Set<Finding> reported =
        response.getViolationsList().stream()
            .map(v -> new Finding(v.getRule(), v.hasRouteIndex() ? v.getRouteIndex() : -1))
            .collect(Collectors.toSet());
    assertThat(reported).isEqualTo(verdict.findings());
    Verifier.same("cost", response.getPlan().getCost(), verdict.merit().cost());
    verifier.verifyFigures(response.getPlan());
    return response;
  }

  private static EvaluateResponse evaluate(Problem problem, Plan plan) {
    return Evaluation.of(EvaluateRequest.newBuilder().setProblem(problem).setPlan(plan).build())
        .verdict();
  }
}
