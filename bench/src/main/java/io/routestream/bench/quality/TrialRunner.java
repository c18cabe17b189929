package io.routestream.bench.quality;

import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import io.routestream.bench.harness.BenchFailure;
import io.routestream.bench.harness.MarkdownTable;
import io.routestream.bench.problem.PlanVerifier;
import io.routestream.cli.format.ProblemFile;
import io.routestream.cli.format.input.BadInput;
import java.io.IOException;
import java.util.List;
import java.util.Queue;

/**
 * Takes tasks from a list that other jobs share, and runs them one at a time on its own server and
 * cores.
 */
final class TrialRunner {
  private final PlanVerifier verifier;
  private final ResultsFile file;
  private double warmUpSeconds;

  TrialRunner(PlanVerifier verifier, ResultsFile file, double warmUpSeconds) {
    this.verifier = verifier;
    this.file = file;
    this.warmUpSeconds = warmUpSeconds;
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
      if (warmUpSeconds > 0 && trial.solver() instanceof RouteStreamSolver product) {
        product.warmUp(verifier.client(), problem, warmUpSeconds);
        warmUpSeconds = 0;
      }
      return trial.solver().run(trial, problem, verifier);
    } catch (BenchFailure | BadInput | StatusRuntimeException e) {
      if (Status.fromThrowable(e).getCode() == Status.Code.UNAVAILABLE) {
        throw new BenchFailure("no server to solve or verify with", e);
      }
      return List.of(trial.failed(0, String.valueOf(e.getMessage())));
    }
  }

  private static String describe(Result result) {
    Result.Key key = result.key();
    String outcome =
        result.failed()
            ? "FAILED: " + result.fault()
            : MarkdownTable.percent(result.gap()) + " at " + MarkdownTable.time(result.seconds());
    String moment = key.moment() > 0 ? ", as it stood at " + ResultsFile.plain(key.moment()) : "";
    return String.format(
        "%s, %s, limit %s%s, seed %d: %s",
        key.instance(), key.solver(), ResultsFile.plain(key.limit()), moment, key.seed(), outcome);
  }
}
