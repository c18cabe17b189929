package io.routestream.bench.faults;

import io.routestream.bench.faults.StartedSolve.Fate;
import io.routestream.bench.harness.BenchFailure;
import io.routestream.bench.harness.Findings;
import io.routestream.bench.harness.MarkdownTable;
import io.routestream.bench.harness.Sample;
import io.routestream.bench.harness.Stopwatch;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The {@code faults} subcommand. It takes no address, so it kills only what it has started. */
@Command(
    name = "faults",
    description = "Kills the owners of started solves, and fails if one or its revision is lost.")
public final class FaultsCommand implements Callable<Integer> {
  private static final int MOST_KILLS = 100;
  private static final int MOST_SECONDS = 60;
  private static final int LONGEST_DELAY_MILLIS = 700;

  @Option(
      names = "--kills",
      paramLabel = "N",
      description = "How many must hit in mid-solve, up to 100.")
  int kills = 20;

  @Option(names = "--seconds", paramLabel = "S", description = "Each solve's time limit, up to 60.")
  int seconds = 3;

  @Option(names = "--seed", paramLabel = "N", description = "For the problems and the moments.")
  long seed = 1;

  private final List<Replica> replicas = new ArrayList<>();
  private final List<Fate> fates = new ArrayList<>();
  private final Sample takeovers = new Sample();
  private int revisions;

  @Override
  public Integer call() throws IOException, InterruptedException {
    if (kills < 1 || kills > MOST_KILLS) {
      throw new BenchFailure("--kills must be from 1 to " + MOST_KILLS);
    }
    if (seconds < 1 || seconds > MOST_SECONDS) {
      throw new BenchFailure("--seconds must be from 1 to " + MOST_SECONDS);
    }
    SplittableRandom random = new SplittableRandom(seed);
    int rounds = 0;
    try (RedisProcess redis = new RedisProcess()) {
      replicas.add(Replica.start(redis));
      replicas.add(Replica.start(redis));
      // On a slow machine a kill can come too late to interrupt anything.
      while (takeovers.size() < kills && rounds < 2 * kills) {
        round(redis, random);
        System.err.println("round " + ++rounds + ": " + takeovers.size() + " takeovers");
      }
    } finally {
      replicas.forEach(Replica::close);
    }
    return report(rounds);
  }

  private void round(RedisProcess redis, SplittableRandom random)
      throws IOException, InterruptedException {
    List<StartedSolve> solves = new ArrayList<>();
    for (Replica through : replicas) {
      StartedSolve solve = new StartedSolve(through, seconds, random.nextLong());
      replicas.forEach(solve::watchThrough);
      solves.add(solve);
    }
    while (solves.stream().anyMatch(solve -> solve.isWatched() && !solve.hasShownAPlan())) {
      Thread.sleep(10);
    }
    Thread.sleep(random.nextInt(LONGEST_DELAY_MILLIS));
    int drawn = random.nextInt(2);
    int doomed = replicas.get(drawn).isSolving() ? drawn : 1 - drawn;
    Replica survivor = replicas.get(1 - doomed);
    double before = survivor.takeovers();
    // One solve in a round stays unrevised, and so goes on from a plan that its watchers have seen.
    StartedSolve revised = solves.get(random.nextInt(solves.size()));
    revise(revised, survivor);
    StartedSolve latest = new StartedSolve(replicas.get(doomed), seconds, random.nextLong());
    revise(random.nextBoolean() ? revised : latest, replicas.get(doomed));
    Stopwatch sinceKill = Stopwatch.start();
    replicas.get(doomed).close();

    latest.watchThrough(survivor);
    solves.add(latest);
    while (survivor.takeovers() == before && solves.stream().anyMatch(StartedSolve::isWatched)) {
      Thread.sleep(25);
    }
    if (survivor.takeovers() > before) {
      takeovers.add(sinceKill.seconds());
    }
    replicas.set(doomed, Replica.start(redis));
    solves.forEach(solve -> fates.add(solve.fate(survivor)));
  }

  private void revise(StartedSolve solve, Replica through) {
    if (solve.reviseThrough(through)) {
      revisions++;
    }
  }

  private int report(int rounds) {
    Findings findings = new Findings("Faults, with a lease of 1 s");
    findings.note("Replicas killed", String.valueOf(rounds));
    findings.expect(
        "Kills in mid-solve that ended in a takeover",
        String.valueOf(takeovers.size()),
        String.valueOf(kills),
        takeovers.size() == kills);
    findings.note("Solves accepted", String.valueOf(fates.size()));
    expectNone(findings, "Solves lost", Fate.LOST);
    findings.expect(
        "Revisions acknowledged just before a kill",
        String.valueOf(revisions),
        "at least " + kills,
        revisions >= kills);
    expectNone(findings, "Solves that ended without their last revision", Fate.REVISION_LOST);
    expectNone(findings, "Solves that ended worse than a watcher had seen", Fate.WORSE_THAN_SEEN);
    if (takeovers.size() > 0) {
      findings.note("From kill to takeover, median", MarkdownTable.time(takeovers.median()));
      findings.note("From kill to takeover, longest", MarkdownTable.time(takeovers.max()));
    }
    return findings.print();
  }

  private void expectNone(Findings findings, String measure, Fate fate) {
    int count = Collections.frequency(fates, fate);
    findings.expect(measure, String.valueOf(count), "0", count == 0);
  }
}
