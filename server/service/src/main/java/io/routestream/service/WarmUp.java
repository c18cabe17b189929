package io.routestream.service;

import com.google.protobuf.util.Durations;
import io.grpc.InsecureChannelCredentials;
import io.grpc.ManagedChannel;
import io.grpc.Metadata;
import io.grpc.netty.shaded.io.grpc.netty.NettyChannelBuilder;
import io.grpc.stub.MetadataUtils;
import io.routestream.service.access.Access;
import io.routestream.service.access.Caller;
import io.routestream.service.access.Tokens;
import io.routestream.service.rpc.GrpcPort;
import io.routestream.service.rpc.Intake;
import io.routestream.v1.Location;
import io.routestream.v1.Problem;
import io.routestream.v1.RoutingServiceGrpc;
import io.routestream.v1.RoutingServiceGrpc.RoutingServiceBlockingStub;
import io.routestream.v1.Rounding;
import io.routestream.v1.SolveRequest;
import io.routestream.v1.Stop;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.UUID;
import java.util.concurrent.Executor;

/**
 * Has the JVM compile the hot code before the first caller comes, by solving generated problems
 * over gRPC. It uses a service and a loopback port of its own, behind a one-time token, and so
 * leaves no trace in the real one.
 */
final class WarmUp {
  /**
   * The first plan's code runs once in a solve, so it takes many brief solves to warm; the search's
   * takes a few longer ones. The mix also decides what the compiler takes for the common case.
   */
  private static final List<Round> ROUNDS =
      List.of(
          new Round(1, 200, 10, false, 400),
          new Round(1, 1000, 20, false, 600),
          new Round(1, 100, 10, true, 300),
          new Round(1, 3000, 12, false, 600),
          new Round(8, 1000, 8, false, 60),
          new Round(8, 300, 25, false, 30),
          new Round(1, 400, 5, false, 500),
          new Round(1, 700, 15, false, 800));

  private static final int MAP_SIZE = 1000;
  private static final int LARGEST_DEMAND = 100;

  private final Random random = new Random(1);

  private record Round(int solves, int stops, int stopsPerRoute, boolean timeWindows, int millis) {}

  /** Ends early, with a CANCELLED status, if the thread is interrupted. */
  void run(Intake intake, Executor executor) throws IOException {
    String token = UUID.randomUUID().toString();
    InetAddress loopback = InetAddress.getLoopbackAddress();
    GrpcPort.Endpoint endpoint =
        new GrpcPort.Endpoint(
            new InetSocketAddress(loopback, 0),
            new Access(null, Tokens.of(Caller.ANYONE, token)),
            Duration.ofMinutes(1));
    try (PrivateService service = new PrivateService();
        GrpcPort port = new GrpcPort(endpoint, service.rpcs(), intake, executor)) {
      ManagedChannel channel =
          NettyChannelBuilder.forAddress(
                  new InetSocketAddress(loopback, port.port()), InsecureChannelCredentials.create())
              .build();
      try {
        Metadata headers = new Metadata();
        headers.put(
            Metadata.Key.of("authorization", Metadata.ASCII_STRING_MARSHALLER), "Bearer " + token);
        solveAll(
            RoutingServiceGrpc.newBlockingStub(channel)
                .withInterceptors(MetadataUtils.newAttachHeadersInterceptor(headers)));
      } finally {
        channel.shutdownNow();
      }
    }
  }

  private void solveAll(RoutingServiceBlockingStub service) {
    for (Round round : ROUNDS) {
      for (int i = 0; i < round.solves(); i++) {
        SolveRequest.Builder request = SolveRequest.newBuilder().setProblem(problem(round));
        request.getOptionsBuilder().setTimeLimit(Durations.fromMillis(round.millis()));
        request.getStreamBuilder().setMinInterval(Durations.fromMillis(30));
        service.solve(request.build()).forEachRemaining(update -> {});
      }
    }
  }

  private Problem problem(Round round) {
    Problem.Builder problem =
        Problem.newBuilder()
            .setDepot(location())
            .addCapacity(round.stopsPerRoute() * LARGEST_DEMAND / 2.0);
    if (random.nextBoolean()) {
      problem.getTravelBuilder().setRounding(Rounding.ROUNDING_NEAREST);
    }
    for (int i = 0; i < round.stops(); i++) {
      Stop.Builder stop =
          Stop.newBuilder()
              .setId("s" + i)
              .setLocation(location())
              .addDemand(1 + random.nextInt(LARGEST_DEMAND));
      if (round.timeWindows()) {
        double start = random.nextInt(5 * MAP_SIZE);
        stop.addTimeWindowsBuilder().setStart(start).setEnd(start + 2 * MAP_SIZE);
      }
      problem.addStops(stop);
    }
    return problem.build();
  }

  private Location location() {
    return Location.newBuilder()
        .setX(random.nextInt(MAP_SIZE))
        .setY(random.nextInt(MAP_SIZE))
        .build();
  }
}
