package io.routestream.bench.rivals;

import com.graphhopper.jsprit.core.algorithm.VehicleRoutingAlgorithm;
import com.graphhopper.jsprit.core.algorithm.box.Jsprit.Builder;
import com.graphhopper.jsprit.core.algorithm.box.Jsprit.Parameter;
import com.graphhopper.jsprit.core.problem.Location;
import com.graphhopper.jsprit.core.problem.VehicleRoutingProblem;
import com.graphhopper.jsprit.core.problem.job.Service;
import com.graphhopper.jsprit.core.problem.solution.VehicleRoutingProblemSolution;
import com.graphhopper.jsprit.core.problem.vehicle.VehicleImpl;
import com.graphhopper.jsprit.core.problem.vehicle.VehicleType;
import com.graphhopper.jsprit.core.problem.vehicle.VehicleTypeImpl;
import com.graphhopper.jsprit.core.util.FastVehicleRoutingTransportCostsMatrix;
import com.graphhopper.jsprit.core.util.Solutions;
import java.io.IOException;
import java.util.List;
import java.util.Random;

/**
 * jsprit's default ruin-and-recreate with fast regret insertion. Its acceptance threshold falls
 * over a number of iterations, not over time, so that number stays at its default, and a search
 * that ends early starts again from its best plan.
 */
public final class Jsprit implements Adapter {
  private Jsprit() {}

  public static void main(String[] args) throws IOException {
    new Jsprit().run(args);
  }

  @Override
  public List<List<Integer>> solve(RivalProblem problem, long millis, long seed) {
    long end = System.nanoTime() + millis * 1_000_000;
    VehicleRoutingProblem model = model(problem);
    Random random = new Random(seed);
    VehicleRoutingProblemSolution best = null;
    do {
      VehicleRoutingAlgorithm search =
          Builder.newInstance(model)
              .setProperty(Parameter.FAST_REGRET, "true")
              .setRandom(random)
              .buildAlgorithm();
      search.setPrematureAlgorithmTermination(found -> System.nanoTime() - end >= 0);
      if (best != null) {
        search.addInitialSolution(best);
      }
      best = Solutions.bestOf(search.searchSolutions());
    } while (System.nanoTime() - end < 0);
    return best.getRoutes().stream()
        .map(
            route ->
                route.getActivities().stream()
                    .map(visit -> visit.getLocation().getIndex())
                    .toList())
        .toList();
  }

  private static VehicleRoutingProblem model(RivalProblem problem) {
    FastVehicleRoutingTransportCostsMatrix.Builder costs =
        FastVehicleRoutingTransportCostsMatrix.Builder.newInstance(problem.nodes, false);
    for (int from = 0; from < problem.nodes; from++) {
      for (int to = 0; to < problem.nodes; to++) {
        costs.addTransportTimeAndDistance(
            from, to, problem.distance[from][to], problem.distance[from][to]);
      }
    }
    VehicleRoutingProblem.Builder model =
        VehicleRoutingProblem.Builder.newInstance().setRoutingCost(costs.build());
    model.setFleetSize(
        problem.fleetIsLimited()
            ? VehicleRoutingProblem.FleetSize.FINITE
            : VehicleRoutingProblem.FleetSize.INFINITE);
    VehicleType type =
        VehicleTypeImpl.Builder.newInstance("vehicle")
            .addCapacityDimension(0, Math.toIntExact(problem.capacity))
            .build();
    for (int vehicle = 0;
        vehicle < (problem.fleetIsLimited() ? problem.vehicles() : 1);
        vehicle++) {
      model.addVehicle(
          VehicleImpl.Builder.newInstance("vehicle " + vehicle)
              .setType(type)
              .setStartLocation(Location.newInstance(0))
              .setEarliestStart(problem.opens[0])
              .setLatestArrival(problem.closes[0])
              .build());
    }
    for (int node = 1; node < problem.nodes; node++) {
      model.addJob(
          Service.Builder.newInstance("stop " + node)
              .setLocation(Location.newInstance(node))
              .addSizeDimension(0, Math.toIntExact(problem.demand[node]))
              .setServiceTime(problem.service[node])
              .addTimeWindow(problem.opens[node], problem.closes[node])
              .build());
    }
    return model.build();
  }
}
