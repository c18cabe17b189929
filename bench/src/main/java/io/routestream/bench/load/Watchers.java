package io.routestream.bench.load;

import io.routestream.bench.harness.BenchClient;
import io.routestream.bench.harness.BenchFailure;
import io.routestream.bench.harness.Concurrently;
import io.routestream.bench.harness.Findings;
import io.routestream.bench.harness.Sample;
import io.routestream.bench.harness.ServerProcess;
import io.routestream.bench.problem.PlanVerifier;
import io.routestream.bench.problem.RandomProblems;
import io.routestream.v1.Problem;
import io.routestream.v1.RoutingServiceGrpc;
import io.routestream.v1.SolveOptions;
import io.routestream.v1.StartSolveRequest;
import io.routestream.v1.StreamOptions;
import io.routestream.v1.Update;
import io.routestream.v1.WatchSolveRequest;
import io.routestream.v1.WatchSolveResponse;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;

/**
 * What fifty watchers, one of them stalled, cost a search: the same solve, in turn without and with
 * them.
 */
record Watchers(ServerProcess server, int seconds) {
  private static final int WATCHERS = 50;
  private static final int PAIRS = 3;
  private static final int MOST_LOSS_PERCENT = 10;

  void measure(Findings findings) throws IOException, InterruptedException {
    Problem problem = RandomProblems.uniform(1000, 1);
    // One more pair comes first, unrecorded, for the compiler.
    SolveOptions options = BenchClient.request(problem, seconds / (2.0 * (PAIRS + 1))).getOptions();
    StartSolveRequest request =
        StartSolveRequest.newBuilder().setProblem(problem).setOptions(options).build();
    List<BenchClient> clients =
        new ArrayList<>(Stream.generate(server::connect).limit(WATCHERS - 1).toList());
    clients.add(BenchClient.unbuffered(server.address()));
    try {
      Sample alone = new Sample();
      Sample watched = new Sample();
      for (int pair = 0; pair <= PAIRS; pair++) {
        long without = iterationsAlone(clients.get(0), request);
        long with = iterationsWatched(clients, request);
        if (pair > 0) {
          alone.add((double) without);
          watched.add((double) with);
        }
      }
      double loss = 100 * (1 - watched.mean() / alone.mean());
      findings.note(
          "Watchers: mean iterations on 1,000 stops, without and with " + WATCHERS,
          String.format("%,.0f, %,.0f", alone.mean(), watched.mean()));
      findings.expect(
          "Watchers: iterations lost",
          String.format("%.1f%%", loss),
          "under " + MOST_LOSS_PERCENT + "%",
          loss < MOST_LOSS_PERCENT);
    } finally {
      clients.forEach(BenchClient::close);
    }
  }

  /** One watcher of summaries tells when the solve has ended. */
  private static long iterationsAlone(BenchClient client, StartSolveRequest request)
      throws IOException {
    WatchSolveRequest watch =
        start(client, request).setStream(StreamOptions.newBuilder().setSummariesOnly(true)).build();
    return ending(watch(client, watch)).getIterations();
  }

  private static long iterationsWatched(List<BenchClient> clients, StartSolveRequest request)
      throws IOException, InterruptedException {
    WatchSolveRequest watch = start(clients.get(0), request).build();
    Iterator<byte[]> stalled = watch(clients.get(WATCHERS - 1), watch);
    List<Callable<Update>> readers = new ArrayList<>();
    clients
        .subList(0, WATCHERS - 1)
        .forEach(client -> readers.add(() -> ending(watch(client, watch))));
    List<Update> endings = Concurrently.call(readers);

    Update last = ending(stalled);
    new PlanVerifier(clients.get(0)).verify(request.getProblem(), last.getPlan());
    if (!endings.stream().allMatch(ending -> ending.getPlan().equals(last.getPlan()))) {
      throw new BenchFailure("the watchers ended with different plans");
    }
    return last.getIterations();
  }

  private static WatchSolveRequest.Builder start(BenchClient client, StartSolveRequest request) {
    return WatchSolveRequest.newBuilder()
        .setSolveId(client.stub().startSolve(request).getSolve().getId());
  }

  private static Iterator<byte[]> watch(BenchClient client, WatchSolveRequest request) {
    return RawCalls.stream(client, RoutingServiceGrpc.getWatchSolveMethod(), request.toByteArray());
  }

  private static Update ending(Iterator<byte[]> stream) throws IOException {
    return WatchSolveResponse.parseFrom(RawCalls.last(stream)).getUpdate();
  }
}
