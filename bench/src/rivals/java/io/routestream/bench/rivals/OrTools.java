package io.routestream.bench.rivals;

import com.google.ortools.Loader;
import com.google.ortools.constraintsolver.Assignment;
import com.google.ortools.constraintsolver.FirstSolutionStrategy;
import com.google.ortools.constraintsolver.LocalSearchMetaheuristic;
import com.google.ortools.constraintsolver.RoutingDimension;
import com.google.ortools.constraintsolver.RoutingIndexManager;
import com.google.ortools.constraintsolver.RoutingModel;
import com.google.ortools.constraintsolver.RoutingSearchParameters;
import com.google.ortools.constraintsolver.main;
import com.google.protobuf.util.Durations;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * OR-Tools' routing library with guided local search, which its guide recommends. It starts from
 * savings or, with time windows, from parallel cheapest insertion. It takes no seed. Distances and
 * demands are handed over whole, which spares the search most calls back into Java.
 */
public final class OrTools implements Adapter {
  private OrTools() {}

  public static void main(String[] args) throws IOException {
    Loader.loadNativeLibraries();
    new OrTools().run(args);
  }

  @Override
  public List<List<Integer>> solve(RivalProblem problem, long millis, long seed) {
    RoutingIndexManager indices = new RoutingIndexManager(problem.nodes, problem.vehicles(), 0);
    RoutingModel model = new RoutingModel(indices);
    model.setArcCostEvaluatorOfAllVehicles(model.registerTransitMatrix(problem.distance));
    model.addDimension(
        model.registerUnaryTransitVector(problem.demand), 0, problem.capacity, true, "load");
    if (problem.isTimed()) {
      addTime(problem, indices, model);
    }
    RoutingSearchParameters parameters =
        main.defaultRoutingSearchParameters().toBuilder()
            .setFirstSolutionStrategy(
                problem.hasWindows
                    ? FirstSolutionStrategy.Value.PARALLEL_CHEAPEST_INSERTION
                    : FirstSolutionStrategy.Value.SAVINGS)
            .setLocalSearchMetaheuristic(LocalSearchMetaheuristic.Value.GUIDED_LOCAL_SEARCH)
            .setTimeLimit(Durations.fromMillis(millis))
            .build();
    Assignment solution = model.solveWithParameters(parameters);
    if (solution == null) {
      throw new IllegalStateException("no plan within the limit");
    }
    List<List<Integer>> routes = new ArrayList<>();
    for (int vehicle = 0; vehicle < problem.vehicles(); vehicle++) {
      List<Integer> route = new ArrayList<>();
      long index = solution.value(model.nextVar(model.start(vehicle)));
      while (!model.isEnd(index)) {
        route.add(indices.indexToNode(index));
        index = solution.value(model.nextVar(index));
      }
      routes.add(route);
    }
    return routes;
  }

  private static void addTime(
      RivalProblem problem, RoutingIndexManager indices, RoutingModel model) {
    // Not a matrix: version 9.15 copies a time dimension's matrix each time that it checks a route.
    int[] nodes =
        IntStream.range(0, indices.getNumberOfIndices()).map(indices::indexToNode).toArray();
    int transit =
        model.registerTransitCallback(
            (from, to) ->
                problem.service[nodes[(int) from]]
                    + problem.distance[nodes[(int) from]][nodes[(int) to]]);
    long horizon = problem.closes[0];
    model.addDimension(transit, problem.hasWindows ? horizon : 0, horizon, false, "time");
    RoutingDimension time = model.getMutableDimension("time");
    for (int node = 1; node < problem.nodes; node++) {
      time.cumulVar(indices.nodeToIndex(node)).setRange(problem.opens[node], problem.closes[node]);
    }
    for (int vehicle = 0; vehicle < problem.vehicles(); vehicle++) {
      time.cumulVar(model.start(vehicle)).setValue(problem.opens[0]);
    }
  }
}
