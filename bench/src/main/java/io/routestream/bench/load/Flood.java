package io.routestream.bench.load;

import io.grpc.CallOptions;
import io.grpc.ClientCall;
import io.grpc.Metadata;
import io.grpc.StatusRuntimeException;
import io.routestream.bench.harness.BenchClient;
import io.routestream.bench.harness.BenchFailure;
import io.routestream.bench.harness.Stopwatch;
import io.routestream.bench.problem.RandomProblems;
import io.routestream.v1.Problem;
import io.routestream.v1.RoutingServiceGrpc;
import io.routestream.v1.SolveRequest;
import io.routestream.v1.StartSolveRequest;
import io.routestream.v1.WatchSolveRequest;
import io.routestream.v1.WatchSolveResponse;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * One caller that takes all it can: every place, the queue, every watcher's place with streams that
 * it does not read, and the memory for results. It also keeps uploading large requests.
 */
final class Flood implements AutoCloseable {
  private static final int LONG_SECONDS = 120;
  private static final int UPLOADERS = 4;

  /** A matrix of 18 MB. */
  private static final int LOCATIONS = 1500;

  /** Less than the server asks for. With no pause, sending would take the cores being measured. */
  private static final int RETRY_MILLIS = 500;

  private static final int RESULTS = 100;

  /** For the streams to open and the first uploads to arrive. */
  private static final int SETTLE_MILLIS = 1500;

  /** The default of {@code --max-watchers}. */
  private static final int WATCHERS = 1000;

  /** Ends the flood, should the server never refuse. */
  private static final int MOST_SOLVES = 5000;

  private final String address;
  private final String token;
  private final List<BenchClient> clients = new ArrayList<>();
  private final BenchClient client;
  private final List<String> longSolves = new ArrayList<>();
  private final ExecutorService threads = Executors.newFixedThreadPool(UPLOADERS);
  private final List<Future<?>> uploaders = new ArrayList<>();
  private final AtomicInteger uploads = new AtomicInteger();

  Flood(String address, String token) {
    this.address = address;
    this.token = token;
    client = connect(false);
  }

  BenchClient client() {
    return client;
  }

  /** Returns once the server is full, with the id of the flood's first finished solve. */
  String begin() throws InterruptedException {
    SolveRequest brief = BenchClient.request(RandomProblems.uniform(1000, 2), 0.001).build();
    String oldest = client.solve(brief).last().getSolveId();
    for (int i = 1; i < RESULTS; i++) {
      client.solve(brief);
    }
    // Its plans are large enough for the streams to fill the memory for sending.
    startLong(RandomProblems.uniform(2500, 4));
    fillPlaces();
    BenchClient stalled = connect(true);
    WatchSolveRequest watch = WatchSolveRequest.newBuilder().setSolveId(longSolves.get(0)).build();
    for (int i = 0; i < WATCHERS; i++) {
      ClientCall<WatchSolveRequest, WatchSolveResponse> call =
          stalled.channel().newCall(RoutingServiceGrpc.getWatchSolveMethod(), CallOptions.DEFAULT);
      call.start(new ClientCall.Listener<>() {}, new Metadata());
      call.sendMessage(watch);
      call.halfClose();
    }
    Problem large = LargeRequests.withMatrix(RandomProblems.uniform(LOCATIONS - 1, 1));
    byte[] request = BenchClient.request(large, LONG_SECONDS).build().toByteArray();
    for (int i = 0; i < UPLOADERS; i++) {
      BenchClient uploader = connect(false);
      uploaders.add(threads.submit(() -> upload(uploader, request)));
    }
    Thread.sleep(SETTLE_MILLIS);
    return oldest;
  }

  /** What the flood has done so far. */
  String describe() {
    if (uploaders.stream().anyMatch(Future::isDone)) {
      throw new BenchFailure("an upload ended otherwise than by a refusal with a retry delay");
    }
    return String.format(
        "%d long solves, %d unread streams, %d large uploads, %d results",
        longSolves.size(), WATCHERS, uploads.get(), RESULTS);
  }

  @Override
  public void close() {
    clients.forEach(BenchClient::close);
    threads.shutdownNow();
  }

  private void fillPlaces() {
    Problem small = RandomProblems.uniform(200, 3);
    while (!isRefused(() -> startLong(small))) {
      if (longSolves.size() == MOST_SOLVES) {
        throw new BenchFailure("the server took " + MOST_SOLVES + " long solves of one caller");
      }
    }
  }

  private void startLong(Problem problem) {
    StartSolveRequest request =
        StartSolveRequest.newBuilder()
            .setProblem(problem)
            .setOptions(BenchClient.request(problem, LONG_SECONDS).getOptions())
            .build();
    longSolves.add(client.stub().startSolve(request).getSolve().getId());
  }

  private int upload(BenchClient uploader, byte[] request) throws InterruptedException {
    Stopwatch clock = Stopwatch.start();
    while (clock.seconds() < LONG_SECONDS) {
      uploads.incrementAndGet();
      if (isRefused(
          () -> RawCalls.stream(uploader, RoutingServiceGrpc.getSolveMethod(), request).next())) {
        Thread.sleep(RETRY_MILLIS);
      }
    }
    return uploads.get();
  }

  private static boolean isRefused(Runnable call) {
    try {
      call.run();
      return false;
    } catch (StatusRuntimeException e) {
      if (RetryableRefusal.isRetryable(e)) {
        return true;
      }
      throw e;
    }
  }

  private BenchClient connect(boolean unbuffered) {
    BenchClient connected = BenchClient.withToken(address, token, unbuffered);
    clients.add(connected);
    return connected;
  }
}
