package io.routestream.service.oracle;

import io.routestream.v1.CategoryTimes;
import io.routestream.v1.Location;
import io.routestream.v1.Problem;
import io.routestream.v1.ReloadPlace;
import io.routestream.v1.Stop;
import io.routestream.v1.TimeWindow;
import io.routestream.v1.VehicleType;
import io.routestream.v1.Visit;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A visit to a stop or a reload, with the API's defaults filled in. */
record Activity(
    @Nullable Stop stop,
    String name,
    Location location,
    List<TimeWindow> windows,
    double reloadTime) {
  /** Marks the name of a reload, which no id of a test begins with. */
  private static final String RELOAD = "@";

  static Activity of(Stop stop) {
    return new Activity(stop, stop.getId(), stop.getLocation(), stop.getTimeWindowsList(), 0);
  }

  static Activity of(Problem problem, ReloadPlace place) {
    Location location = place.hasLocation() ? place.getLocation() : problem.getDepot();
    return new Activity(
        null, RELOAD + place.getId(), location, place.getTimeWindowsList(), place.getServiceTime());
  }

  /** The name of a visit that is not a break. */
  static String nameOf(Visit visit) {
    return visit.getReloadPlaceId().isEmpty()
        ? visit.getStopId()
        : RELOAD + visit.getReloadPlaceId();
  }

  static boolean isReload(String name) {
    return name.startsWith(RELOAD);
  }

  boolean isReload() {
    return stop == null;
  }

  boolean isOpenTo(VehicleType type) {
    return isReload()
        ? type.getReloadPlaceIdsList().contains(name.substring(RELOAD.length()))
        : type.getSkillsList().containsAll(stop.getSkillsList());
  }

  Visit toVisit() {
    Visit.Builder visit = Visit.newBuilder();
    return (isReload()
            ? visit.setReloadPlaceId(name.substring(RELOAD.length()))
            : visit.setStopId(name))
        .build();
  }

  double setupTime(VehicleType type) {
    CategoryTimes times = timesFor(type);
    return isReload() ? 0 : times.hasSetupTime() ? times.getSetupTime() : stop.getSetupTime();
  }

  double serviceTime(VehicleType type) {
    CategoryTimes times = timesFor(type);
    return isReload()
        ? reloadTime
        : times.hasServiceTime() ? times.getServiceTime() : stop.getServiceTime();
  }

  private CategoryTimes timesFor(VehicleType type) {
    String category = type.getCategory().isEmpty() ? type.getId() : type.getCategory();
    for (CategoryTimes times :
        isReload() ? List.<CategoryTimes>of() : stop.getTimesByCategoryList()) {
      if (times.getCategory().equals(category)) {
        return times;
      }
    }
    return CategoryTimes.getDefaultInstance();
  }
}
