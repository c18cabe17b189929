package io.routestream.cli.format;

import io.routestream.cli.format.input.BadInput;
import io.routestream.cli.format.input.Printable;
import io.routestream.cli.format.model.Instance;
import io.routestream.cli.format.model.VisitKind;
import io.routestream.v1.Plan;
import io.routestream.v1.Route;
import io.routestream.v1.SolveRequest;
import io.routestream.v1.Start;
import io.routestream.v1.Visit;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that lock the beginnings of routes: a picocli mixin. */
public final class LockOptions {
  @Option(
      names = "--lock",
      paramLabel = "PLAN",
      description = "Keep this plan's routes as the beginnings of the new ones.")
  private @Nullable Path lock;

  @Option(
      names = "--lock-until",
      paramLabel = "TIME",
      description = "Lock only the stops for which a vehicle sets out before this time.")
  private @Nullable String lockUntil;

  /** No flags: nothing is locked. */
  public LockOptions() {}

  /** Whether a plan to lock is given. */
  public boolean isGiven() {
    return lock != null;
  }

  Instance applyTo(Instance instance, @Nullable Charset encoding) {
    if (lock == null) {
      if (lockUntil != null) {
        throw new BadInput("--lock-until needs --lock, with the plan that is being driven");
      }
      return instance;
    }
    Plan plan = PlanFiles.read(instance, lock, encoding);
    SolveRequest.Builder request = instance.request().toBuilder();
    Start.Builder start = request.getStartBuilder().clearLockedRoutes();
    if (!start.hasPlan()) {
      start.setPlan(PlanFiles.withoutBreaks(plan));
    }
    double until = Double.POSITIVE_INFINITY;
    if (lockUntil != null) {
      until = instance.style().clock().parse("--lock-until", lockUntil);
      if (plan.getRoutesList().stream().anyMatch(LockOptions::lacksTimes)) {
        throw new BadInput(
            lock + ": --lock-until needs a plan with times: a run sheet, JSON or VROOM's output");
      }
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

  private static boolean lacksTimes(Route route) {
    return route.getVisitsCount() > 0
        && route.getVisitsList().stream().allMatch(visit -> visit.getDeparture() == 0);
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
        setsOut = visit.getDeparture();
      } else if (visit.getArrival() <= setsOut) {
        // The break comes before any driving, so the vehicle sets out after it.
        setsOut = visit.getDeparture();
      }
    }
    return begun.build();
  }
}
