package io.routestream.formats;

import io.routestream.formats.input.BadInput;
import io.routestream.formats.input.Printable;
import io.routestream.formats.input.Setting;
import io.routestream.formats.input.Wording;
import io.routestream.formats.model.Instance;
import io.routestream.formats.model.VisitKind;
import io.routestream.v1.Plan;
import io.routestream.v1.Route;
import io.routestream.v1.SolveRequest;
import io.routestream.v1.Start;
import io.routestream.v1.Visit;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Makes the routes of a plan that is being driven the beginnings of the new ones. */
final class Locks {
  private Locks() {}

  /** With a time, only the stops for which a vehicle sets out before it are locked. */
  static Instance apply(
      Instance instance, Plan plan, String planName, @Nullable String lockUntil, Wording wording) {
    SolveRequest.Builder request = instance.request().toBuilder();
    Start.Builder start = request.getStartBuilder().clearLockedRoutes();
    if (!start.hasPlan()) {
      start.setPlan(PlanFiles.withoutBreaks(plan));
    }
    double until = Double.POSITIVE_INFINITY;
    if (lockUntil != null) {
      until = instance.style().clock().parse(Setting.LOCK_UNTIL, lockUntil, wording);
      requireTimes(plan, planName + ": " + wording.name(Setting.LOCK_UNTIL));
    }
    int stops = 0;
    for (Route route : plan.getRoutesList()) {
      Route begun = begunBefore(route, until);
      if (begun.getVisitsCount() > 0) {
        start.addLockedRoutes(begun);
        stops += VisitKind.STOP.countOn(begun);
      }
    }
    String note =
        "Locked %s on %s."
            .formatted(
                Printable.count(stops, "stop"),
                Printable.count(start.getLockedRoutesCount(), "route"));
    return instance.with(request.build()).noting(List.of(note));
  }

  private static void requireTimes(Plan plan, String asker) {
    for (Route route : plan.getRoutesList()) {
      List<Visit> visits = route.getVisitsList();
      if (!visits.isEmpty() && visits.stream().allMatch(visit -> visit.getDeparture() == 0)) {
        throw new BadInput(
            Setting.LOCK_UNTIL,
            asker + " needs a plan with times: a run sheet, JSON or VROOM's output");
      }
      for (Visit visit : visits) {
        if (Double.isNaN(visit.getDeparture()) || Double.isNaN(route.getStartTime())) {
          String id = visit.getStopId() + visit.getBreakId() + visit.getReloadPlaceId();
          String place = Double.isNaN(route.getStartTime()) ? "the start before " : "";
          throw new BadInput(
              Setting.LOCK_UNTIL,
              asker
                  + " needs the departure from "
                  + place
                  + Printable.quote(id)
                  + " as a time such as 08:30");
        }
      }
    }
  }

  /** The visits for which the vehicle has set out, since it cannot turn round on the way. */
  private static Route begunBefore(Route route, double moment) {
    Route.Builder begun =
        Route.newBuilder().setVehicle(route.getVehicle()).setVehicleType(route.getVehicleType());
    double setsOut = route.getStartTime();
    for (Visit visit : route.getVisitsList()) {
      if (setsOut >= moment) {
        break;
      }
      if (VisitKind.of(visit) != VisitKind.BREAK) {
        begun
            .addVisitsBuilder()
            .setStopId(visit.getStopId())
            .setReloadPlaceId(visit.getReloadPlaceId());
        // A row that was typed in has no times.
        setsOut = Math.max(setsOut, visit.getDeparture());
      } else if (visit.getArrival() <= setsOut) {
        // The break comes before any driving, so the vehicle sets out after it.
        setsOut = visit.getDeparture();
      }
    }
    return begun.build();
  }
}
