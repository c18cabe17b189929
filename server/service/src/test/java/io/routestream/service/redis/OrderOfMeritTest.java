package io.routestream.service.redis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import com.google.protobuf.util.JsonFormat;
import io.routestream.service.solves.FeedReader;
import io.routestream.service.solves.SolvesClient;
import io.routestream.v1.Improvement;
import io.routestream.v1.Plan;
import io.routestream.v1.SolveRequest;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Plans that are better for their priorities or their number of routes, and cost more. */
class OrderOfMeritTest {
  @RegisterExtension final TestCluster cluster = new TestCluster();

  @Test
  void aDearerPlanWithMorePriorityReplacesTheSavedOne() throws Exception {
    SolveRequest.Builder request = nearAndFar();
    request.getProblemBuilder().getVehicleTypesBuilder(0).setCount(1).setMaxStops(1);
    request.getProblemBuilder().getStopsBuilder(1).setPriority(1);
    Improvement.Builder saved =
        Improvement.newBuilder().setUnassignedPriority(1).setUnassignedRequiredCount(1).setCost(1);

    assertThat(watchTakeover(request, saved.build(), "near"))
        .extracting(Improvement::getUnassignedPriority, Improvement::getCost)
        .containsExactly(tuple(1L, 1.0), tuple(0L, 9.0));
  }

  @Test
  void soDoesADearerPlanWithFewerRoutes() throws Exception {
    SolveRequest.Builder request = nearAndFar();
    request.getProblemBuilder().getObjectiveBuilder().setFewestVehicles(true);
    Improvement saved = Improvement.newBuilder().setRouteCount(2).setCost(10).build();

    assertThat(watchTakeover(request, saved, "near", "far"))
        .extracting(Improvement::getRouteCount, Improvement::getCost)
        .startsWith(tuple(2, 10.0))
        .endsWith(tuple(1, 11.0));
  }

  /** What a watcher sees of a solve whose saved plan has a route for each of the given stops. */
  private List<Improvement> watchTakeover(
      SolveRequest.Builder request, Improvement saved, String... stops) {
    SolvesClient client = cluster.add().client();
    String id = client.start(request);
    Plan.Builder plan = Plan.newBuilder().setCost(saved.getCost());
    byte[] summary = plan.build().toByteArray();
    Stream.of(stops).forEach(stop -> plan.addRoutesBuilder().addVisitsBuilder().setStopId(stop));
    Map<byte[], byte[]> fields =
        Map.of(
            bytes("plan"), plan.build().toByteArray(),
            bytes("summary"), summary,
            bytes("improvement"), saved.toByteArray());
    cluster.redis().ask(admin -> admin.hset(bytes("routestream:solve:" + id), fields));
    FeedReader watcher = FeedReader.of(client.watch(id));
    watcher.awaitPlans(1);

    cluster.add().taking();
    watcher.awaitEnd();

    assertThat(client.getAll(id).history()).endsWith(watcher.awaitPlans(2));
    return watcher.plans();
  }

  private static byte[] bytes(String text) {
    return text.getBytes(StandardCharsets.UTF_8);
  }

  /** Open routes, to stops that are 1 and 9 from the depot on opposite sides. */
  private static SolveRequest.Builder nearAndFar() throws IOException {
    SolveRequest.Builder request = SolveRequest.newBuilder();
    JsonFormat.parser()
        .merge(
            """
            {problem: {depot: {x: 0, y: 0}, vehicleTypes: [{id: van, openEnd: true}],
               stops: [{id: near, location: {x: -1, y: 0}}, {id: far, location: {x: 9, y: 0}}]},
             options: {iterationLimit: 2000}}""",
            request);
    return request;
  }
}
