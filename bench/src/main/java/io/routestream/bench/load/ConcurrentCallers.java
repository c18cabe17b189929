package io.routestream.bench.load;

import io.routestream.bench.harness.BenchClient;
import io.routestream.bench.harness.Concurrently;
import io.routestream.bench.harness.Findings;
import io.routestream.bench.harness.MarkdownTable;
import io.routestream.bench.harness.Sample;
import io.routestream.bench.harness.ServerProcess;
import io.routestream.bench.harness.Stopwatch;
import io.routestream.bench.load.RandomCaller.CallEnding;
import io.routestream.bench.load.RandomCaller.Habit;
import io.routestream.bench.problem.PlanVerifier;
import io.routestream.bench.problem.RandomProblems;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;

/**
 * Two hundred callers at once, a fifth of them with each habit, and the server's return to rest.
 */
final class ConcurrentCallers {
  private static final int CALLERS = 200;
  private static final int MOST_CALLS_EACH = 50;
  private static final int MEAN_PAUSE_MILLIS = 1000;
  private static final int HEALTH_PATIENCE_SECONDS = 5;

  private final ServerProcess server;
  private final int seconds;
  private final Queue<CallEnding> endings = new ConcurrentLinkedQueue<>();
  private final CountDownLatch callersLeft = new CountDownLatch(CALLERS);
  private final Sample healthSeconds = new Sample();
  private int unhealthy;

  ConcurrentCallers(ServerProcess server, int seconds) {
    this.server = server;
    this.seconds = seconds;
  }

  void measure(Findings findings) throws IOException, InterruptedException {
    try (BenchClient client = server.connect()) {
      client.solve(BenchClient.request(RandomProblems.uniform(200, 0), 0.5).build());
      IdleResources before = IdleResources.of(server);
      List<Callable<Void>> members = new ArrayList<>();
      members.add(() -> askHealth(client));
      Stopwatch clock = Stopwatch.start();
      for (int i = 0; i < CALLERS / Habit.values().length; i++) {
        for (Habit habit : Habit.values()) {
          int seed = members.size();
          members.add(() -> keepCalling(habit, seed, clock));
        }
      }
      Concurrently.call(members);

      reportEndings(findings, new PlanVerifier(client));
      findings.expect(
          "Crowd: health checks that failed",
          String.format(
              "%d of %d; slowest %s",
              unhealthy, healthSeconds.size(), MarkdownTable.time(healthSeconds.max())),
          "0",
          unhealthy == 0);
      before.expectAgain(server, findings);
    }
  }

  private Void keepCalling(Habit habit, int seed, Stopwatch clock) throws InterruptedException {
    try {
      RandomCaller caller = new RandomCaller(server, habit, seed);
      SplittableRandom pauses = new SplittableRandom(-seed);
      int calls = 0;
      do {
        endings.add(caller.call());
        Thread.sleep(pauses.nextInt(2 * MEAN_PAUSE_MILLIS));
      } while (++calls < MOST_CALLS_EACH && clock.seconds() < seconds);
      return null;
    } finally {
      callersLeft.countDown();
    }
  }

  private Void askHealth(BenchClient client) throws InterruptedException {
    do {
      Stopwatch clock = Stopwatch.start();
      unhealthy += client.isServing(HEALTH_PATIENCE_SECONDS) ? 0 : 1;
      healthSeconds.add(clock.seconds());
    } while (!callersLeft.await(100, TimeUnit.MILLISECONDS));
    return null;
  }

  private void reportEndings(Findings findings, PlanVerifier verifier) {
    findings.note(
        "Crowd: " + endings.size() + " calls by " + CALLERS + " callers in " + seconds + " s",
        tally(true));
    findings.expect(
        "Crowd: calls that ended in another way",
        tally(false),
        "0",
        endings.stream().allMatch(CallEnding::proper));
    List<RandomCaller.SolvedProblem> plans =
        endings.stream().flatMap(ending -> ending.solved().stream()).toList();
    plans.forEach(solved -> verifier.verify(solved.problem(), solved.plan()));
    findings.expect(
        "Crowd: plans verified",
        String.valueOf(plans.size()),
        "all, and at least one",
        !plans.isEmpty());
  }

  private String tally(boolean proper) {
    String tally =
        endings.stream()
            .filter(ending -> ending.proper() == proper)
            .collect(Collectors.groupingBy(CallEnding::kind, TreeMap::new, Collectors.counting()))
            .entrySet()
            .stream()
            .map(kind -> kind.getValue() + " " + kind.getKey())
            .collect(Collectors.joining("; "));
    return tally.isEmpty() ? "0" : tally;
  }
}
