package io.routestream.service;

import static io.routestream.service.TokensTest.ALICE;
import static io.routestream.service.TokensTest.BOB;
import static io.routestream.service.TokensTest.OPERATOR;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.google.protobuf.util.Durations;
import com.google.rpc.BadRequest;
import io.grpc.Status;
import io.grpc.protobuf.StatusProto;
import io.routestream.v1.Algorithm;
import io.routestream.v1.EndReason;
import io.routestream.v1.EvaluateRequest;
import io.routestream.v1.EvaluateResponse;
import io.routestream.v1.GetSolveRequest;
import io.routestream.v1.Plan;
import io.routestream.v1.ReviseSolveRequest;
import io.routestream.v1.Solve;
import io.routestream.v1.SolveOptions;
import io.routestream.v1.SolveRequest;
import io.routestream.v1.SolveState;
import io.routestream.v1.Stage;
import io.routestream.v1.StartSolveRequest;
import io.routestream.v1.Update;
import io.routestream.v1.WatchSolveRequest;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The promises of docs/api.md in their order, then the access rules, over every transport. */
@ParameterizedClass
@EnumSource(Transport.class)
class ApiContractTest {
  @RegisterExtension final TestServer server = new TestServer();
  @Parameter Transport transport;

  @Test
  void theFirstMessageGivesTheIdAndAWaitingSolveItsPlace() {
    TestClient client = start("--max-running=1");
    Reader running = client.solve(Requests.endless(50));
    assertThat(running.id()).isNotEmpty();
    Reader second = client.solve(Requests.endless(50));
    second.id();
    Reader third = client.solve(Requests.endless(50));

    Update waiting = third.first(update -> true);
    assertThat(waiting.getSolveId()).isNotEmpty().isNotEqualTo(second.id());
    assertThat(waiting.getState()).isEqualTo(SolveState.SOLVE_STATE_QUEUED);
    assertThat(waiting.getQueuePosition()).isEqualTo(2);

    running.hangUp();
    assertThat(second.first(Update::hasPlan).getState()).isEqualTo(SolveState.SOLVE_STATE_RUNNING);
    assertThat(third.first(update -> update.getQueuePosition() == 1).hasPlan()).isFalse();
  }

  @Test
  void everyPlanIsFeasibleAndBetterAndTheLastMessageRepeatsTheBest() {
    TestClient client = start();
    SolveRequest.Builder request = Requests.endless(400);
    request.getStreamBuilder().getMinIntervalBuilder();
    Reader reader = client.solve(request);
    Eventually.holds(() -> plans(reader.soFar()).size() >= 4);
    client.stop(reader.id());

    List<Update> updates = reader.all();
    List<Plan> plans = plans(updates.subList(0, updates.size() - 1));
    assertThat(plans.stream().map(plan -> -plan.getCost())).isSorted().doesNotHaveDuplicates();
    assertThat(reader.last().getPlan().getCost())
        .isLessThanOrEqualTo(plans.get(plans.size() - 1).getCost());
    assertThat(reader.last().getPlan()).isEqualTo(client.get(reader.id()).getPlan());
    assertThat(updates.stream().filter(update -> update.getEndReasonValue() != 0))
        .containsExactly(reader.last());
    assertThat(reader.last().getEndReason()).isEqualTo(EndReason.END_REASON_STOPPED);
    for (Plan plan : plans(updates)) {
      EvaluateResponse verdict =
          client
              .blocking()
              .evaluate(
                  EvaluateRequest.newBuilder()
                      .setProblem(request.getProblem())
                      .setPlan(plan)
                      .build());
      assertThat(verdict.getViolationsList()).isEmpty();
      assertThat(verdict.getPlan().getCost()).isEqualTo(plan.getCost());
    }
  }

  @Test
  void updatesAreNumberedAndTheIntervalHoldsBackAllButTheFirstPlanAndTheLastMessage() {
    TestClient client = start("--heartbeat=10ms");
    SolveRequest.Builder request = Requests.endless(400);
    request.getStreamBuilder().setMinInterval(Durations.fromHours(1));
    Reader reader = client.solve(request);
    Update first = reader.first(Update::hasPlan);
    Eventually.holds(() -> client.get(reader.id()).getPlan().getCost() < first.getPlan().getCost());
    reader.first(update -> update.getIterations() > first.getIterations());
    client.stop(reader.id());

    assertThat(reader.all().stream().filter(Update::hasPlan)).containsExactly(first, reader.last());
    assertThat(reader.all().stream().map(Update::getSequence))
        .isEqualTo(LongStream.rangeClosed(1, reader.all().size()).boxed().toList());
    assertThat(first.getStage()).isNotEqualTo(Stage.STAGE_UNSPECIFIED);
    assertThat(Durations.toNanos(first.getElapsed()))
        .isPositive()
        .isLessThan(Durations.toNanos(reader.last().getElapsed()));
  }

  @Test
  void aRevisionReachesOpenStreamsWithAPlanThatNoIntervalHoldsBack() {
    TestClient client = start();
    SolveRequest.Builder request = Requests.endless(100);
    request.getStreamBuilder().setMinInterval(Durations.fromHours(1));
    Reader caller = client.solve(request);
    Reader watcher = client.watch(caller.id());
    caller.first(Update::hasPlan);
    ReviseSolveRequest.Builder revision = Requests.revision(caller.id(), 1, Requests.problem(120));

    assertThat(client.revise(revision).getStopCount()).isEqualTo(120);

    Plan plan = caller.first(update -> update.getRevision() == 1 && update.hasPlan()).getPlan();
    EvaluateRequest check =
        EvaluateRequest.newBuilder().setProblem(revision.getProblem()).setPlan(plan).build();
    assertThat(client.blocking().evaluate(check).getViolationsList()).isEmpty();
    assertThat(client.revise(revision).getRevision()).isEqualTo(1);
    assertThat(Statuses.of(() -> client.revise(revision.setRevision(3))))
        .isEqualTo(Status.Code.ABORTED);
    GetSolveRequest get =
        GetSolveRequest.newBuilder().setSolveId(caller.id()).setIncludeStart(true).build();
    assertThat(client.blocking().getSolve(get).getStart().getPlan().getRoutesList()).isNotEmpty();
    client.stop(caller.id());
    assertThat(watcher.all().stream().map(Update::getRevision)).isSorted().endsWith(1);
    assertThat(watcher.last().getPlan()).isEqualTo(caller.last().getPlan());
  }

  @Test
  void summariesHaveNoRoutesUntilTheEnd() {
    TestClient client = start();
    SolveRequest.Builder request = Requests.endless(100);
    request.getStreamBuilder().setSummariesOnly(true);
    Reader reader = client.solve(request);

    Plan summary = reader.first(Update::hasPlan).getPlan();
    client.stop(reader.id());

    assertThat(summary.getRoutesList()).isEmpty();
    assertThat(summary.getRouteCount()).isPositive();
    assertThat(summary.getCost()).isPositive();
    assertThat(reader.last().getPlan().getRoutesList()).isNotEmpty();
  }

  /**
   * {@link PrivateServiceTest} and {@link HttpTransfersTest} show which plans a slow reader skips.
   */
  @Test
  void aStalledReaderHoldsUpNeitherTheSolveNorOtherReaders() {
    TestClient client = start();
    Reader owner = client.solve(Requests.endless(1000));
    Reader stalled =
        Reader.watch(client.async(), WatchSolveRequest.newBuilder().setSolveId(owner.id()), 1);
    stalled.id();
    double cost = owner.first(Update::hasPlan).getPlan().getCost();
    owner.first(update -> update.hasPlan() && update.getPlan().getCost() < cost);

    client.stop(owner.id());

    assertThat(owner.code()).isEqualTo(Status.Code.OK);
    assertThat(stalled.soFar()).hasSize(1);
    stalled.resume();
    assertThat(stalled.last().getPlan()).isEqualTo(owner.last().getPlan());
    server.awaitRest();
  }

  @Test
  void aQuietStreamCarriesHeartbeats() {
    TestClient client = start("--heartbeat=10ms", "--max-running=1");
    client.start(Requests.endless(50));

    Update fifth = client.solve(Requests.endless(50)).first(update -> update.getSequence() == 5);

    assertThat(fifth.getState()).isEqualTo(SolveState.SOLVE_STATE_QUEUED);
  }

  static Stream<Arguments> rules() {
    return Stream.of(
        Arguments.of(patient().setTimeLimit(Durations.fromMillis(1)), "TIME_LIMIT"),
        Arguments.of(patient().setIterationLimit(10), "ITERATION_LIMIT"),
        Arguments.of(patient().setStallLimit(Durations.fromMillis(5)), "STALLED"),
        Arguments.of(patient().setTargetCost(1e9), "TARGET_COST"),
        Arguments.of(patient().setAlgorithm(Algorithm.ALGORITHM_BALANCED), "COMPLETED"));
  }

  @ParameterizedTest(name = "{1}")
  @MethodSource("rules")
  void theFirstRuleToFireEndsTheSolve(SolveOptions.Builder options, String reason) {
    Update last = start().solve(Requests.endless(100).setOptions(options)).last();

    assertThat(last.getEndReason()).isEqualTo(EndReason.valueOf("END_REASON_" + reason));
    assertThat(last.getState()).isEqualTo(SolveState.SOLVE_STATE_FINISHED);
    assertThat(last.getPlan().getRoutesList()).isNotEmpty();
  }

  @Test
  void withNoRuleASolveEndsByItself() {
    Update last = start().solve(Requests.endless(3).clearOptions()).last();

    assertThat(last.getEndReason()).isEqualTo(EndReason.END_REASON_COMPLETED);
  }

  @Test
  void theServersOwnTimeLimitCounts() {
    Update last = start("--max-solve-time=50ms").solve(Requests.endless(100)).last();

    assertThat(last.getEndReason()).isEqualTo(EndReason.END_REASON_TIME_LIMIT);
  }

  /** A machine that freezes for longer than the margin misses a deadline, but not every time. */
  @Test
  void theFinalPlanArrivesBeforeTheDeadline() {
    TestClient client = start();
    client.solve(Requests.brief()).all();

    Stream<Reader> attempts =
        Stream.generate(
            () ->
                Reader.solve(
                    client.async().withDeadlineAfter(1, TimeUnit.SECONDS), Requests.endless(100)));

    assertThat(attempts.limit(5).filter(reader -> reader.failure() == null).findFirst())
        .map(reader -> reader.last().getEndReason())
        .contains(EndReason.END_REASON_DEADLINE);
  }

  @Test
  void theSameSeedThreadsAndIterationsGiveTheSamePlanWhateverTheLoad() {
    TestClient client = start("--cores=1");
    SolveRequest.Builder request =
        Requests.endless(120)
            .setOptions(SolveOptions.newBuilder().setSeed(7).setThreads(2).setIterationLimit(3000));
    Plan alone = client.solve(request).last().getPlan();

    client.start(Requests.endless(50));

    assertThat(client.solve(request).last().getPlan()).isEqualTo(alone);
  }

  @Test
  void aBadRequestIsToldEveryFault() throws Exception {
    SolveRequest.Builder request = Requests.brief().setDisplayName("x".repeat(129));
    request.getProblemBuilder().getStopsBuilder(3).setDemand(0, -1);
    request.getStreamBuilder().setMinInterval(Durations.fromSeconds(-1));
    request.getOptionsBuilder().setThreads(3);

    Reader reader = start("--max-threads=2").solve(request);

    assertThat(reader.code()).isEqualTo(Status.Code.INVALID_ARGUMENT);
    assertThat(reader.failure()).hasMessageContainingAll("customer-3", "--max-threads");
    BadRequest details =
        StatusProto.fromThrowable(reader.failure()).getDetails(0).unpack(BadRequest.class);
    assertThat(details.getFieldViolationsList().stream().map(fault -> fault.getField()))
        .hasSize(4)
        .contains("stream.min_interval", "display_name", "options.threads")
        .anyMatch(field -> field.startsWith("problem.stops[3].demand"));
  }

  @Test
  void hangingUpEndsASolveButNotOneThatIsWatched() throws IOException {
    TestClient client = start("--heartbeat=1h");
    SolveRequest.Builder quiet = Requests.endless(50);
    quiet.getStreamBuilder().setMinInterval(Durations.fromHours(1));
    Reader owner = client.solve(quiet);
    String id = owner.first(Update::hasPlan).getSolveId();
    Reader watcher = client.watch(id);
    watcher.id();

    watcher.hangUp();
    Eventually.holds(() -> server.metric("routestream_watchers") == 0);
    assertThat(client.get(id).hasEndTime()).isFalse();
    owner.hangUp();

    server.awaitRest();
    assertThat(client.get(id).getEndReason()).isEqualTo(EndReason.END_REASON_CANCELLED);
  }

  @Test
  void aFullServerSaysWhenToTryAgain() {
    TestClient client = start("--max-running=1", "--max-queued=0", "--max-watchers=0");
    String id = client.start(Requests.endless(50));

    Statuses.assertBusy(client.solve(Requests.endless(50)).failure(), "try again");
    Statuses.assertBusy(client.watch(id).failure(), "--max-watchers");
  }

  @Test
  void drainingDeliversRunningSolvesAndSendsWaitingOnesElsewhere() throws InterruptedException {
    TestClient client = start("--max-running=1", "--grace-period=1m");
    Reader running = client.solve(Requests.endless(200));
    running.first(Update::hasPlan);
    Reader waiting = client.solve(Requests.endless(200));
    waiting.id();

    server.server().drain();
    server.server().close();

    assertThat(running.last().getEndReason()).isEqualTo(EndReason.END_REASON_SHUTDOWN);
    assertThat(waiting.code()).isEqualTo(Status.Code.UNAVAILABLE);
  }

  @Test
  void eachCallIsCountedOnceAlsoWhenItIsRefused(@TempDir Path folder) throws IOException {
    TestClient stranger = start(TokensTest.flag(folder));
    stranger.solve(Requests.brief()).failure();
    stranger.withToken(ALICE).solve(Requests.brief()).all();

    String series = "routestream_rpcs_total{code=\"%s\",method=\"Solve\"} 1.0";
    Eventually.holds(
        () ->
            HttpReply.get(server.server().httpPort(), "/metrics", "Authorization: Bearer " + ALICE)
                .body()
                .lines()
                .filter(line -> line.contains("method=\"Solve\""))
                .toList()
                .equals(List.of(series.formatted("OK"), series.formatted("UNAUTHENTICATED"))));
  }

  @Test
  void withoutAGoodTokenEveryCallIsRefused(@TempDir Path folder) throws IOException {
    TestClient stranger = start(TokensTest.flag(folder));
    String id = stranger.withToken(ALICE).start(Requests.endless(20));

    for (TestClient client :
        List.of(stranger, stranger.withToken(ALICE + "0"), stranger.withToken(""))) {
      assertThat(
              List.of(
                  client.solve(Requests.brief()).code(),
                  client.watch(id).code(),
                  Statuses.of(
                      () -> client.blocking().evaluate(EvaluateRequest.getDefaultInstance())),
                  Statuses.of(() -> client.start(Requests.brief())),
                  Statuses.of(() -> client.get(id)),
                  Statuses.of(client::list),
                  Statuses.of(() -> client.stop(id))))
          .containsOnly(Status.Code.UNAUTHENTICATED);
    }
  }

  @Test
  void anotherCallersSolveLooksLikeOneThatNeverWas(@TempDir Path folder) throws IOException {
    TestClient stranger = start(TokensTest.flag(folder));
    TestClient alice = stranger.withToken(ALICE);
    TestClient bob = stranger.withToken(BOB);
    String id = alice.start(Requests.endless(20));

    assertThat(
            List.of(
                catchThrowable(() -> bob.get(id)),
                catchThrowable(() -> bob.stop(id)),
                bob.watch(id).failure()))
        .extracting(Throwable::getMessage)
        .containsOnly(catchThrowable(() -> bob.get("unknown")).getMessage())
        .allMatch(message -> message.startsWith("NOT_FOUND"));
    assertThat(bob.list()).isEmpty();
    assertThat(alice.get(id).hasEndTime()).isFalse();
  }

  @Test
  void anOperatorSeesAndStopsEveryonesSolves(@TempDir Path folder) throws IOException {
    TestClient stranger = start(TokensTest.flag(folder));
    StartSolveRequest same = Requests.started(Requests.endless(20)).setRequestId("monday").build();
    String id = stranger.withToken(ALICE).blocking().startSolve(same).getSolve().getId();
    stranger.withToken(BOB).blocking().startSolve(same);
    TestClient operator = stranger.withToken(OPERATOR);

    assertThat(operator.list()).extracting(Solve::getOwner).containsExactly("bob", "alice");
    assertThat(operator.stop(id).getEndReason()).isEqualTo(EndReason.END_REASON_STOPPED);
  }

  private TestClient start(String... flags) {
    server.start(flags);
    return server.own(transport.clientOf(server.server()));
  }

  private static SolveOptions.Builder patient() {
    return SolveOptions.newBuilder()
        .setTimeLimit(Durations.fromMinutes(10))
        .setStallLimit(Durations.fromMinutes(10));
  }

  private static List<Plan> plans(List<Update> updates) {
    return updates.stream().filter(Update::hasPlan).map(Update::getPlan).toList();
  }
}
