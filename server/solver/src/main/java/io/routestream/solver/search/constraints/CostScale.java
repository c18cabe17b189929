package io.routestream.solver.search.constraints;

import io.routestream.solver.model.Break;
import io.routestream.solver.model.Problem;
import io.routestream.solver.model.ReloadPlace;
import io.routestream.solver.model.Stop;
import io.routestream.solver.model.StopTimes;
import io.routestream.solver.model.TimeWindow;
import io.routestream.solver.model.Travel;
import io.routestream.solver.model.VehicleType;
import io.routestream.solver.search.routes.SearchData;
import java.util.List;

/** The magnitudes of a problem's costs, from which temperatures and penalties are set. */
public final class CostScale {
  /** One unit of priority outweighs this many stops, which is more than a move trades. */
  public static final int STOPS_PER_PRIORITY = 64;

  /** Where vehicles cost far more than driving, the unit is this share of one. */
  private static final double LEAST_SHARE_OF_FIXED_COST = 1e-4;

  private final double unit;
  private final double vehicleCost;
  private final double absenceCost;
  private final double dearestAbsence;

  public CostScale(SearchData data) {
    Problem problem = data.problem();
    double typical =
        problem.vehicleTypes().stream().mapToDouble(type -> unit(data, type)).average().orElse(0);
    unit =
        typical > 0 ? typical : data.typical(stop -> unitWithoutDriving(data.stop(stop), data), 1);
    double penalties =
        problem.stops().stream().filter(stop -> !stop.required()).mapToDouble(Stop::penalty).sum();
    double uneven = 1 + problem.objective().balanceWeight() * Math.min(data.stopCount(), 100);
    double dearest = 10 * (unit + dearestStop(problem) + penalties) * uneven;
    vehicleCost = problem.objective().fewestVehicles() ? dearest : 0;
    absenceCost = dearest + 10 * vehicleCost;
    int priority = problem.stops().stream().mapToInt(Stop::priority).max().orElse(0);
    dearestAbsence = absenceCost * (1 + 2.0 * STOPS_PER_PRIORITY * priority);
  }

  /** The typical cost of a drive across a handful of neighbouring stops. Positive. */
  public double unit() {
    return unit;
  }

  /** What a route is charged where the fewest vehicles come first: more than it can save. */
  public double vehicleCost() {
    return vehicleCost;
  }

  /** What a required stop without priority is charged if left out: more than serving it costs. */
  public double absenceCost() {
    return absenceCost;
  }

  double dearestAbsence() {
    return dearestAbsence;
  }

  private static double unit(SearchData data, VehicleType type) {
    VehicleType.Costs costs = type.costs();
    Travel travel = data.problem().travel(type);
    double distance = data.spacing();
    double time = data.spacingTime();
    double own = 0;
    if (type.profile() != 0 || travel.hasArcCosts()) {
      distance = data.typical(s -> travel.distance(s, data.spacedNeighbour(s)), distance);
      time = data.typical(s -> travel.legDuration(s, data.spacedNeighbour(s)), time);
      own = data.typical(s -> travel.legCost(s, data.spacedNeighbour(s)), 0);
    }
    double perTime = (costs.perTime() + costs.perDrivingTime()) / type.speedFactor();
    return Math.max(
        costs.perDistance() * distance + perTime * time + own,
        costs.fixed() * LEAST_SHARE_OF_FIXED_COST);
  }

  private static double unitWithoutDriving(Stop stop, SearchData data) {
    return stop.required() ? stop.softEnd().costPerTime() * data.spacingTime() : stop.penalty();
  }

  /** The most that one more stop can cost, with a vehicle of its own. */
  private static double dearestStop(Problem problem) {
    double farthest =
        10 * problem.profiles().stream().mapToDouble(Travel::longestLeg).max().orElse(0);
    double lateRate = problem.stops().stream().mapToDouble(s -> s.softEnd().costPerTime()).sum();
    double span = timeSpan(problem);
    double dearest = 0;
    for (VehicleType type : problem.vehicleTypes()) {
      VehicleType.Costs costs = type.costs();
      double longest = farthest / type.speedFactor() + span;
      for (Break pause : type.breaks()) {
        longest += lastOpening(pause.windows()) + pause.duration();
      }
      double perTime = costs.perTime() + costs.perDrivingTime() + costs.perServiceTime();
      double late = (lateRate + costs.overtime().costPerTime()) * (longest + type.shift().start());
      double perDistance = costs.perDistance() + (problem.travel(type).hasArcCosts() ? 1 : 0);
      dearest =
          Math.max(dearest, costs.fixed() + perDistance * farthest + perTime * longest + late);
    }
    return dearest;
  }

  /** The most waiting and work that one more stop can bring. */
  private static double timeSpan(Problem problem) {
    double opening = 0;
    double work = 0;
    for (Stop stop : problem.stops()) {
      opening = Math.max(opening, Math.max(stop.releaseTime(), lastOpening(stop.windows())));
      work = Math.max(work, stop.times().setup() + stop.times().service());
      for (StopTimes times : stop.times().byCategory().values()) {
        work = Math.max(work, times.setup() + times.service());
      }
    }
    for (ReloadPlace place : problem.reloadPlaces()) {
      opening = Math.max(opening, lastOpening(place.windows()));
      work = Math.max(work, place.duration());
    }
    return opening + work;
  }

  private static double lastOpening(List<TimeWindow> windows) {
    return windows.get(windows.size() - 1).start();
  }
}
