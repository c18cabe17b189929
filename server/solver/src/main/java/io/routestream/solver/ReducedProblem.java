package io.routestream.solver;

import io.routestream.solver.model.LoadSegment;
import io.routestream.solver.model.LockedRoute;
import io.routestream.solver.model.Plan;
import io.routestream.solver.model.Problem;
import io.routestream.solver.model.Route;
import io.routestream.solver.model.Shipment;
import io.routestream.solver.model.Start;
import io.routestream.solver.model.VehicleType;
import io.routestream.solver.spatial.HilbertCurve;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The problem as stages see it: without the requests that fit no vehicle, and numbered so that
 * stops near each other on the map are near each other in memory.
 */
final class ReducedProblem {
  private final Problem whole;
  private final int[] nodes;
  private final Problem problem;
  private final Start start;

  ReducedProblem(Problem whole, Start wholeStart) {
    this.whole = whole;
    int[] fitting = IntStream.range(0, whole.stopCount()).filter(this::fitsSomeVehicle).toArray();
    int[] kept = HilbertCurve.order(whole.travel(), fitting);
    problem = whole.select(kept);
    nodes = whole.nodesWith(kept);
    int[] numberOf = whole.numbers(nodes);
    start =
        new Start(
            wholeStart.routes().stream().map(route -> route.renamed(numberOf)).toList(),
            wholeStart.locked().stream()
                .map(lock -> new LockedRoute(lock.route().renamed(numberOf), lock.length()))
                .toList());
  }

  Problem problem() {
    return problem;
  }

  Start start() {
    return start;
  }

  /** The plan for the whole problem that these routes of the reduced one make. */
  Plan restore(List<Route> routes) {
    return Plan.of(whole, routes.stream().map(route -> route.renamed(nodes)).toList());
  }

  private boolean fitsSomeVehicle(int stop) {
    Shipment shipment = whole.shipmentOf(stop);
    for (int type = 0; type < whole.vehicleTypes().size(); type++) {
      if (fits(stop, type) && (shipment == null || fits(shipment.partnerOf(stop), type))) {
        return true;
      }
    }
    return false;
  }

  private boolean fits(int stop, int type) {
    if (!whole.mayServe(type, stop)) {
      return false;
    }
    VehicleType vehicle = whole.vehicleTypes().get(type);
    LoadSegment visit = new LoadSegment();
    for (int d = 0; d < whole.dimensions(); d++) {
      if (visit.set(whole, stop, d).excess(vehicle.capacity().get(d)) > 0) {
        return false;
      }
    }
    return true;
  }
}
