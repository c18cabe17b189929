package io.routestream.service.redis;

import static org.assertj.core.api.Assertions.assertThat;

import io.grpc.Status;
import io.routestream.roads.LatLng;
import io.routestream.roads.RoadFailure;
import io.routestream.roads.RoadMatrix;
import io.routestream.roads.RoadNetwork;
import io.routestream.roads.RoadRules;
import io.routestream.roads.RoadWork;
import io.routestream.service.Eventually;
import io.routestream.service.Requests;
import io.routestream.service.redis.TestCluster.TestReplica;
import io.routestream.service.solves.Feed;
import io.routestream.service.solves.FeedReader;
import io.routestream.service.solves.SolvesClient;
import io.routestream.service.solves.TestEngine;
import io.routestream.v1.EndReason;
import io.routestream.v1.Plan;
import io.routestream.v1.Problem;
import io.routestream.v1.Route;
import io.routestream.v1.Solve;
import io.routestream.v1.SolveRequest;
import io.routestream.v1.SolveState;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Solves on roads that several replicas share. */
class RoadTakeoverTest {
  @RegisterExtension final TestCluster cluster = new TestCluster();

  /** A router whose roads run along the meridians and parallels. */
  private record GridRouter(double metresPerDegree, boolean draws) implements RoadNetwork {
    @Override
    public boolean isRemote() {
      return true;
    }

    @Override
    public RoadMatrix matrix(List<LatLng> places, RoadRules rules, RoadWork work) {
      double[][] metres =
          places.stream()
              .map(from -> places.stream().mapToDouble(to -> metres(from, to)).toArray())
              .toArray(double[][]::new);
      return new RoadMatrix(metres, metres, Map.of());
    }

    @Override
    public List<LatLng> line(List<LatLng> via, RoadRules rules, RoadWork work) {
      if (!draws) {
        throw new RoadFailure(RoadFailure.Kind.UNAVAILABLE, "the router is down");
      }
      return via;
    }

    @Override
    public void close() {}

    private double metres(LatLng from, LatLng to) {
      return metresPerDegree * (Math.abs(from.lat() - to.lat()) + Math.abs(from.lng() - to.lng()));
    }
  }

  @Test
  void aReplicaWithoutRoadsLeavesTheSolveToOneWithTheSameRoads() {
    String id = orphan();
    TestReplica roadless = cluster.add().taking();
    Eventually.holds(() -> roadless.leases("declined") > 0);
    long iterations = roadless.client().get(id).getIterations();

    TestReplica heir = replica(1e5, true);

    heir.client().await(id, solve -> solve.getIterations() > iterations);
    assertThat(heir.client().stop(id).getEndReason()).isEqualTo(EndReason.END_REASON_STOPPED);
  }

  @Test
  void aReplicaWithOtherDistancesSaysSoAndKeepsThePlan() {
    String id = orphan();
    Plan saved = cluster.add().client().get(id).getPlan();

    Solve ended = replica(1.01e5, true).client().await(id, Solve::hasEndTime);

    assertThat(ended.getState()).isEqualTo(SolveState.SOLVE_STATE_FAILED);
    assertThat(ended.getFailureCode()).isEqualTo(Status.Code.FAILED_PRECONDITION.value());
    assertThat(ended.getFailure()).contains("other road distances");
    assertThat(ended.getPlan()).isEqualTo(saved);
  }

  @Test
  void aWatcherGetsTheRoutersGeometryWithAPlanThatItAlreadyKnows() throws IOException {
    TestReplica owner = replica(1e5, true);
    String id = owner.client().start(drawn(12));
    owner.client().await(id, solve -> solve.getIterations() > 10_000);
    Feed feed = cluster.add().client().watch(id);
    FeedReader reader = FeedReader.of(feed);
    reader.awaitPlans(1);
    assertThat(best(feed).getRoads().getGeometryFailure()).contains("only when a solve ends");

    owner.client().stop(id);
    reader.awaitEnd();

    assertThat(best(feed).getRoutes(0).getGeometry()).isNotEmpty();
    assertThat(best(feed).getRoads().getGeometryFailure()).isEmpty();
  }

  @Test
  void aRouterThatFailsAtTheEndCostsOnlyTheGeometry() {
    TestReplica owner = replica(1e5, false);
    String id = owner.client().start(drawn(5));
    owner.client().await(id, Solve::hasPlan);

    Solve ended = owner.client().stop(id);

    assertThat(ended.getState()).isEqualTo(SolveState.SOLVE_STATE_FINISHED);
    assertThat(ended.getPlan().getRouteCount()).isEqualTo(1);
    assertThat(ended.getPlan().getRoads().getGeometryFailure()).isEqualTo("the router is down");
  }

  @Test
  void aRevisionOnRoadsIsMeasuredByItsOwnerAndDrawn() throws IOException {
    TestReplica owner = replica(1e5, true);
    String id = owner.client().start(drawn(12));
    owner.client().await(id, Solve::hasPlan);
    SolvesClient other = cluster.add(TestEngine.withRoads(new GridRouter(1e5, true))).client();

    other.revise(Requests.revision(id, 1, drawn(15).getProblem()));
    other.await(id, Solve::hasPlan);
    other.stop(id);

    Plan plan = Plan.parseFrom(other.getAll(id).plan());
    assertThat(plan.getRoutesList().stream().mapToInt(Route::getVisitsCount).sum()).isEqualTo(15);
    assertThat(plan.getRoutes(0).getGeometry()).isNotEmpty();
  }

  /** A solve that has a plan, and whose owner has died. */
  private String orphan() {
    TestReplica owner = replica(1e5, true);
    String id = owner.client().start(drawn(30));
    owner.client().await(id, Solve::hasPlan);
    owner.crash();
    cluster.lapse(id);
    return id;
  }

  private TestReplica replica(double metresPerDegree, boolean draws) {
    return cluster.add(TestEngine.withRoads(new GridRouter(metresPerDegree, draws))).taking();
  }

  private static SolveRequest.Builder drawn(int stops) {
    Problem.Builder problem = Requests.onRoads(stops);
    problem.getTravelBuilder().getRoadsBuilder().setGeometry(true);
    return Requests.lasting(600_000, problem.build());
  }

  private static Plan best(Feed feed) throws IOException {
    return Plan.parseFrom(feed.planAfter(null, Duration.ZERO).whole());
  }
}
