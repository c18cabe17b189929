package io.routestream.formats;

import io.routestream.formats.input.BadInput;
import io.routestream.formats.input.Printable;
import io.routestream.formats.input.Setting;
import io.routestream.formats.input.Wording;
import io.routestream.formats.model.Clock;
import io.routestream.formats.model.Instance;
import io.routestream.formats.model.VisitKind;
import io.routestream.v1.Plan;
import io.routestream.v1.Route;
import io.routestream.v1.SolveRequest;
import io.routestream.v1.Start;
import io.routestream.v1.Visit;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Puts an earlier plan, and what is known of the day so far, into a request's start. */
final class Starts {
  private Starts() {}

  /** Anything may change. */
  static Instance from(Instance instance, Plan plan) {
    SolveRequest.Builder request = instance.request().toBuilder();
    request.getStartBuilder().setPlan(PlanFiles.withoutBreaks(plan));
    return instance.with(request.build());
  }

  /** The plan's routes become the beginnings of the new ones. */
  static Instance locked(Instance instance, Plan plan) {
    SolveRequest.Builder request = instance.request().toBuilder();
    Start.Builder start = request.getStartBuilder().clearLockedRoutes();
    Plan bare = PlanFiles.withoutBreaks(plan);
    if (!start.hasPlan()) {
      start.setPlan(bare);
    }
    int stops = 0;
    for (Route route : bare.getRoutesList()) {
      if (route.getVisitsCount() > 0) {
        Route.Builder lock = start.addLockedRoutesBuilder();
        lock.setVehicle(route.getVehicle()).setVehicleType(route.getVehicleType());
        for (Visit visit : route.getVisitsList()) {
          lock.addVisitsBuilder()
              .setStopId(visit.getStopId())
              .setReloadPlaceId(visit.getReloadPlaceId());
        }
        stops += VisitKind.STOP.countOn(route);
      }
    }
    String note =
        "Locked %s on %s."
            .formatted(
                Printable.count(stops, "stop"),
                Printable.count(start.getLockedRoutesCount(), "route"));
    return instance.with(request.build()).noting(List.of(note));
  }

  /** With a time, the server tells the past from the plan that is being driven. */
  static Instance replanned(
      Instance instance, @Nullable EarlierPlan driven, ReplanSettings settings, Wording wording) {
    SolveRequest.Builder request = instance.request().toBuilder();
    if (settings.interchangeableGoods()) {
      request.getProblemBuilder().setInterchangeableGoods(true);
    }
    if (settings.reassignmentCost() != null) {
      request.getStartBuilder().setReassignmentCost(cost(settings.reassignmentCost(), wording));
    }
    if (settings.now() != null) {
      Clock clock = instance.style().clock();
      request.getStartBuilder().setNow(clock.parse(Setting.LOCK_UNTIL, settings.now(), wording));
    }
    new VehicleFacts(instance, wording).addTo(request, settings);
    if (driven == null) {
      return instance.with(request.build());
    }
    return request.getStart().hasNow()
        ? new DrivenPlan(instance.with(request.build()), driven, wording).asStart()
        : locked(instance.with(request.build()), driven.plan());
  }

  private static double cost(double cost, Wording wording) {
    if (cost < 0 || !Double.isFinite(cost)) {
      throw new BadInput(
          Setting.REASSIGNMENT_COST,
          wording.name(Setting.REASSIGNMENT_COST) + " must be a number from 0 up");
    }
    return cost;
  }
}
