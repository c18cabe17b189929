package io.routestream.bench.roads;

import io.routestream.bench.harness.BenchClient;
import io.routestream.bench.harness.Findings;
import io.routestream.bench.harness.MarkdownTable;
import io.routestream.bench.harness.Sample;
import io.routestream.bench.harness.ServerProcess;
import io.routestream.bench.harness.Trace;
import io.routestream.roads.LatLng;
import io.routestream.v1.EvaluateRequest;
import io.routestream.v1.Location;
import io.routestream.v1.Plan;
import io.routestream.v1.Problem;
import io.routestream.v1.Roads;
import io.routestream.v1.Rule;
import io.routestream.v1.SolveRequest;
import io.routestream.v1.TimeWindow;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Solves generated days on a server that has a map. */
record RoadSolves(BenchClient client, Addresses addresses, Findings findings) {
  private static final int HOUR = 3600;
  private static final int WARM_UP_RUNS = 5;
  private static final int RUNS = 10;
  private static final int DAYS = 5;

  void firstPlan() {
    Sample seconds = new Sample();
    for (int run = -WARM_UP_RUNS; run < RUNS; run++) {
      Trace trace = client.solve(BenchClient.request(onRoads(day(200, run)), 0.5).build());
      if (run >= 0) {
        seconds.add(trace.firstPlanSeconds());
      }
    }
    findings.expectWithin("First plan for 200 stops, median", seconds.median(), 0.3);
    findings.expectWithin("First plan for 200 stops, worst", seconds.max(), 0.3);
  }

  /** A day counts only if all its stops can be served on the road. */
  void missedWindows() {
    List<Long> missed = new ArrayList<>();
    List<Long> missedOnRoads = new ArrayList<>();
    for (int seed = 0; missed.size() < DAYS && seed < 10 * DAYS; seed++) {
      Problem day = day(100, seed);
      Plan onRoads = client.solve(BenchClient.request(onRoads(day), 2).build()).plan();
      if (onRoads.getUnassignedCount() == 0) {
        missed.add(lateStops(day, client.solve(BenchClient.request(day, 2).build()).plan()));
        missedOnRoads.add(lateStops(day, onRoads));
      }
    }
    findings.note("Windows of 100 that straight-line plans miss on the road", missed.toString());
    findings.note("The same for plans made on roads", missedOnRoads.toString());
  }

  void manyStops(ServerProcess server) throws IOException, InterruptedException {
    double atRest = server.liveMegabytes();
    SolveRequest request = BenchClient.request(onRoads(day(5000, 0)), 120).build();
    client.solve(
        request,
        new Trace(),
        trace -> {
          if (trace.hasPlan()) {
            findings.note(
                "First plan for 5,000 stops", MarkdownTable.time(trace.firstPlanSeconds()));
            findings.note(
                "Heap of that solve", "%.0f MB".formatted(liveMegabytes(server) - atRest));
          }
          return trace.hasPlan();
        });
  }

  private long lateStops(Problem day, Plan plan) {
    EvaluateRequest request =
        EvaluateRequest.newBuilder().setProblem(onRoads(day)).setPlan(plan).build();
    return client.stub().evaluate(request).getViolationsList().stream()
        .filter(violation -> violation.getRule() == Rule.RULE_TIME_WINDOW)
        .count();
  }

  /** Vans of 25 parcels from 08:00, and five minutes at each stop within a window of two hours. */
  private Problem day(int stops, int seed) {

    Random random = new Random(seed);
    Problem.Builder day = Problem.newBuilder().setDepot(location(addresses.centre()));
    day.addVehicleTypesBuilder().addCapacity(25).getShiftBuilder().setStart(8 * HOUR);
    for (LatLng place : addresses.pick(stops, seed)) {
      int opens = (8 + random.nextInt(7)) * HOUR;
      day.addStopsBuilder()
          .setLocation(location(place))
          .addDemand(1)
          .setServiceTime(300)
          .addTimeWindows(TimeWindow.newBuilder().setStart(opens).setEnd(opens + 2 * HOUR));
    }
    return day.build();
  }

  private static Problem onRoads(Problem day) {
    Problem.Builder problem = day.toBuilder();
    problem.getTravelBuilder().setRoads(Roads.getDefaultInstance());
    return problem.build();
  }

  private static Location location(LatLng place) {
    return Location.newBuilder().setLat(place.lat()).setLng(place.lng()).build();
  }

  private static double liveMegabytes(ServerProcess server) {
    try {
      return server.liveMegabytes();
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    } catch (InterruptedException interrupted) {
      throw new IllegalStateException(interrupted);
    }
  }
}
