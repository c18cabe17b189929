package io.routestream.service.request;

import static io.routestream.service.oracle.Trials.forAll;
import static io.routestream.service.oracle.Trials.mixed;
import static io.routestream.service.oracle.Trials.request;
import static io.routestream.service.oracle.Verifier.sketch;
import static org.assertj.core.api.Assertions.assertThat;

import io.routestream.service.oracle.BruteForce;
import io.routestream.service.oracle.BruteForce.Optimum;
import io.routestream.service.oracle.PlanMerit;
import io.routestream.service.oracle.RandomProblem;
import io.routestream.service.oracle.Verifier;
import io.routestream.v1.Plan;
import io.routestream.v1.Problem;
import io.routestream.v1.SolveRequest;
import io.routestream.v1.UnassignedReason;
import org.junit.jupiter.api.Test;

/** Random requests against the oracle. {@link Solving#best} verifies every plan on the way. */
class SolvePropertiesTest {
  @Test
  void everyPlanIsFeasibleTrueAndBetterWhateverTheMixOfFeatures() {
    forAll(400, random -> mixed(random, random.nextInt(30), 300), Solving::best);
  }

  @Test
  void everyPlanIsSoundWhereThreadsShareOutTheRoutes() {
    forAll(
        10, random -> onTwoThreads(mixed(random, random.nextInt(200, 300), 1500)), Solving::best);
  }

  @Test
  void everyPlanIsSoundWhereTheSearchGoesRegionByRegion() {
    forAll(2, random -> mixed(random, 5000, 4000), Solving::best);
  }

  @Test
  void notEvenTheFirstPlanFindsNoRoomForAStopThatCouldHaveAVehicleToItself() {
    forAll(
        150,
        random -> mixed(random, random.nextInt(20, 120), 1),
        request -> {
          Verifier verifier = new Verifier(request.getProblem());
          assertThat(Solving.plans(request).get(0).getUnassignedList())
              .filteredOn(stop -> stop.getReason() == UnassignedReason.UNASSIGNED_REASON_NO_ROOM)
              .noneMatch(stop -> verifier.hasVehicleToItself(stop.getStopId()));
        });
  }

  @Test
  void tinyProblemsAreSolvedToTheOptimum() {
    forAll(300, random -> mixed(random, random.nextInt(1, 6), 2000), this::assertOptimal);
  }

  @Test
  void tinyPlainProblemsAreSolvedToTheOptimum() {
    forAll(
        60,
        random -> request(random, RandomProblem.plain(random, random.nextInt(1, 7)), 2000),
        this::assertOptimal);
  }

  @Test
  void theSameRequestGivesTheSamePlan() {
    forAll(
        30,
        random -> mixed(random, random.nextInt(5, 40), 500),
        request -> assertThat(Solving.best(request)).isEqualTo(Solving.best(request)));
  }

  @Test
  void aFeasibleWarmStartIsNeverAnsweredWithAWorsePlan() {
    forAll(
        100,
        random -> {
          SolveRequest.Builder request = mixed(random, random.nextInt(1, 20), 500);
          Plan earlier = Solving.best(request.build());
          request.getStartBuilder().setPlan(earlier);
          request.getOptionsBuilder().setIterationLimit(1).setSeed(random.nextInt());
          return request;
        },
        request -> {
          Plan earlier = request.getStart().getPlan();
          Plan first = Solving.plans(request).get(0);
          Problem problem = request.getProblem();
          assertThat(!PlanMerit.of(problem, earlier).beats(PlanMerit.of(problem, first), 1e-6))
              .as("%s is no worse than %s", sketch(first), sketch(earlier))
              .isTrue();
        });
  }

  private static SolveRequest.Builder onTwoThreads(SolveRequest.Builder request) {
    request.getOptionsBuilder().setThreads(2);
    return request;
  }

  private void assertOptimal(SolveRequest request) {
    Plan plan = Solving.best(request);
    BruteForce bruteForce = new BruteForce(request);
    Optimum optimum = bruteForce.optimum();
    PlanMerit found = PlanMerit.of(request.getProblem(), plan);
    String both = "%s %s against %s".formatted(found, sketch(plan), optimum);
    assertThat(optimum.merit().beats(found, Verifier.SAME)).as(both).isFalse();
    assertThat(bruteForce.isExhaustive() && found.beats(optimum.merit(), Verifier.SAME))
        .as(both)
        .isFalse();
  }
}
