package io.routestream.service;

import com.google.protobuf.util.Durations;
import io.grpc.Context;
import io.grpc.InsecureChannelCredentials;
import io.grpc.ManagedChannel;
import io.grpc.Metadata;
import io.grpc.netty.shaded.io.grpc.netty.NettyChannelBuilder;
import io.grpc.stub.MetadataUtils;
import io.routestream.service.access.Access;
import io.routestream.service.access.BearerTokens;
import io.routestream.service.access.Caller;
import io.routestream.service.engine.EngineLimits;
import io.routestream.service.rpc.AdmissionControl;
import io.routestream.service.rpc.GrpcPort;
import io.routestream.v1.Location;
import io.routestream.v1.Problem;
import io.routestream.v1.Rounding;
import io.routestream.v1.RoutingServiceGrpc;
import io.routestream.v1.RoutingServiceGrpc.RoutingServiceBlockingStub;
import io.routestream.v1.SolveRequest;
import io.routestream.v1.SolveResponse;
import io.routestream.v1.StartSolveRequest;
import io.routestream.v1.Stop;
import io.routestream.v1.WatchSolveRequest;
import io.routestream.v1.WatchSolveResponse;
import java.io.IOException;
import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import java.util.UUID;
import java.util.concurrent.Executor;

/**
 * Has the JVM compile the hot code before the first caller comes, by solving generated problems
 * over gRPC until the compiler has little left to do. It uses a service and a loopback port of its
 * own, behind a one-time token, and so leaves no trace in the real one.
 */
final class WarmUp {
  /** The mix also decides what the compiler takes for the common case. */
  private static final List<Exercise> ROUND =
      List.of(
          new Exercise(200, 10, false, 250),
          new Exercise(1000, 20, false, 500),
          new Exercise(150, 10, true, 450),
          new Exercise(3000, 12, false, 400),
          new Exercise(400, 5, false, 300));

  /** A first plan's code runs once in a solve, so it takes many solves to warm. */
  private static final Exercise FIRST_PLAN = new Exercise(1000, 15, false, 60_000);

  private static final int FIRST_PLANS_PER_EXERCISE = 2;

  /** The code is warm once the compiler works for less than this share of a round. */
  private static final double QUIET = 0.2;

  /** With one core, the solves take turns, as they do on a busy server. */
  private static final EngineLimits ONE_CORE =
      new EngineLimits(1, 8, 8, 10_000, 1, Duration.ofHours(1));

  private static final int MAP_SIZE = 1000;
  private static final int LARGEST_DEMAND = 100;

  private final Duration longest;
  private final Random random = new Random(1);

  private record Exercise(int stops, int stopsPerRoute, boolean timeWindows, int millis) {}

  /** A warm-up that begins no further round after the given time. */
  WarmUp(Duration longest) {
    this.longest = longest;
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
    long end = System.nanoTime() + longest.toNanos();
    double compiling;
    do {
      long began = System.nanoTime();
      long compiled = compilerNanos();
      ROUND.forEach(exercise -> perform(service, exercise));
      compiling = (double) (compilerNanos() - compiled) / (System.nanoTime() - began);
    } while (compiling > QUIET && end - System.nanoTime() > 0);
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
    for (int i = 0; i < FIRST_PLANS_PER_EXERCISE; i++) {
      hangUpAtFirstPlan(service);
    }
    updates.forEachRemaining(update -> {});
  }

  private void hangUpAtFirstPlan(RoutingServiceBlockingStub service) {
    try (Context.CancellableContext call = Context.current().withCancellation()) {
      call.run(
          () -> {
            Iterator<SolveResponse> stream = service.solve(request(FIRST_PLAN));
            boolean planned = false;
            while (!planned) {
              planned = stream.next().getUpdate().hasPlan();
            }
          });
    }
  }

  /** Compiled code is thrown away at a branch that it has never seen, so the requests vary. */
  private SolveRequest request(Exercise exercise) {
    boolean named = random.nextBoolean();
    Problem.Builder problem =
        Problem.newBuilder()
            .setDepot(location())
            .addCapacity(exercise.stopsPerRoute() * LARGEST_DEMAND / 2.0);
    if (random.nextBoolean()) {
      problem.getTravelBuilder().setRounding(Rounding.ROUNDING_NEAREST);
    }
    for (int i = 0; i < exercise.stops(); i++) {
      Stop.Builder stop =
          Stop.newBuilder()
              .setId(named ? "s" + i : "")
              .setLocation(location())
              .addDemand(1 + random.nextInt(LARGEST_DEMAND));
      if (exercise.timeWindows()) {
        double start = random.nextInt(5 * MAP_SIZE);
        stop.setServiceTime(MAP_SIZE / 50.0);
        stop.addTimeWindowsBuilder().setStart(start).setEnd(start + 1.5 * MAP_SIZE);
      }
      problem.addStops(stop);
    }
    SolveRequest.Builder request = SolveRequest.newBuilder().setProblem(problem);
    request.getOptionsBuilder().setTimeLimit(Durations.fromMillis(exercise.millis()));
    return request.build();
  }

  private Location location() {
    return Location.newBuilder()
        .setX(random.nextInt(MAP_SIZE))
        .setY(random.nextInt(MAP_SIZE))
        .build();
  }

  /** Always 0 on a JVM that does not compile, or does not tell. */
  private static long compilerNanos() {
    CompilationMXBean compiler = ManagementFactory.getCompilationMXBean();
    return compiler == null || !compiler.isCompilationTimeMonitoringSupported()
        ? 0
        : Duration.ofMillis(compiler.getTotalCompilationTime()).toNanos();
  }
}
