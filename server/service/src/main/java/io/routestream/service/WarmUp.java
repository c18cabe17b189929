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
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.Iterator;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.Executor;
import java.util.concurrent.locks.LockSupport;

/**
 * Has the JVM compile the hot code before the first caller comes, by solving generated problems
 * over gRPC for a few seconds. It uses a service and a loopback port of its own, behind a one-time
 * token, and so leaves no trace in the real one.
 */
final class WarmUp {
  /**
   * The mix also decides what the compiler takes for the common case. Each exercise is short, since
   * it only has to show the compiler what is hot.
   */
  private static final List<Exercise> ROUND =
      List.of(
          new Exercise(ProblemShape.PLAIN, 200, 10, 3000),
          new Exercise(ProblemShape.TIME_WINDOWS, 150, 10, 1000),
          new Exercise(ProblemShape.PLAIN, 600, 20, 4000),
          new Exercise(ProblemShape.MATRIX_FLEET, 160, 15, 1000),
          new Exercise(ProblemShape.SHIPMENTS_AND_BREAKS, 120, 10, 1000),
          new Exercise(ProblemShape.PLAIN, 400, 5, 4000));

  /** Its legs are too many to be tabulated. */
  private static final Exercise LARGE = new Exercise(ProblemShape.PLAIN, 2100, 12, 1000);

  private static final Exercise REVISED = new Exercise(ProblemShape.TIME_WINDOWS, 320, 25, 1);

  private static final int ADDED_STOPS = 10;

  /** With one core, the solves take turns, as they do on a busy server. */
  private static final EngineLimits ONE_CORE =
      new EngineLimits(1, 8, 8, 10_000, 1, Duration.ofHours(1));

  private final Pace pace;
  private final WarmUpProblems problems = new WarmUpProblems();

  private record Exercise(ProblemShape shape, int stops, int stopsPerRoute, int iterations) {}

  /**
   * How a warm-up spends its time.
   *
   * @param duration after this long, a server that is nearly warm is of more use than an unready
   *     one
   * @param rest after each repeated exercise, in which the compiler has the processor to itself
   * @param onlyTheRound whether to leave out the large problem and the revisions
   */
  record Pace(Duration duration, Duration rest, boolean onlyTheRound) {
    /** On one processor there is time only for the search, and the compiler needs most of that. */
    static Pace on(int processors) {
      return processors == 1
          ? new Pace(Duration.ofSeconds(11), Duration.ofMillis(400), true)
          : new Pace(Duration.ofSeconds(7), Duration.ZERO, false);
    }
  }

  WarmUp(Pace pace) {
    this.pace = pace;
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
    long end = System.nanoTime() + pace.duration().toNanos();
    ROUND.forEach(exercise -> solve(service, exercise));
    if (!pace.onlyTheRound()) {
      startAndWatch(service, LARGE);
      revise(service);
    }
    for (int i = 0; end - System.nanoTime() > 0; i++) {
      solve(service, ROUND.get(i % ROUND.size()));
      LockSupport.parkNanos(Math.min(pace.rest().toNanos(), end - System.nanoTime()));
    }
  }

  private void solve(RoutingServiceBlockingStub service, Exercise exercise) {
    service.solve(request(exercise)).forEachRemaining(response -> {});
  }

  private void startAndWatch(RoutingServiceBlockingStub service, Exercise exercise) {
    SolveRequest request = request(exercise);
    StartSolveRequest start =
        StartSolveRequest.newBuilder()
            .setProblem(request.getProblem())
            .setOptions(request.getOptions())
            .build();
    String id = service.startSolve(start).getSolve().getId();
    service
        .watchSolve(WatchSolveRequest.newBuilder().setSolveId(id).build())
        .forEachRemaining(response -> {});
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

  private SolveRequest request(Exercise exercise) {
    Problem problem = problems.next(exercise.shape(), exercise.stops(), exercise.stopsPerRoute());
    SolveRequest.Builder request = SolveRequest.newBuilder().setProblem(problem);
    request.getOptionsBuilder().setIterationLimit(exercise.iterations());
    return request.build();
  }
}
