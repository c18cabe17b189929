package io.routestream.bench.revisions;

import com.google.protobuf.util.Durations;
import io.routestream.bench.harness.BenchClient;
import io.routestream.bench.harness.BenchFailure;
import io.routestream.bench.harness.Stopwatch;
import io.routestream.bench.harness.Trace;
import io.routestream.bench.problem.PlanVerifier;
import io.routestream.v1.GetSolveRequest;
import io.routestream.v1.Plan;
import io.routestream.v1.Problem;
import io.routestream.v1.ReviseSolveRequest;
import io.routestream.v1.Start;
import io.routestream.v1.StartSolveRequest;
import io.routestream.v1.StopSolveRequest;
import io.routestream.v1.WatchSolveRequest;
import io.routestream.v1.WatchSolveResponse;
import java.util.Iterator;

/** A started solve with one watcher, who keeps its stream through all revisions. */
final class RevisedSolve implements AutoCloseable {
  private final BenchClient client;
  private final String id;
  private final Iterator<WatchSolveResponse> stream;
  private final Trace trace = new Trace();
  private int revision;

  /**
   * What a revision brought, once its plans have passed Evaluate.
   *
   * @param firstPlanSeconds from sending the revision to receiving its first plan
   * @param start as the server completed it
   * @param plan the last that had arrived when the time was up
   */
  record RevisionOutcome(double firstPlanSeconds, Start start, Plan plan) {}

  /** Each revision searches for this long. */
  RevisedSolve(BenchClient client, Problem problem, double seconds) {
    this.client = client;
    StartSolveRequest.Builder request = StartSolveRequest.newBuilder().setProblem(problem);
    request.setOptions(BenchClient.request(problem, seconds).getOptions());
    request.getOptionsBuilder().setRevisionWait(Durations.fromMinutes(1));
    id = client.stub().startSolve(request.build()).getSolve().getId();
    stream = client.stub().watchSolve(WatchSolveRequest.newBuilder().setSolveId(id).build());
  }

  /**
   * Reads the stream for at least this long. Gives the last plan that came in time, or the first.
   */
  Plan follow(double seconds) {
    Stopwatch clock = Stopwatch.start();
    while (!trace.hasPlan()) {
      read();
    }
    Plan standing = trace.plan();
    while (clock.seconds() < seconds) {
      standing = trace.plan();
      read();
    }
    return standing;
  }

  /** Revises the solve, and follows it for this long after the first plan. */
  RevisionOutcome revise(Problem problem, Start start, double seconds) {
    ReviseSolveRequest request =
        ReviseSolveRequest.newBuilder()
            .setSolveId(id)
            .setRevision(++revision)
            .setProblem(problem)
            .setStart(start)
            .build();
    Stopwatch clock = Stopwatch.start();
    if (client.stub().reviseSolve(request).getSolve().getRevision() != revision) {
      throw new BenchFailure("the server did not take revision " + revision);
    }
    while (trace.last().getRevision() < revision || !trace.last().hasPlan()) {
      read();
    }
    double firstPlanSeconds = clock.seconds();
    Plan first = trace.plan();
    Plan later = follow(seconds);

    GetSolveRequest.Builder get = GetSolveRequest.newBuilder().setSolveId(id).setSummaryOnly(true);
    Start completed = client.stub().getSolve(get.setIncludeStart(true).build()).getStart();
    PlanVerifier verifier = new PlanVerifier(client);
    verifier.verify(problem, completed, first);
    verifier.verify(problem, completed, later);
    return new RevisionOutcome(firstPlanSeconds, completed, later);
  }

  @Override
  public void close() {
    if (!client.stub().stopSolve(StopSolveRequest.newBuilder().setSolveId(id).build()).hasSolve()) {
      throw new BenchFailure("the solve did not stop");
    }
    stream.forEachRemaining(response -> {});
  }

  private void read() {
    if (!stream.hasNext()) {
      throw new BenchFailure("the solve ended before its revisions did");
    }
    trace.add(0, stream.next().getUpdate());
  }
}
