package io.routestream.solver.search.constraints;

import io.routestream.solver.model.Problem;
import io.routestream.solver.model.Travel;
import io.routestream.solver.model.VehicleType;
import io.routestream.solver.search.routes.LegTable;
import io.routestream.solver.search.routes.SearchData;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** How long one vehicle type takes for legs and activities, between the problem's nodes. */
final class VehicleTimes {
  private final VehicleType type;
  private final Travel travel;
  private final LegTable drives;
  private final double speedFactor;
  private final Work work;

  /** The activities' times for one category. There are no setups where all would be zero. */
  @SuppressWarnings("ArrayRecordComponent") // Hot loops index them.
  private record Work(double[] service, double[] setup) {
    static Work of(Problem problem, VehicleType type) {
      double[] service = new double[problem.activityCount()];
      double[] setup = new double[service.length];
      Arrays.setAll(service, activity -> problem.times(activity, type).service());
      Arrays.setAll(setup, activity -> problem.times(activity, type).setup());
      return new Work(service, Arrays.stream(setup).anyMatch(t -> t > 0) ? setup : new double[0]);
    }
  }

  private VehicleTimes(SearchData data, VehicleType type, Work work) {
    this.type = type;
    this.work = work;
    travel = data.problem().travel();
    drives = data.legs().times(type);
    speedFactor = type.speedFactor();
  }

  /** One for each type. */
  static VehicleTimes[] of(SearchData data) {
    Problem problem = data.problem();
    Set<String> named = new HashSet<>();
    problem.stops().forEach(stop -> named.addAll(stop.times().byCategory().keySet()));
    Map<Optional<String>, Work> known = new HashMap<>();
    VehicleTimes[] times = new VehicleTimes[data.typeCount()];
    for (int t = 0; t < times.length; t++) {
      VehicleType type = data.type(t);
      Optional<String> category = Optional.of(type.category()).filter(named::contains);
      times[t] =
          new VehicleTimes(
              data, type, known.computeIfAbsent(category, c -> Work.of(problem, type)));
    }
    return times;
  }

  VehicleType type() {
    return type;
  }

  /** The driving time; none on an impassable arc, which is another constraint's concern. */
  double drive(int from, int to) {
    double time = drives.between(from, to);
    return speedFactor == 1 ? time : time / speedFactor;
  }

  /** The same, looked up beside the other drives of its end where that gives the same. */
  double driveInto(int to, int from) {
    double time = drives.into(to, from);
    return speedFactor == 1 ? time : time / speedFactor;
  }

  /** The setup and service at an activity, on coming from a node. */
  double work(int from, int activity) {
    boolean needsSetup = work.setup.length > 0 && !travel.samePlace(from, activity);
    return needsSetup ? work.setup[activity] + work.service[activity] : work.service[activity];
  }
}
