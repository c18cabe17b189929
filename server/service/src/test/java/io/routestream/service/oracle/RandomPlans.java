package io.routestream.service.oracle;

import io.routestream.v1.Plan;
import io.routestream.v1.Problem;
import io.routestream.v1.Route;
import io.routestream.v1.Stop;
import io.routestream.v1.VehicleType;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/** Routes such as a caller might send. */
public final class RandomPlans {
  private RandomPlans() {}

  /** With no regard for any rule: it repeats, forgets and invents stops. */
  public static Plan careless(Random random, Problem problem) {
    List<VehicleType> fleet = Verifier.fleet(problem);
    List<Stop> stops = shuffled(random, problem);
    Plan.Builder plan = Plan.newBuilder();
    Route.Builder route = null;
    for (Stop stop : stops) {
      while (route == null || random.nextInt(4) == 0) {
        route = plan.addRoutesBuilder();
        route.setVehicleType(fleet.get(random.nextInt(fleet.size())).getId());
      }
      String id =
          switch (random.nextInt(30)) {
            case 0 -> "cancelled";
            case 1 -> stops.get(0).getId();
            default -> stop.getId();
          };
      route.addVisitsBuilder().setStopId(id);
    }
    return plan.build();
  }

  /** Feasible routes for some of the stops, half of them with a vehicle's number. */
  public static List<Route> feasible(Random random, Problem problem) {
    List<Stop> waiting = shuffled(random, problem);
    List<Route> routes = new ArrayList<>();
    List<VehicleType> fleet = Verifier.fleet(problem);
    int nextCounted = 1;
    int nextUnlimited = 1 + fleet.stream().mapToInt(VehicleType::getCount).sum();
    for (VehicleType type : fleet) {
      int wanted = Math.min(random.nextInt(3), type.hasCount() ? type.getCount() : 2);
      for (int r = 0; r < wanted; r++) {
        List<Stop> stops = take(waiting, random.nextInt(1, 5), problem, type);
        int number = type.hasCount() ? nextCounted + type.getCount() - 1 - r : ++nextUnlimited;
        Route.Builder route = Route.newBuilder().setVehicleType(type.getId());
        stops.forEach(stop -> route.addVisitsBuilder().setStopId(stop.getId()));
        if (!stops.isEmpty()) {
          routes.add(route.setVehicle(random.nextBoolean() ? number : 0).build());
        }
      }
      nextCounted += type.getCount();
    }
    return routes;
  }

  private static List<Stop> take(List<Stop> waiting, int most, Problem problem, VehicleType type) {
    List<Stop> taken = new ArrayList<>();
    for (int i = 0; i < waiting.size() && taken.size() < most; i++) {
      taken.add(waiting.get(i));
      if (!new Journey(problem, type, taken).broken().isEmpty()) {
        taken.remove(taken.size() - 1);
      }
    }
    waiting.removeAll(taken);
    return taken;
  }

  private static List<Stop> shuffled(Random random, Problem problem) {
    List<Stop> stops = new ArrayList<>(problem.getStopsList());
    Collections.shuffle(stops, random);
    return stops;
  }
}
