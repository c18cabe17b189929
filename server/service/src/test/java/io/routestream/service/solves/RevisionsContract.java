package io.routestream.service.solves;

import static io.routestream.service.Requests.endless;
import static io.routestream.service.Requests.problem;
import static io.routestream.service.Requests.revision;
import static io.routestream.service.solves.SolvesClient.code;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.protobuf.util.Durations;
import io.grpc.Status;
import io.routestream.service.Eventually;
import io.routestream.service.Requests;
import io.routestream.service.access.Caller;
import io.routestream.v1.Algorithm;
import io.routestream.v1.EndReason;
import io.routestream.v1.Problem;
import io.routestream.v1.ReviseSolveRequest;
import io.routestream.v1.Route;
import io.routestream.v1.Solve;
import io.routestream.v1.SolveRequest;
import io.routestream.v1.SolveState;
import io.routestream.v1.Stage;
import io.routestream.v1.Start;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** What callers can rely on when they revise a solve, wherever it is kept. */
public abstract class RevisionsContract {
  @AutoClose private final TestEngine local = TestEngine.withPlaces(1, 2);
  private SolvesClient here;
  private SolvesClient there;

  /** Two ways to the same solves, which the machine runs. The first is the machine's own. */
  protected abstract List<Solves> open(TestEngine local);

  private void connect() {
    List<Solves> ways = open(local);
    here = new SolvesClient(ways.get(0));
    there = new SolvesClient(ways.get(1));
  }

  @Test
  void theSolveGoesOnFromItsBestPlanAndAllItsPartsFollow() throws Exception {
    String id = planned(endless(60));
    FeedReader watcher = FeedReader.of(there.watch(id));
    Solve before = there.get(id);

    Solve revised = there.revise(revision(id, 1, problem(70)));
    there.await(id, Solve::hasPlan);
    Solve ended = here.stop(id);

    assertThat(revised.getRevision()).isEqualTo(1);
    assertThat(revised.getStopCount()).isEqualTo(70);
    assertThat(ended.getIterations()).isGreaterThanOrEqualTo(before.getIterations());
    assertThat(Durations.compare(ended.getElapsed(), before.getElapsed())).isPositive();
    Details all = there.getAll(id);
    assertThat(Problem.parseFrom(all.problem())).isEqualTo(problem(70));
    assertThat(Start.parseFrom(all.start()).getPlan().getCost())
        .isPositive()
        .isLessThanOrEqualTo(before.getPlan().getCost());
    assertThat(all.history()).isNotEmpty().allMatch(point -> point.getRevision() == 1);
    assertThat(watcher.awaitEnd().getRevision()).isEqualTo(1);
    assertThat(watcher.awaitPlans(1).getCost()).isEqualTo(there.soundPlan(id).getCost());
    Eventually.holds(() -> local.heap().lent() == 0);
  }

  @Test
  void aRepeatChangesNothingAndAnyOtherButTheNextIsRefused() {
    String id = planned(endless(20));
    there.revise(revision(id, 1, problem(21)));
    there.revise(revision(id, 2, problem(22)));
    there.await(id, Solve::hasPlan);

    assertThat(here.revise(revision(id, 2, problem(22))).hasPlan()).isTrue();
    assertThat(refusal(revision(id, 2, problem(23)))).isEqualTo(Status.Code.ABORTED);
    assertThat(refusal(revision(id, 1, problem(21)))).isEqualTo(Status.Code.ABORTED);
    assertThat(refusal(revision(id, 4, problem(23)))).isEqualTo(Status.Code.ABORTED);
    assertThat(refusal(revision(id, 0, problem(23)))).isEqualTo(Status.Code.INVALID_ARGUMENT);
    assertThat(code(() -> here.as(new Caller("bob", false)).revise(revision(id, 3, problem(23)))))
        .isEqualTo(Status.Code.NOT_FOUND);

    Solve ended = here.stop(id);

    assertThat(ended.getStopCount()).isEqualTo(22);
    assertThat(there.revise(revision(id, 2, problem(22)))).isEqualTo(ended);
    assertThat(refusal(revision(id, 3, problem(23)))).isEqualTo(Status.Code.FAILED_PRECONDITION);
  }

  @Test
  void ofRivalRevisionsExactlyOneIsTaken() {
    String id = planned(endless(20));

    List<CompletableFuture<Status.Code>> rivals =
        IntStream.range(30, 36)
            .mapToObj(stops -> revision(id, 1, problem(stops)))
            .map(
                rival ->
                    CompletableFuture.supplyAsync(
                        () -> refusal(rival), task -> new Thread(task).start()))
            .toList();

    List<Status.Code> codes = rivals.stream().map(CompletableFuture::join).toList();
    assertThat(codes)
        .containsOnly(Status.Code.OK, Status.Code.ABORTED)
        .containsOnlyOnce(Status.Code.OK);
    assertThat(here.get(id).getStopCount()).isEqualTo(30 + codes.indexOf(Status.Code.OK));
  }

  @Test
  void aBadRevisionLeavesTheSolveAsItWas() throws Exception {
    String id = planned(Requests.lasting(600_000, Requests.matrixProblem(10)));
    ReviseSolveRequest.Builder bad = revision(id, 1, problem(21));
    bad.getProblemBuilder().getStopsBuilder(3).setDemand(0, -1);

    assertThatThrownBy(() -> there.revise(bad))
        .hasMessageContainingAll("INVALID_ARGUMENT", "stops[3]");
    assertThatThrownBy(() -> there.revise(bad.clearProblem()))
        .hasMessageContaining("keeps no matrices");
    assertThatThrownBy(() -> there.revise(bad.setProblem(problem(TestEngine.MOST_STOPS + 1))))
        .hasMessageContaining("--max-stops");

    Solve after = there.get(id);
    assertThat(after.getRevision()).isZero();
    assertThat(after.getStopCount()).isEqualTo(9);
    assertThat(after.hasPlan()).isTrue();
    assertThat(there.revise(revision(id, 1, problem(21))).getRevision()).isEqualTo(1);
  }

  @Test
  void whatARevisionLeavesOutStaysAsItWas() throws Exception {
    String id = planned(endless(20));
    ReviseSolveRequest.Builder lock = revision(id, 1, problem(20)).clearProblem();
    lock.getStartBuilder()
        .addLockedRoutesBuilder()
        .setVehicle(1)
        .addVisitsBuilder()
        .setStopId("customer-7");

    assertThat(there.revise(lock).getStopCount()).isEqualTo(20);
    there.revise(revision(id, 2, problem(25)));

    there.await(id, Solve::hasPlan);
    assertThat(there.soundPlan(id).getRoutes(0).getVisits(0).getStopId()).isEqualTo("customer-7");
  }

  @Test
  void aSolveThatIsStoppedAtOnceShowsNoEarlierRevisionsPlan() throws Exception {
    String id = planned(endless(200));
    for (int number = 1; number <= 5; number++) {
      there.revise(revision(id, number, problem(200 + number)));
    }

    Solve stopped = there.stop(id);

    assertThat(stopped.getRevision()).isEqualTo(5);
    assertThat(there.soundPlan(id).getRoutesList().stream().mapToInt(Route::getVisitsCount).sum())
        .isEqualTo(205);
  }

  @Test
  void aQueuedSolveKeepsItsPlaceAndStartsWithItsRevision() throws Exception {
    String running = planned(endless(20));
    String id = here.start(endless(30));
    here.start(endless(40));

    assertThat(there.revise(revision(id, 1, problem(35))).getQueuePosition()).isEqualTo(1);
    here.stop(running);

    assertThat(there.await(id, Solve::hasPlan).getStopCount()).isEqualTo(35);
    there.soundPlan(id);
  }

  @Test
  void aSolveWaitsForRevisionsAndGivesEachItsOwnLimits() {
    SolveRequest.Builder request = Requests.lasting(50, problem(30));
    request.getOptionsBuilder().setRevisionWait(Durations.fromMinutes(10));
    String id = planned(request);
    Solve first =
        there.await(
            id,
            solve ->
                solve.getStage() == Stage.STAGE_WAITING
                    && Durations.toMillis(solve.getElapsed()) > 100);

    there.revise(revision(id, 1, problem(31)));

    Solve second =
        there.await(id, solve -> solve.hasPlan() && solve.getStage() == Stage.STAGE_WAITING);
    assertThat(second.getState()).isEqualTo(SolveState.SOLVE_STATE_RUNNING);
    assertThat(Durations.toMillis(Durations.subtract(second.getElapsed(), first.getElapsed())))
        .isGreaterThanOrEqualTo(50);
    assertThat(there.stop(id).getEndReason()).isEqualTo(EndReason.END_REASON_STOPPED);
  }

  @Test
  void aWaitThatNoRevisionEndsLeavesTheSearchsOwnEndReason() {
    SolveRequest.Builder request = Requests.brief();
    request.getOptionsBuilder().setRevisionWait(Durations.fromMillis(100));

    String id = planned(request);
    Solve ended = there.await(id, Solve::hasEndTime);

    assertThat(ended.getEndReason()).isEqualTo(EndReason.END_REASON_TIME_LIMIT);
    assertThat(Durations.toMillis(ended.getElapsed())).isGreaterThanOrEqualTo(120);
  }

  @Test
  void aCallOfSolveIsRevisedThroughItsOwnMachineAndSeenFromAny() throws Exception {
    connect();
    try (Feed feed = here.solve(endless(20))) {
      String id = feed.solve().getId();
      there.await(id, Solve::hasPlan);

      here.revise(revision(id, 1, problem(25)));

      assertThat(feed.solve().getRevision()).isEqualTo(1);
      assertThat(there.get(id).getStopCount()).isEqualTo(25);
      assertThat(there.revise(revision(id, 1, problem(25))).getRevision()).isEqualTo(1);
      there.await(id, Solve::hasPlan);
      there.soundPlan(id);
    }
  }

  @Test
  void thePapersAlgorithmsBeginEachRevisionAgain() throws Exception {
    SolveRequest.Builder request = Requests.brief();
    request
        .getOptionsBuilder()
        .setAlgorithm(Algorithm.ALGORITHM_BALANCED)
        .setRevisionWait(Durations.fromMinutes(10));
    String id = planned(request);

    there.revise(revision(id, 1, problem(25)));

    there.await(id, Solve::hasPlan);
    there.soundPlan(id);
  }

  private String planned(SolveRequest.Builder request) {
    connect();
    return there.await(here.start(request), Solve::hasPlan).getId();
  }

  private Status.Code refusal(ReviseSolveRequest.Builder request) {
    return code(() -> there.revise(request));
  }
}
