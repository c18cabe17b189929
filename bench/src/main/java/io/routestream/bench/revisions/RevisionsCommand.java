package io.routestream.bench.revisions;

import io.routestream.bench.harness.BenchClient;
import io.routestream.bench.harness.BenchFailure;
import io.routestream.bench.harness.CpuAffinity;
import io.routestream.bench.harness.Findings;
import io.routestream.bench.harness.MarkdownTable;
import io.routestream.bench.harness.Sample;
import io.routestream.bench.harness.ServerChoice;
import io.routestream.bench.problem.PlanVerifier;
import io.routestream.v1.Plan;
import io.routestream.v1.Problem;
import io.routestream.v1.Route;
import io.routestream.v1.Start;
import io.routestream.v1.Visit;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The {@code revisions} subcommand. */
@Command(
    name = "revisions",
    description =
        "Adds stops to running solves, and measures the speed, cost and steadiness of the new plans.")
public final class RevisionsCommand implements Callable<Integer> {
  private static final int ADDED_STOPS = 10;
  private static final int FURTHER_REVISIONS = 3;
  private static final double FIRST_PLAN_SECONDS = 0.1;
  private static final double MOST_GAP_PERCENT = 1;
  private static final double MOST_MOVED_PERCENT = 5;

  /** The share of the time limit for which a solve has run when its first revision comes. */
  private static final double RUN_BEFORE_REVISION = 0.9;

  @Mixin ServerChoice server = new ServerChoice();

  @Option(
      names = "--only",
      split = ",",
      paramLabel = "PART",
      description = "Of before, deliveries and visits.")
  List<DaySituation> situations = List.of(DaySituation.values());

  @Option(names = "--stops", paramLabel = "N", description = "The stops of each day.")
  int stops = 1000;

  @Option(names = "--days", paramLabel = "N", description = "The days for each part.")
  int days = 2;

  @Option(
      names = "--seconds",
      paramLabel = "S",
      description = "Each solve's time limit, up to 120.")
  double seconds = 30;

  @Option(
      names = "--reassignment-share",
      paramLabel = "X",
      description =
          "The cost for moving a stop, as a share of the plan's cost per stop. The docs advise the default.")
  double reassignmentShare = 0.5;

  /** The figures of one situation, over all its days. */
  private record RevisionFigures(Sample firstPlans, Sample gaps, Sample moved) {}

  @Override
  public Integer call() throws IOException, InterruptedException {
    if (stops < 1 || days < 1 || !(seconds > 0 && seconds <= 120)) {
      throw new BenchFailure(
          "--stops and --days must be at least 1, and --seconds above 0 and up to 120");
    }
    Findings findings = new Findings("Revisions that add ten stops to %d".formatted(stops));
    try (ServerChoice.ReachedServer reached = server.connect(CpuAffinity.ANY)) {
      for (DaySituation situation : situations) {
        RevisionFigures figures = new RevisionFigures(new Sample(), new Sample(), new Sample());
        for (int day = 1; day <= days; day++) {
          measure(reached.client(), situation, day, figures);
        }
        report(situation.title(), figures, findings);
      }
    }
    return findings.print();
  }

  private void measure(
      BenchClient client, DaySituation situation, long seed, RevisionFigures figures) {
    Problem revised = situation.problem(stops, ADDED_STOPS, seed);
    RevisedSolve.RevisionOutcome free;
    try (RevisedSolve solve =
        new RevisedSolve(client, situation.problem(stops, 0, seed), seconds)) {
      solve.follow(RUN_BEFORE_REVISION * seconds);
      free = solve.revise(revised, situation.start(), 1);
      figures.firstPlans().add(free.firstPlanSeconds());

      Plan before = free.start().getPlan();
      double cost = reassignmentShare * before.getCost() / stops;
      Start steady = free.start().toBuilder().setReassignmentCost(cost).build();
      RevisedSolve.RevisionOutcome held = solve.revise(revised, steady, seconds / 3);
      figures.firstPlans().add(held.firstPlanSeconds());
      figures.moved().add(movedPercent(before, held.plan()));

      for (int further = 1; further <= FURTHER_REVISIONS; further++) {
        Problem larger = situation.problem(stops, (1 + further) * ADDED_STOPS, seed);
        Start start = situation.start().toBuilder().setReassignmentCost(cost).build();
        figures.firstPlans().add(solve.revise(larger, start, 0.2).firstPlanSeconds());
      }
    }
    // The past, and what the vans carry, are known only through the start's plan.
    Start start = free.start().hasNow() ? free.start() : Start.getDefaultInstance();
    Plan reference =
        client.solve(BenchClient.request(revised, seconds).setStart(start).build()).plan();
    new PlanVerifier(client).verify(revised, start, reference);
    figures.gaps().add(100 * (free.plan().getCost() / reference.getCost() - 1));
  }

  /** Of the stops that were not yet in the past, the share that another vehicle now serves. */
  static double movedPercent(Plan before, Plan after) {
    Map<String, Integer> vehicles = new HashMap<>();
    for (Route route : before.getRoutesList()) {
      route.getVisitsList().forEach(visit -> vehicles.put(visit.getStopId(), route.getVehicle()));
    }
    int open = 0;
    int moved = 0;
    for (Route route : after.getRoutesList()) {
      for (Visit visit :
          route.getVisitsList().subList(route.getPastVisitCount(), route.getVisitsCount())) {
        Integer vehicle = vehicles.get(visit.getStopId());
        if (vehicle != null) {
          open++;
          moved += vehicle == route.getVehicle() ? 0 : 1;
        }
      }
    }
    return 100.0 * moved / Math.max(1, open);
  }

  private void report(String title, RevisionFigures figures, Findings findings) {
    findings.note(
        title + ": first plan, median", MarkdownTable.time(figures.firstPlans().median()));
    findings.expectWithin(
        title + ": first plan, longest", figures.firstPlans().max(), FIRST_PLAN_SECONDS);
    double gap = figures.gaps().max();
    findings.expect(
        title + ": cost 1 s later, above a whole solve's, worst day",
        MarkdownTable.percent(gap),
        "at most " + MarkdownTable.percent(MOST_GAP_PERCENT),
        gap <= MOST_GAP_PERCENT);
    double moved = figures.moved().max();
    findings.expect(
        title + ": other stops moved, worst day",
        MarkdownTable.percent(moved),
        "under " + MarkdownTable.percent(MOST_MOVED_PERCENT),
        moved < MOST_MOVED_PERCENT);
  }
}
