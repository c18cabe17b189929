package io.routestream.service.oracle;

import io.routestream.v1.Plan;
import io.routestream.v1.Problem;
import io.routestream.v1.Route;
import io.routestream.v1.Stop;
import io.routestream.v1.VehicleType;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Random;

/** Routes such as a caller might send. */
public final class RandomPlans {
  private RandomPlans() {}

  /** With no regard for any rule: it repeats, forgets and invents stops, reloads and breaks. */
  public static Plan careless(Random random, Problem problem) {
    Catalogue catalogue = new Catalogue(problem);
    List<VehicleType> fleet = catalogue.fleet();
    List<Stop> stops = shuffled(random, problem);
    Plan.Builder plan = Plan.newBuilder();
    Route.Builder route = null;
    for (Stop stop : stops) {
      while (route == null || random.nextInt(4) == 0) {
        route = plan.addRoutesBuilder();
        route.setVehicleType(fleet.get(random.nextInt(fleet.size())).getId());
      }
      switch (random.nextInt(30)) {
        case 0 -> route.addVisitsBuilder().setStopId("cancelled");
        case 1 -> route.addVisitsBuilder().setStopId(stops.get(0).getId());
        case 2 -> route.addVisitsBuilder().setBreakId("lunch");
        default -> {
          int places = problem.getReloadPlacesCount();
          if (places > 0 && random.nextInt(4) == 0) {
            String id = problem.getReloadPlaces(random.nextInt(places)).getId();
            route.addVisitsBuilder().setReloadPlaceId(random.nextInt(10) == 0 ? "closed" : id);
          }
          route.addVisitsBuilder().setStopId(stop.getId());
        }
      }
    }
    return plan.build();
  }

  /**
   * Beginnings of feasible routes for some of the stops, half of them with a vehicle's number. They
   * may end with shipments on board.
   */
  public static List<Route> locks(Random random, Problem problem) {
    Catalogue catalogue = new Catalogue(problem);
    List<Stop> waiting = shuffled(random, problem);
    List<Route> routes = new ArrayList<>();
    int nextCounted = 1;
    int nextUnlimited = 1 + catalogue.fleet().stream().mapToInt(VehicleType::getCount).sum();
    for (VehicleType type : catalogue.fleet()) {
      int wanted = Math.min(random.nextInt(3), type.hasCount() ? type.getCount() : 2);
      for (int r = 0; r < wanted; r++) {
        List<Activity> taken = take(random, waiting, catalogue, type);
        while (!taken.isEmpty()
            && isDelivery(catalogue, taken.get(taken.size() - 1))
            && random.nextInt(4) > 0) {
          taken.remove(taken.size() - 1);
        }
        int number = type.hasCount() ? nextCounted + type.getCount() - 1 - r : ++nextUnlimited;
        Route.Builder route = Route.newBuilder().setVehicleType(type.getId());
        taken.forEach(activity -> route.addVisits(activity.toVisit()));
        if (!taken.isEmpty()) {
          routes.add(route.setVehicle(random.nextBoolean() ? number : 0).build());
        }
      }
      nextCounted += type.getCount();
    }
    return routes;
  }

  /** A feasible route. A delivery goes to the end, and its pickup anywhere before it. */
  private static List<Activity> take(
      Random random, List<Stop> waiting, Catalogue catalogue, VehicleType type) {
    List<Activity> reloads =
        catalogue.activities().stream().filter(a -> a.isReload() && a.isOpenTo(type)).toList();
    List<Activity> taken = new ArrayList<>();
    int most = random.nextInt(1, 5);
    for (int i = 0; i < waiting.size() && taken.size() < most; i++) {
      List<Activity> request = catalogue.request(waiting.get(i).getId());
      List<Activity> longer = new ArrayList<>(taken);
      if (!reloads.isEmpty()
          && taken.stream().noneMatch(Activity::isReload)
          && random.nextInt(3) == 0) {
        longer.add(reloads.get(random.nextInt(reloads.size())));
      }
      if (request.size() > 1) {
        longer.add(random.nextInt(longer.size() + 1), request.get(0));
      }
      longer.add(request.get(request.size() - 1));
      if (!taken.contains(request.get(0))
          && new Journey(catalogue, type, longer).broken().isEmpty()) {
        taken = longer;
      }
    }
    waiting.removeAll(taken.stream().map(Activity::stop).filter(Objects::nonNull).toList());
    return taken;
  }

  private static boolean isDelivery(Catalogue catalogue, Activity activity) {
    return !activity.isReload() && catalogue.request(activity.name()).indexOf(activity) == 1;
  }

  private static List<Stop> shuffled(Random random, Problem problem) {
    List<Stop> stops = new ArrayList<>(problem.getStopsList());
    Collections.shuffle(stops, random);
    return stops;
  }
}
