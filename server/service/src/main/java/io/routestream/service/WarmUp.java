package io.routestream.service;

import com.google.protobuf.util.Durations;
import io.grpc.Context;
import io.grpc.InsecureChannelCredentials;
import io.grpc.ManagedChannel;
import io.grpc.Metadata;
import io.grpc.netty.shaded.io.grpc.netty.NettyChannelBuilder;
import io.grpc.stub.MetadataUtils;
import io.routestream.service.WarmUpProblems.ProblemShape;
import io.routestream.service.access.Access;
import io.routestream.service.access.BearerTokens;
import io.routestream.service.access.Caller;
import io.routestream.service.engine.EngineLimits;
import io.routestream.service.rpc.AdmissionControl;
import io.routestream.service.rpc.GrpcPort;
import io.routestream.v1.Problem;
import io.routestream.v1.ReviseSolveRequest;
import io.routestream.v1.RoutingServiceGrpc;
import io.routestream.v1.RoutingServiceGrpc.RoutingServiceBlockingStub;
import io.routestream.v1.SolveRequest;
import io.routestream.v1.SolveResponse;
import io.routestream.v1.StartSolveRequest;
import io.routestream.v1.Stop;
import io.routestream.v1.Update;
import io.routestream.v1.WatchSolveRequest;
import io.routestream.v1.WatchSolveResponse;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.Iterator;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.Executor;

/**
 * Has the JVM compile the hot code before the first caller comes, by solving generated problems
 * over gRPC for a few seconds. It uses a service and a loopback port of its own, behind a one-time
 * token, and so leaves no trace in the real one.
 */
final class WarmUp {
  /** The mix also decides what the compiler takes for the common case. */
  private static final List<Exercise> ROUND =
      List.of(
          new Exercise(ProblemShape.PLAIN, 200, 10, 200),
          new Exercise(ProblemShape.PLAIN, 1000, 20, 400),
          new Exercise(ProblemShape.TIME_WINDOWS, 150, 10, 250),
          new Exercise(ProblemShape.MATRIX_FLEET, 160, 15, 300),
          new Exercise(ProblemShape.PLAIN, 3000, 12, 300),
          new Exercise(ProblemShape.SHIPMENTS_AND_BREAKS, 120, 10, 250),
          new Exercise(ProblemShape.PLAIN, 400, 5, 200));

  /** A first plan's code runs once in a solve, so it takes many solves to warm. */
  private static final Exercise FIRST_PLAN = new Exercise(ProblemShape.PLAIN, 1000, 15, 60_000);

  /** So does a revision's. Its solve searches only briefly, and then waits for the next. */
  private static final Exercise REVISED = new Exercise(ProblemShape.TIME_WINDOWS, 500, 25, 1);

  private static final int ADDED_STOPS = 10;

  /** With one core, the solves take turns, as they do on a busy server. */
  private static final EngineLimits ONE_CORE =
      new EngineLimits(1, 8, 8, 10_000, 1, Duration.ofHours(1));

  private final Duration duration;
  private final WarmUpProblems problems = new WarmUpProblems();

  private record Exercise(ProblemShape shape, int stops, int stopsPerRoute, int millis) {}

  /** A warm-up that does each exercise once, and then repeats them until the time is up. */
  WarmUp(Duration duration) {
    this.duration = duration;
  }

  /** Ends early, with a CANCELLED status, if the thread is interrupted. */
  void run(AdmissionControl admission, Executor executor) throws IOException {
    String token = UUID.randomUUID().toString();
    InetAddress loopback = InetAddress.getLoopbackAddress();
    GrpcPort.Endpoint endpoint =
        new GrpcPort.Endpoint(
            new InetSocketAddress(loopback, 0),
            new Access(null, BearerTokens.of(Caller.ANYONE, token)),
            Duration.ofMinutes(1));
    try (PrivateService service = new PrivateService(ONE_CORE);
        GrpcPort port = new GrpcPort(endpoint, service.rpcs(), admission, executor)) {
      ManagedChannel channel =
          NettyChannelBuilder.forAddress(
                  new InetSocketAddress(loopback, port.port()), InsecureChannelCredentials.create())
              .build();
      try {
        Metadata headers = new Metadata();
        headers.put(
            Metadata.Key.of("authorization", Metadata.ASCII_STRING_MARSHALLER), "Bearer " + token);
        practise(
            RoutingServiceGrpc.newBlockingStub(channel)
                .withInterceptors(MetadataUtils.newAttachHeadersInterceptor(headers)));
      } finally {
        channel.shutdownNow();
      }
    }
  }

  private void practise(RoutingServiceBlockingStub service) {
    long end = System.nanoTime() + duration.toNanos();
    ROUND.forEach(exercise -> perform(service, exercise));
    revise(service);
    for (int i = 0; end - System.nanoTime() > 0; i++) {
      perform(service, ROUND.get(i % ROUND.size()));
    }
  }

  private void perform(RoutingServiceBlockingStub service, Exercise exercise) {
    SolveRequest request = request(exercise);
    StartSolveRequest start =
        StartSolveRequest.newBuilder()
            .setProblem(request.getProblem())
            .setOptions(request.getOptions())
            .build();
    WatchSolveRequest.Builder watch =
        WatchSolveRequest.newBuilder().setSolveId(service.startSolve(start).getSolve().getId());
    watch.getStreamBuilder().setMinInterval(Durations.fromMillis(30));
    Iterator<WatchSolveResponse> updates = service.watchSolve(watch.build());
    hangUpAtFirstPlan(service, request(FIRST_PLAN));
    SolveRequest again = exercise.shape() == ProblemShape.PLAIN ? request(FIRST_PLAN) : request;
    hangUpAtFirstPlan(service, again);
    updates.forEachRemaining(update -> {});
  }

  /** Adds stops before the vehicles leave, and again while they are out. */
  private void revise(RoutingServiceBlockingStub service) {
    SolveRequest whole = request(REVISED);
    SolveRequest.Builder first = whole.toBuilder();
    first.setProblem(withoutLast(2 * ADDED_STOPS, whole.getProblem()));
    first.getOptionsBuilder().setRevisionWait(Durations.fromMinutes(1));
    try (Context.CancellableContext call = Context.current().withCancellation()) {
      call.run(
          () -> {
            Iterator<SolveResponse> stream = service.solve(first.build());
            ReviseSolveRequest.Builder revision =
                ReviseSolveRequest.newBuilder().setSolveId(nextPlan(stream, 0).getSolveId());
            revision.setRevision(1).setProblem(withoutLast(ADDED_STOPS, whole.getProblem()));
            nextPlan(stream, service.reviseSolve(revision.build()).getSolve().getRevision());
            revision.setRevision(2).setProblem(whole.getProblem());
            revision.getStartBuilder().setNow(WarmUpProblems.MID_MORNING).setReassignmentCost(1);
            nextPlan(stream, service.reviseSolve(revision.build()).getSolve().getRevision());
          });
    }
  }

  private static Problem withoutLast(int stops, Problem problem) {
    List<Stop> kept = problem.getStopsList().subList(0, problem.getStopsCount() - stops);
    return problem.toBuilder().clearStops().addAllStops(kept).build();
  }

  private static Update nextPlan(Iterator<SolveResponse> stream, int revision) {
    Update update = stream.next().getUpdate();
    while (!update.hasPlan() || update.getRevision() < revision) {
      update = stream.next().getUpdate();
    }
    return update;
  }

  private static void hangUpAtFirstPlan(RoutingServiceBlockingStub service, SolveRequest request) {
    try (Context.CancellableContext call = Context.current().withCancellation()) {
      call.run(() -> nextPlan(service.solve(request), 0));
    }
  }

  private SolveRequest request(Exercise exercise) {
    Problem problem = problems.next(exercise.shape(), exercise.stops(), exercise.stopsPerRoute());
    SolveRequest.Builder request = SolveRequest.newBuilder().setProblem(problem);
    request.getOptionsBuilder().setTimeLimit(Durations.fromMillis(exercise.millis()));
    return request.build();
  }
}
