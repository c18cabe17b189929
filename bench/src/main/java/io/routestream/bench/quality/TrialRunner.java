package io.routestream.bench.quality;

import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import io.routestream.bench.harness.BenchFailure;
import io.routestream.bench.harness.MarkdownTable;
import io.routestream.bench.harness.Merit;
import io.routestream.formats.ProblemFile;
import io.routestream.formats.input.BadInput;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Queue;
import java.util.Set;

/**
 * One job: takes trials from a list that other jobs share, and runs them one at a time on its own
 * servers and cores.
 */
final class TrialRunner {
  private final JobServers servers;
  private final ResultsFile file;
  private final double warmUpSeconds;
  private final boolean warmUpEachInstance;
  private final Set<List<String>> warmedUp = new HashSet<>();

  TrialRunner(
      JobServers servers, ResultsFile file, double warmUpSeconds, boolean warmUpEachInstance) {
    this.servers = servers;
    this.file = file;
    this.warmUpSeconds = warmUpSeconds;
    this.warmUpEachInstance = warmUpEachInstance;
  }

  /** Works until the list is empty, and gives the number of failed results. */
  long work(Queue<Trial> trials) throws IOException, InterruptedException {
    long failures = 0;
    for (Trial trial = trials.poll(); trial != null; trial = trials.poll()) {
      List<Result> results = run(trial);
      file.append(results);
      results.forEach(
          result -> System.err.println(describe(result) + " [" + trials.size() + " waiting]"));
      failures += results.stream().filter(Result::failed).count();
    }
    return failures;
  }

  private List<Result> run(Trial trial) throws IOException, InterruptedException {
    try {
      ProblemFile problem = trial.instance().read();
      warmUp(trial, problem);
      return trial.solver().run(trial, problem, servers);
    } catch (BenchFailure | BadInput | StatusRuntimeException e) {
      if (Status.fromThrowable(e).getCode() == Status.Code.UNAVAILABLE) {
        throw new BenchFailure("no server to solve or verify with", e);
      }
      return List.of(trial.failed(0, String.valueOf(e.getMessage())));
    }
  }

  private void warmUp(Trial trial, ProblemFile problem) {
    List<String> subject =
        List.of(trial.solver().name(), warmUpEachInstance ? trial.instance().name() : "");
    if (warmUpSeconds > 0
        && trial.solver() instanceof RouteStreamSolver solver
        && !warmedUp.contains(subject)) {
      solver.warmUp(trial, problem, servers, warmUpSeconds);
      warmedUp.add(subject);
    }
  }

  private static String describe(Result result) {
    Result.Key key = result.key();
    String outcome =
        result.failed()
            ? "FAILED: " + result.fault()
            : quality(result) + " at " + MarkdownTable.time(result.seconds());
    String moment = key.moment() > 0 ? ", as it stood at " + ResultsFile.plain(key.moment()) : "";
    return String.format(
        "%s, %s, limit %s%s, seed %d: %s",
        key.instance(), key.solver(), ResultsFile.plain(key.limit()), moment, key.seed(), outcome);
  }

  private static String quality(Result result) {
    Merit merit = result.plan().merit();
    if (Double.isNaN(result.bestKnown())) {
      return String.format("cost %.0f with %d unassigned", result.cost(), merit.unassigned());
    }
    String vehicles =
        result.bestKnownVehicles() > 0
            ? merit.vehicles() + " vehicles for " + result.bestKnownVehicles() + ", "
            : "";
    return vehicles + MarkdownTable.percent(result.gap());
  }
}
