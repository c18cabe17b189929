package io.routestream.bench.quality;

import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import io.routestream.bench.harness.Failure;
import io.routestream.bench.harness.Table;
import io.routestream.bench.problem.Verifier;
import io.routestream.cli.format.ProblemFile;
import io.routestream.cli.format.input.BadInput;
import java.io.IOException;
import java.util.List;
import java.util.Queue;

/**
 * Takes tasks from a list that other jobs share, and runs them one at a time on its own server and
 * cores.
 */
final class Job {
  private final Verifier verifier;
  private final ResultsFile file;
  private double warmUpSeconds;

  Job(Verifier verifier, ResultsFile file, double warmUpSeconds) {
    this.verifier = verifier;
    this.file = file;
    this.warmUpSeconds = warmUpSeconds;
  }

  /** Works until the list is empty, and gives the number of failed results. */
  long work(Queue<Task> tasks) throws IOException, InterruptedException {
    long failures = 0;
    for (Task task = tasks.poll(); task != null; task = tasks.poll()) {
      List<Result> results = run(task);
      file.append(results);
      results.forEach(
          result -> System.err.println(describe(result) + " [" + tasks.size() + " waiting]"));
      failures += results.stream().filter(Result::failed).count();
    }
    return failures;
  }

  private List<Result> run(Task task) throws IOException, InterruptedException {
    try {
      ProblemFile problem = task.instance().read();
      if (warmUpSeconds > 0 && task.contender() instanceof Product product) {
        product.warmUp(verifier.client(), problem, warmUpSeconds);
        warmUpSeconds = 0;
      }
      return task.contender().run(task, problem, verifier);
    } catch (Failure | BadInput | StatusRuntimeException e) {
      if (Status.fromThrowable(e).getCode() == Status.Code.UNAVAILABLE) {
        throw new Failure("no server to solve or verify with", e);
      }
      return List.of(task.failed(0, String.valueOf(e.getMessage())));
    }
  }

  private static String describe(Result result) {
    Result.Key key = result.key();
    String outcome =
        result.failed()
            ? "FAILED: " + result.fault()
            : Table.percent(result.gap()) + " at " + Table.time(result.seconds());
    String moment = key.moment() > 0 ? ", as it stood at " + ResultsFile.plain(key.moment()) : "";
    return String.format(
        "%s, %s, limit %s%s, seed %d: %s",
        key.instance(), key.solver(), ResultsFile.plain(key.limit()), moment, key.seed(), outcome);
  }
}
