package io.routestream.bench.load;

import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import io.routestream.bench.harness.BenchClient;
import io.routestream.bench.harness.BenchFailure;
import io.routestream.bench.harness.ServerProcess;
import io.routestream.bench.harness.Stopwatch;
import io.routestream.bench.harness.Trace;
import io.routestream.bench.problem.RandomProblems;
import io.routestream.v1.Plan;
import io.routestream.v1.Problem;
import io.routestream.v1.RoutingServiceGrpc;
import io.routestream.v1.SolveRequest;
import io.routestream.v1.SolveResponse;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.Socket;
import java.net.SocketException;
import java.util.Iterator;
import java.util.Optional;
import java.util.SplittableRandom;

/** One member of the crowd, which makes each of its calls on a new connection. */
final class RandomCaller {
  enum Habit {
    FINISH,
    CANCEL,
    STALL,
    VANISH,
    RUBBISH
  }

  record SolvedProblem(Problem problem, Plan plan) {}

  /** How a call ended, and whether it may end so. */
  record CallEnding(String kind, boolean proper, Optional<SolvedProblem> solved) {
    static CallEnding of(String kind, boolean proper) {
      return new CallEnding(kind, proper, Optional.empty());
    }
  }

  private static final double SHORT_SECONDS = 0.2;

  /** Outlasts the whole run, so that a solve left running for a caller who has gone is noticed. */
  private static final double LONG_SECONDS = 600;

  private static final int STALL_MILLIS = 3000;
  private static final int SOCKET_PATIENCE_MILLIS = 30_000;

  private final ServerProcess server;
  private final Habit habit;
  private final SplittableRandom random;

  RandomCaller(ServerProcess server, Habit habit, long seed) {
    this.server = server;
    this.habit = habit;
    this.random = new SplittableRandom(seed);
  }

  CallEnding call() throws InterruptedException {
    Problem problem = RandomProblems.uniform(random.nextInt(50, 300), random.nextLong());
    try {
      return switch (habit) {
        case FINISH -> planned(problem, finish(problem));
        case CANCEL -> planned(problem, cancel(problem));
        case STALL -> planned(problem, stall(problem));
        case VANISH -> vanish(problem);
        case RUBBISH -> rubbish(problem);
      };
    } catch (StatusRuntimeException e) {
      Status.Code code = e.getStatus().getCode();
      boolean proper =
          RetryableRefusal.isRetryable(e)
              || (habit == Habit.RUBBISH && code == Status.Code.INVALID_ARGUMENT);
      return CallEnding.of(proper ? code.toString() : habit + ": " + e.getMessage(), proper);
    } catch (BenchFailure | IOException e) {
      return CallEnding.of(habit + ": " + e, false);
    }
  }

  private static CallEnding planned(Problem problem, Trace trace) {
    return new CallEnding(
        trace.ended() ? "final plan" : "hung up with a plan",
        true,
        Optional.of(new SolvedProblem(problem, trace.plan())));
  }

  private Trace finish(Problem problem) {
    try (BenchClient client = server.connect()) {
      return client.solve(BenchClient.request(problem, SHORT_SECONDS).build());
    }
  }

  private Trace cancel(Problem problem) {
    try (BenchClient client = server.connect()) {
      return client.solve(
          BenchClient.request(problem, LONG_SECONDS).build(), new Trace(), Trace::hasPlan);
    }
  }

  private Trace stall(Problem problem) throws InterruptedException {
    try (BenchClient client = BenchClient.unbuffered(server.address())) {
      Stopwatch clock = Stopwatch.start();
      Iterator<SolveResponse> stream =
          client.stub().solve(BenchClient.request(problem, SHORT_SECONDS).build());
      Trace trace = new Trace();
      trace.add(clock.seconds(), stream.next().getUpdate());
      Thread.sleep(STALL_MILLIS);
      stream.forEachRemaining(response -> trace.add(clock.seconds(), response.getUpdate()));
      if (!trace.ended()) {
        throw new BenchFailure("the stream ended without a reason");
      }
      return trace;
    }
  }

  private CallEnding vanish(Problem problem) throws IOException {
    ResettingProxy relay = new ResettingProxy(server.port());
    try (BenchClient client = new BenchClient(relay.address());
        relay) {
      client.stub().solve(BenchClient.request(problem, LONG_SECONDS).build()).next();
    }
    return CallEnding.of("vanished", true);
  }

  /**
   * A request that makes no sense, bytes that are no request, or bytes that are not even HTTP/2.
   */
  private CallEnding rubbish(Problem problem) throws IOException {
    byte[] noise = new byte[random.nextInt(100, 2000)];
    random.nextBytes(noise);
    int kind = random.nextInt(3);
    if (kind == 0) {
      return sendWithoutProtocol(noise);
    }
    SolveRequest.Builder senseless = BenchClient.request(problem, SHORT_SECONDS);
    senseless.getProblemBuilder().getStopsBuilder(0).setDemand(0, Double.NaN);
    try (BenchClient client = server.connect()) {
      RawCalls.last(
          RawCalls.stream(
              client,
              RoutingServiceGrpc.getSolveMethod(),
              kind == 1 ? noise : senseless.build().toByteArray()));
    }
    return CallEnding.of("rubbish was accepted", false);
  }

  private CallEnding sendWithoutProtocol(byte[] noise) throws IOException {
    try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), server.port())) {
      socket.setSoTimeout(SOCKET_PATIENCE_MILLIS);
      try {
        socket.getOutputStream().write(noise);
        socket.getInputStream().transferTo(OutputStream.nullOutputStream());
      } catch (SocketException reset) {
        // As good as an orderly close. A timeout is of another class.
      }
    }
    return CallEnding.of("not HTTP/2, connection closed", true);
  }
}
