package io.routestream.product;

import static io.routestream.product.Replicas.metric;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.google.protobuf.util.Durations;
import io.grpc.Context;
import io.grpc.ManagedChannel;
import io.grpc.ManagedChannelBuilder;
import io.grpc.StatusRuntimeException;
import io.routestream.v1.EndReason;
import io.routestream.v1.EvaluateRequest;
import io.routestream.v1.GetSolveRequest;
import io.routestream.v1.ListSolvesRequest;
import io.routestream.v1.Problem;
import io.routestream.v1.RoutingServiceGrpc;
import io.routestream.v1.RoutingServiceGrpc.RoutingServiceBlockingStub;
import io.routestream.v1.Solve;
import io.routestream.v1.SolveOptions;
import io.routestream.v1.SolveRequest;
import io.routestream.v1.SolveResponse;
import io.routestream.v1.SolveState;
import io.routestream.v1.StartSolveRequest;
import io.routestream.v1.StopSolveRequest;
import io.routestream.v1.Update;
import io.routestream.v1.WatchSolveRequest;
import io.routestream.v1.WatchSolveResponse;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;

/** Two real replicas around a real Redis, behind the real proxy. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class ReplicasIT {
  private static final Problem PROBLEM = problem(1000);
  private static final long ENDLESS_SECONDS = 3000;

  private final List<ManagedChannel> channels = new ArrayList<>();
  @AutoClose private Replicas replicas;

  @BeforeAll
  void start(@TempDir Path folder) throws IOException {
    Program.assumeInstalled("redis-server");
    Program.assumeInstalled("nginx");
    replicas = new Replicas(folder);
    replicas.start();
  }

  /** Stops what an earlier test has left by failing. */
  @BeforeEach
  void restore() {
    replicas.restore();
    PackagedServer any = replicas.servers().get(0);
    stub(any.address())
        .listSolves(ListSolvesRequest.getDefaultInstance())
        .getSolvesList()
        .forEach(solve -> stop(any, solve.getId()));
  }

  @AfterEach
  void hangUpAndLookForThePassword() {
    channels.forEach(ManagedChannel::shutdownNow);
    for (PackagedServer server : replicas.servers()) {
      assertThat(server.program().err()).contains("Redis is up").doesNotContain(Replicas.PASSWORD);
    }
  }

  @Test
  void updatesComeThroughTheProxyAsTheyAreMadeAndACancelFreesTheCpu() throws Exception {
    SolveRequest.Builder request = request(ENDLESS_SECONDS);
    // These few small messages would fill no buffer, and the stream does not end.
    request.getStreamBuilder().setSummariesOnly(true);
    PackagedServer owner;
    String id = "";
    try (Context.CancellableContext call = Context.current().withCancellation()) {
      Iterator<SolveResponse> stream =
          call.call(() -> stub(replicas.proxyAddress()).solve(request.build()));
      for (int plans = 0; plans < 3; ) {
        Update update = stream.next().getUpdate();
        plans += update.hasPlan() ? 1 : 0;
        id = update.getSolveId();
      }
      owner = replicas.busy();
      String running = id;
      // The other replica does not know the id until the owner has written it to Redis.
      await()
          .atMost(Program.PATIENCE)
          .pollInSameThread()
          .ignoreException(StatusRuntimeException.class)
          .until(
              () -> get(replicas.otherThan(owner), running).getState(),
              SolveState.SOLVE_STATE_RUNNING::equals);
    }

    String cancelled = id;
    eventually(() -> get(owner, cancelled).getEndReason() == EndReason.END_REASON_CANCELLED);
    eventually(() -> metric(owner, "routestream_solves_running") == 0);
    eventually(() -> cpuIn(Duration.ofMillis(500), owner).toMillis() <= 50);
  }

  @Test
  void aSolveStartedOnOneReplicaIsWatchedAndStoppedThroughTheOther() throws IOException {
    String id = start(replicas.proxyAddress(), ENDLESS_SECONDS);
    PackagedServer other = replicas.otherThan(replicas.busy());

    Watch watch = new Watch(other.address(), id).readPlans(2);
    stop(other, id);

    assertThat(watch.readAll().getEndReason()).isEqualTo(EndReason.END_REASON_STOPPED);
    eventually(() -> metric(replicas.otherThan(other), "routestream_solves_running") == 0);
  }

  @Test
  void aKilledOwnersSolveFinishesOnTheOtherReplicaNoWorseThanWasSeen() throws IOException {
    String id = start(replicas.proxyAddress(), 8);
    PackagedServer owner = replicas.busy();
    PackagedServer heir = replicas.otherThan(owner);
    double resumed = leases(heir, "resumed");
    Watch afar = new Watch(heir.address(), id);
    Watch nearby = new Watch(owner.address(), id).readPlans(1);

    owner.program().signal("KILL").awaitExit();

    assertThatThrownBy(nearby::readAll).hasMessageContaining("UNAVAILABLE");
    Update last = afar.readAll();
    assertThat(last.getEndReason()).isEqualTo(EndReason.END_REASON_TIME_LIMIT);
    assertThat(last.getPlan().getCost()).isLessThanOrEqualTo(nearby.lowestCost());
    assertThat(leases(heir, "resumed")).isGreaterThan(resumed);
    EvaluateRequest check =
        EvaluateRequest.newBuilder().setProblem(PROBLEM).setPlan(last.getPlan()).build();
    assertThat(stub(heir.address()).evaluate(check).getViolationsList()).isEmpty();
  }

  @Test
  void aPausedOwnerWakesToFindItsSolveEndedAndChangesNothing() throws IOException {
    String id = start(replicas.servers().get(0).address(), ENDLESS_SECONDS);
    PackagedServer owner = replicas.busy();
    PackagedServer heir = replicas.otherThan(owner);
    double fenced = leases(owner, "fenced");
    new Watch(heir.address(), id).readPlans(1);
    Solve ended;

    owner.program().signal("STOP");
    try {
      eventually(() -> metric(heir, "routestream_solves_running") == 1);
      stop(heir, id);
      ended = get(heir, id);
    } finally {
      owner.program().signal("CONT");
    }

    eventually(() -> leases(owner, "fenced") > fenced);
    eventually(() -> metric(owner, "routestream_solves_running") == 0);
    assertThat(get(heir, id)).isEqualTo(ended);
  }

  @Test
  void onSigtermAReplicaHandsItsSolveOn() throws IOException {
    String id = start(replicas.servers().get(0).address(), ENDLESS_SECONDS);
    PackagedServer owner = replicas.busy();
    PackagedServer heir = replicas.otherThan(owner);
    Watch watch = new Watch(heir.address(), id).readPlans(1);

    owner.program().signal("TERM").awaitExit();

    assertThat(owner.program().err()).containsPattern("handed a solve on.*" + id);
    eventually(() -> metric(heir, "routestream_solves_running") == 1);
    stop(heir, id);
    assertThat(watch.readAll().getEndReason()).isEqualTo(EndReason.END_REASON_STOPPED);
  }

  @Test
  void whileRedisIsDownSolveWorksAndAfterwardsAllDoes() {
    String address = replicas.servers().get(0).address();
    replicas.killRedis();
    try {
      SolveRequest.Builder request = request(ENDLESS_SECONDS).setProblem(problem(20));
      request.getOptionsBuilder().setIterationLimit(100);
      List<SolveResponse> stream = new ArrayList<>();
      stub(address).solve(request.build()).forEachRemaining(stream::add);

      assertThat(stream.get(stream.size() - 1).getUpdate().getPlan().getRoutesList()).isNotEmpty();
      assertThatThrownBy(() -> start(address, 1)).hasMessageContainingAll("UNAVAILABLE", "Redis");
    } finally {
      replicas.startRedis();
    }

    replicas.restore();
    Watch watch = new Watch(replicas.servers().get(1).address(), start(address, 1));
    assertThat(watch.readAll().getEndReason()).isEqualTo(EndReason.END_REASON_TIME_LIMIT);
  }

  /** A call of WatchSolve. */
  private final class Watch {
    private final Iterator<WatchSolveResponse> stream;
    private final List<Update> updates = new ArrayList<>();

    Watch(String address, String id) {
      stream = stub(address).watchSolve(WatchSolveRequest.newBuilder().setSolveId(id).build());
    }

    Watch readPlans(int count) {
      while (costs().size() < count) {
        updates.add(stream.next().getUpdate());
      }
      return this;
    }

    /** Gives the last message, having checked that the numbers rose and the costs fell. */
    Update readAll() {
      stream.forEachRemaining(response -> updates.add(response.getUpdate()));
      assertThat(updates.stream().map(Update::getSequence))
          .containsExactlyElementsOf(LongStream.rangeClosed(1, updates.size()).boxed().toList());
      assertThat(costs()).isSortedAccordingTo(Comparator.reverseOrder());
      assertThat(costs().subList(0, costs().size() - 1)).doesNotHaveDuplicates();
      return updates.get(updates.size() - 1);
    }

    double lowestCost() {
      return costs().stream().min(Comparator.naturalOrder()).orElseThrow();
    }

    private List<Double> costs() {
      return updates.stream().filter(Update::hasPlan).map(u -> u.getPlan().getCost()).toList();
    }
  }

  private RoutingServiceBlockingStub stub(String address) {
    ManagedChannel channel =
        ManagedChannelBuilder.forTarget(address).usePlaintext().proxyDetector(to -> null).build();
    channels.add(channel);
    return RoutingServiceGrpc.newBlockingStub(channel)
        .withDeadlineAfter(Program.PATIENCE.toSeconds(), TimeUnit.SECONDS);
  }

  private String start(String address, long seconds) {
    SolveOptions options = request(seconds).getOptions();
    return stub(address)
        .startSolve(StartSolveRequest.newBuilder().setProblem(PROBLEM).setOptions(options).build())
        .getSolve()
        .getId();
  }

  private Solve get(PackagedServer server, String id) {
    GetSolveRequest request = GetSolveRequest.newBuilder().setSolveId(id).build();
    return stub(server.address()).getSolve(request).getSolve();
  }

  private void stop(PackagedServer server, String id) {
    StopSolveRequest request = StopSolveRequest.newBuilder().setSolveId(id).build();
    assertThat(stub(server.address()).stopSolve(request).getSolve().hasEndTime()).isTrue();
  }

  private static double leases(PackagedServer server, String event) throws IOException {
    return metric(server, "routestream_redis_leases_total{event=\"" + event + "\"}");
  }

  private static Duration cpuIn(Duration time, PackagedServer server) throws InterruptedException {
    ProcessHandle process = server.program().handle();
    Duration before = process.info().totalCpuDuration().orElseThrow();
    Thread.sleep(time.toMillis());
    return process.info().totalCpuDuration().orElseThrow().minus(before);
  }

  private static void eventually(Callable<Boolean> condition) {
    await().pollInSameThread().atMost(Program.PATIENCE).until(condition);
  }

  private static SolveRequest.Builder request(long seconds) {
    SolveRequest.Builder request = SolveRequest.newBuilder().setProblem(PROBLEM);
    request.getOptionsBuilder().setTimeLimit(Durations.fromSeconds(seconds));
    return request;
  }

  private static Problem problem(int stops) {
    Random random = new Random(1);
    Problem.Builder problem = Problem.newBuilder().addCapacity(20);
    problem.getDepotBuilder().setX(0.5).setY(0.5);
    for (int i = 0; i < stops; i++) {
      problem
          .addStopsBuilder()
          .addDemand(1)
          .getLocationBuilder()
          .setX(random.nextDouble())
          .setY(random.nextDouble());
    }
    return problem.build();
  }
}
