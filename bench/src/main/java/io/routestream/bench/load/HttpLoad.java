package io.routestream.bench.load;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.routestream.bench.harness.BenchClient;
import io.routestream.bench.harness.BenchFailure;
import io.routestream.bench.harness.Concurrently;
import io.routestream.bench.harness.Findings;
import io.routestream.bench.harness.Sample;
import io.routestream.bench.harness.ServerProcess;
import io.routestream.bench.harness.Stopwatch;
import io.routestream.bench.problem.RandomProblems;
import io.routestream.v1.Problem;
import io.routestream.v1.StartSolveRequest;
import io.routestream.v1.StopSolveRequest;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.Socket;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.zip.GZIPOutputStream;

/** The HTTP port under many event streams and unfinished requests, and given bodies to refuse. */
record HttpLoad(ServerProcess server, int seconds) {
  private static final int STREAMS = 1000;
  private static final int UNFINISHED = 300;

  /** A tenth of the load comes first, and for long enough to start every thread of every pool. */
  private static final int FIRST_SHARE = 10;

  private static final int FIRST_SECONDS = 5;

  /** The JVM starts its compiler's and collector's threads as it needs them. */
  private static final int SPARE_THREADS = 4;

  private static final int PROBE_PAUSE_MILLIS = 10;
  private static final int REFUSAL_SECONDS = 2;
  private static final int PATIENCE_SECONDS = 30;
  private static final String GZIP = "Content-Encoding: gzip\r\n";

  void measure(Findings findings) throws IOException, InterruptedException {
    double atRest = IdleResources.of(server).threads();
    try (BenchClient client = server.connect();
        OpenConnections open = new OpenConnections(server.httpAddress())) {
      String id = start(client);
      open.addStreams(id, STREAMS / FIRST_SHARE);
      open.addUnfinished(UNFINISHED / FIRST_SHARE);
      double few = hold(open, FIRST_SECONDS, new Sample());

      open.addStreams(id, STREAMS - STREAMS / FIRST_SHARE);
      open.addUnfinished(UNFINISHED - UNFINISHED / FIRST_SHARE);
      Sample probes = new Sample();
      double many = hold(open, seconds, probes);
      client.stub().stopSolve(StopSolveRequest.newBuilder().setSolveId(id).build());
      open.read(PATIENCE_SECONDS);

      findings.expect(
          "HTTP: event streams read to their last event, beside %d unfinished requests"
              .formatted(UNFINISHED),
          String.valueOf(open.completed()),
          String.valueOf(STREAMS),
          open.completed() == STREAMS);
      findings.expectWithin(
          "HTTP: /readyz meanwhile, 99th percentile of " + probes.size(),
          probes.percentile(99),
          0.1);
      findings.expect(
          "HTTP: threads at rest, with a tenth of that load, and with all of it",
          String.format("%.0f, %.0f, %.0f", atRest, few, many),
          "at most " + SPARE_THREADS + " more with all than with a tenth",
          many <= few + SPARE_THREADS);
    }
    refusals(findings);
  }

  private String start(BenchClient client) {
    Problem problem = RandomProblems.uniform(1000, 1);
    StartSolveRequest.Builder request = StartSolveRequest.newBuilder().setProblem(problem);
    request.setOptions(BenchClient.request(problem, seconds + 2 * PATIENCE_SECONDS).getOptions());
    return client.stub().startSolve(request.build()).getSolve().getId();
  }

  /** Keeps the load up for so long and probes meanwhile. Gives the most threads that it saw. */
  private double hold(OpenConnections open, int duration, Sample probes)
      throws IOException, InterruptedException {
    Callable<Double> reading =
        () -> {
          double most = 0;
          for (int second = 0; second < duration; second++) {
            open.read(1);
            most = Math.max(most, server.metric("jvm_threads_live_threads"));
          }
          return most;
        };
    Callable<Double> probing =
        () -> {
          for (Stopwatch clock = Stopwatch.start(); clock.seconds() < duration; ) {
            probes.add(timeOf("GET /readyz", "", new byte[0], 200));
            Thread.sleep(PROBE_PAUSE_MILLIS);
          }
          return probes.max();
        };
    return Concurrently.call(List.of(reading, probing)).get(0);
  }

  private void refusals(Findings findings) throws IOException {
    findings.expectWithin(
        "HTTP: refusing a declared size of 600 MB",
        timeOf("POST /v1/solve", "Content-Length: 600000000\r\n", new byte[0], 413),
        REFUSAL_SECONDS);
    refusal(findings, "1 MB of opening brackets", "", "[".repeat(1 << 20).getBytes(US_ASCII), 400);
    refusal(findings, "gzip of 100 MB of opening brackets", GZIP, gzip("[", 100), 400);
    refusal(findings, "gzip of 1 GB of spaces", GZIP, gzip(" ", 1000), 413);
    refusal(findings, "gzip of 30 MB of empty objects", GZIP, gzip("{},", 30), 413);
  }

  private void refusal(Findings findings, String what, String headers, byte[] body, int code)
      throws IOException {
    String length = "Content-Length: " + body.length + "\r\n";
    findings.expectWithin(
        "HTTP: refusing " + what,
        timeOf("POST /v1/solve", headers + length, body, code),
        REFUSAL_SECONDS);
  }

  /** From connecting to the status line, which must have the code. */
  private double timeOf(String request, String headers, byte[] body, int code) throws IOException {
    Stopwatch clock = Stopwatch.start();
    try (Socket socket = new Socket()) {
      socket.setSoTimeout(PATIENCE_SECONDS * 1000);
      socket.connect(server.httpAddress());
      String head = request + " HTTP/1.1\r\nHost: localhost\r\n" + headers + "\r\n";
      socket.getOutputStream().write(head.getBytes(US_ASCII));
      socket.getOutputStream().write(body);
      String expected = "HTTP/1.1 " + code;
      String line = new String(socket.getInputStream().readNBytes(expected.length()), US_ASCII);
      if (!line.equals(expected)) {
        throw new BenchFailure(request + " got '" + line + "' in place of " + code);
      }
      return clock.seconds();
    }
  }

  private static byte[] gzip(String unit, int megabytes) throws IOException {
    byte[] megabyte = unit.repeat(1_000_000 / unit.length()).getBytes(US_ASCII);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(bytes)) {
      for (int i = 0; i < megabytes; i++) {
        out.write(megabyte);
      }
    }
    return bytes.toByteArray();
  }
}
