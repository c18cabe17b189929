package io.routestream.service.solves;

import static io.grpc.Status.Code.INVALID_ARGUMENT;
import static io.grpc.Status.Code.NOT_FOUND;
import static io.grpc.Status.Code.RESOURCE_EXHAUSTED;
import static io.routestream.service.Requests.brief;
import static io.routestream.service.Requests.endless;
import static io.routestream.service.solves.SolvesClient.code;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.util.Durations;
import com.google.protobuf.util.Timestamps;
import io.routestream.service.Eventually;
import io.routestream.service.Requests;
import io.routestream.service.access.Caller;
import io.routestream.v1.EndReason;
import io.routestream.v1.GetSolveRequest;
import io.routestream.v1.Improvement;
import io.routestream.v1.ListSolvesRequest;
import io.routestream.v1.ListSolvesResponse;
import io.routestream.v1.Problem;
import io.routestream.v1.Solve;
import io.routestream.v1.SolveState;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** What callers can rely on, wherever solves are kept. */
public abstract class SolvesContract {
  private static final Caller BOB = new Caller("bob", false);
  private static final Caller OPERATOR = new Caller("root", true);

  @AutoClose private final TestEngine local = TestEngine.withPlaces(1, 2);
  private SolvesClient here;
  private SolvesClient there;

  /** Two ways to the same solves, which the machine runs. The first is the machine's own. */
  protected abstract List<Solves> open(TestEngine local, Retention retention);

  @Test
  void aStartedSolveEndsWithItsPlanProblemAndHistory() throws Exception {
    keep(TestEngine.AMPLE);
    Solve started =
        here.solves()
            .start(SolvesClient.ALICE, Requests.started(brief()).setDisplayName("Monday").build());

    Solve ended = there.await(started.getId(), Solve::hasEndTime);

    assertThat(ended.getState()).isEqualTo(SolveState.SOLVE_STATE_FINISHED);
    assertThat(ended.getEndReason()).isEqualTo(EndReason.END_REASON_TIME_LIMIT);
    assertThat(ended.getDisplayName()).isEqualTo("Monday");
    assertThat(ended.getOwner()).isEqualTo("alice");
    assertThat(ended.getStopCount()).isEqualTo(20);
    assertThat(ended.getOptions()).isEqualTo(brief().getOptions());
    assertThat(ended.getCreateTime()).isEqualTo(started.getCreateTime());
    assertThat(Timestamps.between(ended.getEndTime(), ended.getExpireTime()))
        .isEqualTo(Durations.fromHours(1));
    assertThat(ended.getPlan().getRoutesList()).isEmpty();
    assertThat(there.soundPlan(ended.getId()).getRoutesList()).isNotEmpty();
    Details all = there.getAll(ended.getId());
    assertThat(Problem.parseFrom(all.problem())).isEqualTo(brief().getProblem());
    assertThat(all.history().stream().map(Improvement::getCost).toList())
        .isSortedAccordingTo(Comparator.reverseOrder())
        .doesNotHaveDuplicates()
        .endsWith(ended.getPlan().getCost());
  }

  @Test
  void onlyWhatIsAskedForIsGiven() {
    keep(TestEngine.AMPLE);
    String id = finished();

    GetSolveRequest request =
        GetSolveRequest.newBuilder().setSolveId(id).setSummaryOnly(true).build();

    assertThat(there.solves().get(SolvesClient.ALICE, request))
        .isEqualTo(new Details(here.get(id), null, null, null, List.of()));
  }

  @Test
  void aWatcherSeesBetterPlansUntilTheSolveIsStopped() {
    keep(TestEngine.AMPLE);
    String id = here.start(endless(1000));
    FeedReader watcher = FeedReader.of(there.watch(id));
    watcher.awaitPlans(2);
    there.watch(id).close();
    assertThat(there.get(id).getState()).isEqualTo(SolveState.SOLVE_STATE_RUNNING);

    Solve stopped = there.stop(id);

    assertThat(stopped.getEndReason()).isEqualTo(EndReason.END_REASON_STOPPED);
    assertThat(watcher.awaitEnd().getEndTime()).isEqualTo(stopped.getEndTime());
    assertThat(watcher.awaitPlans(2).getCost()).isEqualTo(stopped.getPlan().getCost());
    assertThat(local.engine().running()).isZero();
    assertThat(here.stop(id)).isEqualTo(stopped).isEqualTo(here.get(id));
    FeedReader late = FeedReader.of(there.watch(id));
    late.awaitEnd();
    assertThat(late.plans()).containsExactly(watcher.awaitPlans(2));
  }

  @Test
  void aStreamedSolveIsListedWatchedAndStoppedLikeAnyOther() {
    keep(TestEngine.AMPLE);
    Feed feed = here.solve(endless(100));
    FeedReader caller = FeedReader.of(feed);
    String id = feed.solve().getId();
    assertThat(here.list()).containsExactly(id);
    FeedReader watcher = FeedReader.of(there.watch(id));

    Solve stopped = there.stop(id);

    assertThat(caller.awaitEnd().getEndReason()).isEqualTo(EndReason.END_REASON_STOPPED);
    assertThat(watcher.awaitEnd().getEndReason()).isEqualTo(EndReason.END_REASON_STOPPED);
    assertThat(watcher.awaitPlans(1)).isEqualTo(caller.awaitPlans(1));
    assertThat(stopped.getPlan().getCost()).isEqualTo(caller.awaitPlans(1).getCost());
  }

  @Test
  void closingAStreamedSolvesFeedCancelsIt() {
    keep(TestEngine.AMPLE);
    Feed feed = here.solve(endless(100));

    feed.close();

    assertThat(there.await(feed.solve().getId(), Solve::hasEndTime).getEndReason())
        .isEqualTo(EndReason.END_REASON_CANCELLED);
  }

  @Test
  void solvesWaitInOrderInABoundedQueueThatShortOnesPass() {
    keep(TestEngine.AMPLE);
    String running = here.start(endless(50));
    there.await(running, Solve::hasPlan);
    String first = here.start(endless(50));
    String second = here.start(endless(50));

    assertThat(there.get(first).getState()).isEqualTo(SolveState.SOLVE_STATE_QUEUED);
    assertThat(there.get(first).getQueuePosition()).isEqualTo(1);
    assertThat(there.get(second).getQueuePosition()).isEqualTo(2);
    assertThat(code(() -> here.start(endless(50), "again"))).isEqualTo(RESOURCE_EXHAUSTED);
    assertThat(there.get(finished()).hasPlan()).isTrue();

    Solve withdrawn = there.stop(first);
    assertThat(withdrawn.getEndReason()).isEqualTo(EndReason.END_REASON_STOPPED);
    assertThat(withdrawn.hasPlan()).isFalse();
    assertThat(there.get(second).getQueuePosition()).isEqualTo(1);
    String third = here.start(endless(50), "again");

    there.stop(running);
    assertThat(there.await(second, Solve::hasPlan).getQueuePosition()).isZero();
    assertThat(there.get(third).getQueuePosition()).isEqualTo(1);
  }

  @Test
  void aRequestIdGivesEachCallerOneSolve() {
    keep(TestEngine.AMPLE);
    List<CompletableFuture<String>> calls =
        IntStream.range(0, 8)
            .mapToObj(
                i ->
                    CompletableFuture.supplyAsync(
                        () -> (i % 2 == 0 ? here : there).start(brief(), "monday"),
                        task -> new Thread(task).start()))
            .toList();
    String id = calls.get(0).join();

    assertThat(calls).map(CompletableFuture::join).containsOnly(id);
    there.await(id, Solve::hasEndTime);
    assertThat(there.start(brief(), "monday")).isEqualTo(id);
    assertThat(there.list()).containsExactly(id);
    assertThat(there.as(BOB).start(brief(), "monday")).isNotEqualTo(id);
    assertThat(there.as(new Caller("alicemon", false)).start(brief(), "day")).isNotEqualTo(id);
  }

  @Test
  void callersSeeOnlyTheirOwnSolvesAndAnOperatorSeesAll() {
    keep(TestEngine.AMPLE);
    String id = here.start(endless(50));
    SolvesClient bob = there.as(BOB);
    String bobs = bob.start(brief());

    for (String hidden : List.of(id, "0123456789abcdef", "* \n")) {
      assertThat(code(() -> bob.get(hidden))).isEqualTo(NOT_FOUND);
      assertThat(code(() -> bob.watch(hidden))).isEqualTo(NOT_FOUND);
      assertThat(code(() -> bob.stop(hidden))).isEqualTo(NOT_FOUND);
    }
    assertThat(bob.list()).containsExactly(bobs);
    assertThat(there.as(OPERATOR).list()).containsExactlyInAnyOrder(bobs, id);
    assertThat(there.await(id, Solve::hasPlan).hasEndTime()).isFalse();
    assertThat(there.as(OPERATOR).stop(id).getOwner()).isEqualTo("alice");
  }

  @Test
  void pagesGoFromNewestToOldestWithoutGapsOrRepeats() {
    keep(TestEngine.AMPLE);
    List<String> newestFirst = new ArrayList<>();
    IntStream.range(0, 5).forEach(i -> newestFirst.add(0, finished()));
    ListSolvesRequest.Builder request = ListSolvesRequest.newBuilder().setPageSize(2);
    List<Solve> listed = new ArrayList<>();

    do {
      ListSolvesResponse page = there.solves().list(SolvesClient.ALICE, request.build());
      assertThat(page.getSolvesCount()).isBetween(1, 2);
      listed.addAll(page.getSolvesList());
      request.setPageToken(page.getNextPageToken());
      finished();
    } while (!request.getPageToken().isEmpty());

    assertThat(listed).isEqualTo(newestFirst.stream().map(here::get).toList());
  }

  @Test
  void badRequestsAreRefusedAndLeaveNothing() {
    keep(TestEngine.AMPLE);
    ListSolvesRequest badToken = ListSolvesRequest.newBuilder().setPageToken("?").build();

    assertThat(code(() -> there.start(brief().clearProblem(), "id"))).isEqualTo(INVALID_ARGUMENT);
    assertThat(code(() -> there.start(brief(), "x".repeat(129)))).isEqualTo(INVALID_ARGUMENT);
    assertThat(code(() -> there.start(endless(TestEngine.MOST_STOPS + 1))))
        .isEqualTo(INVALID_ARGUMENT);
    assertThat(code(() -> there.get(""))).isEqualTo(INVALID_ARGUMENT);
    assertThat(code(() -> there.solves().list(BOB, badToken))).isEqualTo(INVALID_ARGUMENT);
    assertThat(there.list()).isEmpty();
  }

  @Test
  void anIdOrPageTokenOfAbsurdLengthIsNotLookedUp() {
    keep(TestEngine.AMPLE);
    // In Base64 this is "1 000000...", which has a token's form.
    String endless = "MSAw" + "MDAw".repeat(1000);
    ListSolvesRequest page = ListSolvesRequest.newBuilder().setPageToken(endless).build();

    assertThat(code(() -> there.get(endless))).isEqualTo(INVALID_ARGUMENT);
    assertThat(code(() -> there.solves().list(BOB, page))).isEqualTo(INVALID_ARGUMENT);
  }

  @Test
  void aFinishedSolveAndItsRequestIdExpire() {
    keep(new Retention(Duration.ofMillis(1), 64 << 20));
    String id = here.start(brief(), "monday");

    Eventually.holds(() -> !there.knows(id));

    assertThat(there.list()).isEmpty();
    assertThat(there.start(brief(), "monday")).isNotEqualTo(id);
  }

  @Test
  void beyondTheirMemoryTheSolvesThatEndedFirstAreForgotten() {
    Problem problem = Requests.problem(1000);
    // Room for one such problem with its plan, and not for two.
    keep(new Retention(Duration.ofHours(1), 150_000));
    String older = here.start(Requests.lasting(1, problem));
    there.await(older, Solve::hasEndTime);
    String newer = here.start(Requests.lasting(1, problem));

    Eventually.holds(() -> !there.knows(older));

    assertThat(there.list()).containsExactly(newer);
  }

  private void keep(Retention retention) {
    List<Solves> ways = open(local, retention);
    here = new SolvesClient(ways.get(0));
    there = new SolvesClient(ways.get(1));
  }

  private String finished() {
    return there.await(here.start(brief()), Solve::hasEndTime).getId();
  }
}
