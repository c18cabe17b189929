package io.routestream.service;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.util.Durations;
import com.google.rpc.BadRequest;
import io.grpc.Status;
import io.grpc.protobuf.StatusProto;
import io.routestream.v1.Algorithm;
import io.routestream.v1.EndReason;
import io.routestream.v1.EvaluateRequest;
import io.routestream.v1.EvaluateResponse;
import io.routestream.v1.Plan;
import io.routestream.v1.SolveOptions;
import io.routestream.v1.SolveRequest;
import io.routestream.v1.SolveState;
import io.routestream.v1.Stage;
import io.routestream.v1.Update;
import io.routestream.v1.WatchSolveRequest;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The promises of docs/api.md, in their order, over a real socket. */
class StreamPromisesTest {
  @RegisterExtension final TestServer server = new TestServer();

  @Test
  void theFirstMessageGivesTheIdAndAWaitingSolveItsPlace() {
    TestClient client = server.start("--max-running=1");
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
    TestClient client = server.start();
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
    TestClient client = server.start("--heartbeat=10ms");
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
  void summariesHaveNoRoutesUntilTheEnd() {
    TestClient client = server.start();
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

  /** {@link PrivateServiceTest} shows which plans a slow reader skips. */
  @Test
  void aStalledReaderHoldsUpNeitherTheSolveNorOtherReaders() {
    TestClient client = server.start();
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
    TestClient client = server.start("--heartbeat=10ms", "--max-running=1");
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
    Update last = server.start().solve(Requests.endless(100).setOptions(options)).last();

    assertThat(last.getEndReason()).isEqualTo(EndReason.valueOf("END_REASON_" + reason));
    assertThat(last.getState()).isEqualTo(SolveState.SOLVE_STATE_FINISHED);
    assertThat(last.getPlan().getRoutesList()).isNotEmpty();
  }

  @Test
  void withNoRuleASolveEndsByItself() {
    Update last = server.start().solve(Requests.endless(3).clearOptions()).last();

    assertThat(last.getEndReason()).isEqualTo(EndReason.END_REASON_COMPLETED);
  }

  @Test
  void theServersOwnTimeLimitCounts() {
    Update last = server.start("--max-solve-time=50ms").solve(Requests.endless(100)).last();

    assertThat(last.getEndReason()).isEqualTo(EndReason.END_REASON_TIME_LIMIT);
  }

  /** A machine that freezes for longer than the margin misses a deadline, but not every time. */
  @Test
  void theFinalPlanArrivesBeforeTheDeadline() {
    TestClient client = server.start();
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
    TestClient client = server.start("--cores=1");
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

    Reader reader = server.start("--max-threads=2").solve(request);

    assertThat(reader.code()).isEqualTo(Status.Code.INVALID_ARGUMENT);
    assertThat(reader.failure()).hasMessageContainingAll("customer-3", "--max-threads");
    BadRequest details =
        StatusProto.fromThrowable(reader.failure()).getDetails(0).unpack(BadRequest.class);
    assertThat(details.getFieldViolationsList().stream().map(fault -> fault.getField()))
        .hasSize(4)
        .contains("stream.min_interval", "display_name", "options.threads")
        .anyMatch(field -> field.startsWith("problem.stops[3].demand"));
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
