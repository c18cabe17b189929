package io.routestream.bench.gain;

import com.google.protobuf.util.Durations;
import io.routestream.bench.harness.BenchClient;
import io.routestream.bench.harness.CpuAffinity;
import io.routestream.bench.harness.Findings;
import io.routestream.bench.harness.MarkdownTable;
import io.routestream.bench.harness.Merit;
import io.routestream.bench.harness.PlanArrival;
import io.routestream.bench.harness.Sample;
import io.routestream.bench.harness.ServerChoice;
import io.routestream.bench.harness.Trace;
import io.routestream.bench.problem.BenchInstance;
import io.routestream.bench.problem.InstanceChoice;
import io.routestream.v1.Problem;
import io.routestream.v1.SolveRequest;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The {@code gain} subcommand. */
@Command(
    name = "gain",
    description = "Stops solves by their expected gain, and solves again for ten times as long.")
public final class GainCommand implements Callable<Integer> {
  private static final double LEAST_SHARE_RIGHT = 0.8;
  private static final double MOST_DELAY = 3;
  private static final double WARM_UP_SECONDS = 5;

  /** A server's default for its longest solve, which is all that limits a solve with no time. */
  private static final double HOUR = 3600;

  @Mixin InstanceChoice instances = new InstanceChoice();

  @Option(names = "--min-gain", paramLabel = "SHARE", description = "The stop rule.")
  double minGain = 0.005;

  @Option(names = "--seeds", split = ",", paramLabel = "N", description = "One run for each.")
  List<Long> seeds = List.of(1L);

  @Option(names = "--cores", paramLabel = "RANGE", description = "Pins the server, such as 0.")
  String cores = "";

  @Mixin ServerChoice server = new ServerChoice();

  @Override
  public Integer call() throws IOException, InterruptedException {
    List<BenchInstance> chosen = instances.all();
    MarkdownTable table =
        new MarkdownTable(
            "Runs", "Instance", "Seed", "Stopped", "Expected", "Saved", "Delay", "Lasting delay");
    List<StoppedSolve> solves = new ArrayList<>();
    try (ServerChoice.ReachedServer reached = server.connect(new CpuAffinity(cores))) {
      BenchClient client = reached.client();
      for (BenchInstance instance : chosen) {
        Problem problem = instance.problem(instance.read());
        if (solves.isEmpty()) {
          client.solve(request(problem, WARM_UP_SECONDS, 0).build());
        }
        for (long seed : seeds) {
          SolveRequest.Builder request = request(problem, HOUR, seed);
          request.getOptionsBuilder().setMinGain(minGain);
          Trace stopped = client.solve(request.build());
          StoppedSolve solve = besideLonger(client, problem, seed, stopped);
          solves.add(solve);
          List<String> row = row(instance, seed, stopped, solve);
          table.add(row);
          System.err.println(String.join("  ", row));
        }
      }
    }
    System.out.println(table);
    return findings(solves).print();
  }

  private StoppedSolve besideLonger(BenchClient client, Problem problem, long seed, Trace stopped) {
    double seconds = StoppedSolve.TENFOLD * stopped.seconds();
    return new StoppedSolve(
        minGain,
        new PlanArrival(stopped.seconds(), Merit.of(stopped.plan(), problem.getObjective())),
        client.solve(request(problem, seconds, seed).build()).arrivals());
  }

  private static SolveRequest.Builder request(Problem problem, double seconds, long seed) {
    SolveRequest.Builder request = BenchClient.request(problem, seconds);
    request.getOptionsBuilder().setSeed(seed);
    request.getStreamBuilder().setSummariesOnly(true).setMinInterval(Durations.fromMillis(10));
    return request;
  }

  private static List<String> row(
      BenchInstance instance, long seed, Trace stopped, StoppedSolve solve) {
    return List.of(
        instance.name(),
        String.valueOf(seed),
        MarkdownTable.time(stopped.seconds()),
        MarkdownTable.percent(100 * stopped.last().getExpectedGain()),
        MarkdownTable.percent(100 * solve.saved()),
        String.format("%.1f", solve.delay()),
        String.format("%.1f", solve.lastingDelay()));
  }

  private static Findings findings(List<StoppedSolve> solves) {
    Sample delays = new Sample();
    Sample lastingDelays = new Sample();
    Sample seconds = new Sample();
    for (StoppedSolve solve : solves) {
      delays.add(solve.delay());
      lastingDelays.add(solve.lastingDelay());
      seconds.add(solve.stopped().seconds());
    }
    long right = solves.stream().filter(StoppedSolve::wasRight).count();
    Findings findings = new Findings("Stopping by the expected gain");
    findings.expect(
        "Runs in which ten times as long saved less than the least gain",
        right + " of " + solves.size(),
        String.format("at least %.0f%%", 100 * LEAST_SHARE_RIGHT),
        right >= LEAST_SHARE_RIGHT * solves.size());
    findings.expect(
        "Time of the stop over the earliest time at which it was right, median",
        String.format("%.1f", delays.median()),
        String.format("at most %.0f", MOST_DELAY),
        delays.median() <= MOST_DELAY);
    findings.note(
        "The same over the time from which it stayed right",
        String.format("%.1f", lastingDelays.median()));
    findings.note("Time of the stop, median", MarkdownTable.time(seconds.median()));
    return findings;
  }
}
