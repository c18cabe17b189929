package io.routestream.service;

import com.google.protobuf.util.Durations;
import com.google.protobuf.util.JsonFormat;
import io.routestream.v1.Location;
import io.routestream.v1.Matrix;
import io.routestream.v1.Problem;
import io.routestream.v1.ReviseSolveRequest;
import io.routestream.v1.SolveRequest;
import io.routestream.v1.StartSolveRequest;
import java.io.IOException;
import java.util.Random;

/** Generated requests, the same on every run. */
public final class Requests {
  private Requests() {}

  /** Two named stops that each fill the one van, which must rest between them and reload. */
  static Problem reloadAndBreak() throws IOException {
    String json =
        """
        {depot: {x: 0, y: 0}, reloadPlaces: [{id: yard, location: {x: 10, y: 0}}],
         stops: [{id: a, name: Baker, location: {x: 5, y: 0}, demand: [1], timeWindows: [{end: 5}]},
                 {id: b, location: {x: 20, y: 0}, demand: [1]}],
         vehicleTypes: [{id: van, count: 1, capacity: [1], vehicleNames: [Ada], reloadPlaceIds: [yard],
           breaks: [{id: tea, duration: 3, timeWindows: [{start: 14, end: 14}]}]}]}""";
    Problem.Builder problem = Problem.newBuilder();
    JsonFormat.parser().merge(json, problem);
    return problem.build();
  }

  public static Problem problem(int stops) {
    Random random = new Random(stops);
    Problem.Builder problem = Problem.newBuilder().setDepot(location(random)).addCapacity(50);
    for (int i = 0; i < stops; i++) {
      problem
          .addStopsBuilder()
          .setId("customer-" + i)
          .setLocation(location(random))
          .addDemand(1 + random.nextInt(9));
    }
    return problem.build();
  }

  /** Stops in the middle of the example town, named from 0, for vans that take ten. */
  public static Problem.Builder onRoads(int stops) {
    Random random = new Random(stops);
    Problem.Builder problem = Problem.newBuilder().addCapacity(10);
    problem.getDepotBuilder().setLat(52.094).setLng(5.105);
    problem.getTravelBuilder().getRoadsBuilder();
    for (int i = 0; i < stops; i++) {
      problem
          .addStopsBuilder()
          .setId("" + i)
          .addDemand(1)
          .getLocationBuilder()
          .setLat(52.085 + 0.02 * random.nextDouble())
          .setLng(5.085 + 0.045 * random.nextDouble());
    }
    return problem;
  }

  /** Stops along a road, with a distance matrix of 8 bytes an entry. */
  public static Problem matrixProblem(int locations) {
    Problem.Builder problem = Problem.newBuilder().addCapacity(10);
    problem.getDepotBuilder().setIndex(0);
    Matrix.Builder distances = problem.getTravelBuilder().getDistancesBuilder();
    for (int from = 0; from < locations; from++) {
      Matrix.Row.Builder row = Matrix.Row.newBuilder();
      for (int to = 0; to < locations; to++) {
        row.addValues(Math.abs(from - to));
      }
      distances.addRows(row);
      if (from > 0) {
        problem.addStopsBuilder().addDemand(1).getLocationBuilder().setIndex(from);
      }
    }
    return problem.build();
  }

  public static SolveRequest.Builder lasting(long millis, Problem problem) {
    SolveRequest.Builder request = SolveRequest.newBuilder().setProblem(problem);
    request.getOptionsBuilder().setTimeLimit(Durations.fromMillis(millis));
    return request;
  }

  /** A solve that goes on for longer than any test. */
  public static SolveRequest.Builder endless(int stops) {
    return lasting(600_000, problem(stops));
  }

  public static SolveRequest.Builder brief() {
    return lasting(20, problem(20));
  }

  public static StartSolveRequest.Builder started(SolveRequest.Builder request) {
    return StartSolveRequest.newBuilder()
        .setProblem(request.getProblem())
        .setOptions(request.getOptions());
  }

  /** Gives the solve a problem, and leaves the rest to the server. */
  public static ReviseSolveRequest.Builder revision(String id, int number, Problem problem) {
    return ReviseSolveRequest.newBuilder().setSolveId(id).setRevision(number).setProblem(problem);
  }

  private static Location location(Random random) {
    return Location.newBuilder().setX(random.nextInt(1000)).setY(random.nextInt(1000)).build();
  }
}
