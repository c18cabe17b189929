package io.routestream.service.request;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.routestream.service.oracle.DayReplay;
import io.routestream.v1.EvaluateRequest;
import io.routestream.v1.EvaluateResponse;
import io.routestream.v1.Location;
import io.routestream.v1.Plan;
import io.routestream.v1.Problem;
import io.routestream.v1.Route;
import io.routestream.v1.Rule;
import io.routestream.v1.SolveRequest;
import io.routestream.v1.Start;
import io.routestream.v1.Stop;
import io.routestream.v1.VehicleStatus;
import io.routestream.v1.VehicleType;
import io.routestream.v1.Visit;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Whole days of orders, cancellations, delays and a breakdown, each planned from the last plan. */
class SimulatedDaysTest {
  private static final int DAYS = 16;
  private static final double DAY_ENDS = 600;

  /** What must have come about on some day, for the replay to have had something to find. */
  private enum Seen {
    CANCELLED_ON_BOARD,
    DELAYED_ON_THE_ROAD,
    DELAYED_AT_A_STOP,
    BREAKDOWN_STRANDS_GOODS,
    NEW_ORDER_ON_VEHICLE_OUT,
    WENT_OUT_AGAIN,
    REASSIGNED
  }

  private final Set<Seen> seen = EnumSet.noneOf(Seen.class);

  @Test
  void everyPlanOfADayCanBeDrivenFromWhereTheVehiclesAre() {
    for (int seed = 0; seed < DAYS; seed++) {
      try {
        new Day(seed).run();
      } catch (AssertionError | RuntimeException failure) {
        throw new AssertionError("on day " + seed, failure);
      }
    }
    assertThat(seen).containsExactly(Seen.values());
  }

  /** The bits of its number choose a day's features, so that all of them meet. */
  private final class Day {
    private final Random random;
    private final Problem.Builder problem = Problem.newBuilder();
    private final DayReplay replay = new DayReplay();
    private final boolean collects;
    private final double reassignmentCost;
    private final boolean tracksVehicles;
    private Plan plan = Plan.getDefaultInstance();
    private int orders;
    private int brokenVehicle;

    Day(int seed) {
      random = new Random(seed * 7919L);
      tracksVehicles = seed % 3 == 2;
      collects = (seed & 1) != 0;
      reassignmentCost = (seed & 2) != 0 ? 3 : 0;
      problem
          .setDepot(Location.newBuilder().setX(0).setY(0))
          .setInterchangeableGoods((seed & 4) != 0);
      VehicleType.Builder van = problem.addVehicleTypesBuilder().setId("van").addCapacity(20);
      van.setFixedCost(30).setCostPerTime(random.nextBoolean() ? 0.3 : 0);
      van.setMaxStops(12).setMaxDistance(380).setMaxDuration(500).setMaxReloads(2);
      van.getShiftBuilder().setEnd(DAY_ENDS);
      if (random.nextBoolean()) {
        van.setCount(6);
      }
      if ((seed & 8) != 0) {
        problem.addReloadPlacesBuilder().setId("yard").setServiceTime(10);
        van.addReloadPlaceIds("yard");
      }
      if (seed % 5 < 3) {
        van.addBreaksBuilder()
            .setId("lunch")
            .setDuration(25)
            .addTimeWindowsBuilder()
            .setStart(220)
            .setEnd(300);
      }
    }

    void run() {
      IntStream.range(0, 20).forEach(order -> order(0));
      replan(Start.newBuilder().setNow(0));
      double breakdown = random.nextDouble(100, 350);
      for (double now = 20; now < DAY_ENDS + 80; now += random.nextInt(5) * random.nextDouble(40)) {
        replay.driveUntil(now);
        Start.Builder start =
            Start.newBuilder().setPlan(plan).setNow(now).setReassignmentCost(reassignmentCost);
        if (now > breakdown && brokenVehicle == 0 && !replay.vehiclesOut().isEmpty()) {
          brokenVehicle = anyVehicleOut();
          replay.breakDown(brokenVehicle);
          start.addVehiclesBuilder().setVehicle(brokenVehicle).setOutOfService(true);
        }
        if (random.nextInt(3) == 0 && !replay.vehiclesOut().isEmpty()) {
          delay(anyVehicleOut(), start);
        }
        if (tracksVehicles) {
          reportPast(start);
        }
        if (random.nextBoolean()) {
          cancel();
        }
        for (int count = now < 420 ? random.nextInt(3) : 0; count > 0; count--) {
          order(now);
        }
        replan(start);
      }
    }

    private void replan(Start.Builder start) {
      replay.setProblem(problem.build());
      SolveRequest.Builder request = SolveRequest.newBuilder().setProblem(problem).setStart(start);
      request.getOptionsBuilder().setIterationLimit(50).setSeed(random.nextInt());
      List<Plan> plans = Solving.plans(request.build());
      plans.forEach(found -> replay.check(found, start.getReassignmentCost()));
      Plan best = plans.get(plans.size() - 1);
      EvaluateResponse verdict =
          Evaluation.of(
                  EvaluateRequest.newBuilder()
                      .setProblem(problem)
                      .setStart(start)
                      .setPlan(best)
                      .build())
              .verdict();
      assertThat(verdict.getViolationsList()).allMatch(v -> v.getRule() == Rule.RULE_REQUIRED_STOP);
      assertThat(verdict.getPlan().getRoutesList()).isEqualTo(best.getRoutesList());
      assertThat(verdict.getPlan().getCost()).isCloseTo(best.getCost(), within(1e-6));
      note(best, start.getNow());
      replay.follow(best);
      plan = best;
    }

    private void order(double now) {
      Stop.Builder stop = newStop(now);
      int kind = collects ? random.nextInt(4) : 0;
      double amount = random.nextInt(2, 13) / 2.0;
      if (kind == 3) {
        problem
            .addShipmentsBuilder()
            .setPickupStopId(stop.getId())
            .setDeliveryStopId(newStop(now + 100).getId())
            .addAmount(amount);
      } else if (kind == 2) {
        stop.addPickup(amount);
      } else {
        stop.addDemand(amount);
      }
    }

    private Stop.Builder newStop(double from) {
      Stop.Builder stop = problem.addStopsBuilder().setId("s" + orders++).setServiceTime(8);
      stop.getLocationBuilder().setX(random.nextDouble(-40, 40)).setY(random.nextDouble(-40, 40));
      if (random.nextInt(4) > 0) {
        double opens = from + random.nextDouble(Math.max(30, 400 - from));
        stop.addTimeWindowsBuilder().setStart(opens).setEnd(opens + random.nextDouble(60, 160));
      }
      return stop;
    }

    /** Any stop that has not begun and is no shipment's, even one that a vehicle is driving to. */
    private void cancel() {
      int position = random.nextInt(problem.getStopsCount());
      Stop stop = problem.getStops(position);
      boolean begun =
          replay.vehiclesOut().stream()
              .flatMap(vehicle -> replay.begun(vehicle).stream())
              .anyMatch(visit -> visit.getStopId().equals(stop.getId()));
      if (!begun && stop.getDemandCount() + stop.getPickupCount() > 0) {
        problem.removeStops(position);
        if (plan.getVehiclesList().stream()
            .anyMatch(v -> v.getLoadedStopIdsList().contains(stop.getId()))) {
          seen.add(Seen.CANCELLED_ON_BOARD);
        }
      }
    }

    private void delay(int vehicle, Start.Builder start) {
      double now = start.getNow();
      if (vehicle == brokenVehicle || route(plan, vehicle).getEndTime() <= now) {
        return;
      }
      List<Visit> begun = replay.begun(vehicle);
      Visit last = begun.isEmpty() ? Visit.getDefaultInstance() : begun.get(begun.size() - 1);
      double until = Math.max(now, last.getDeparture()) + random.nextDouble(90);
      VehicleStatus.Builder status =
          start.addVehiclesBuilder().setVehicle(vehicle).setAvailableTime(until);
      if (last.getDeparture() > now && last.getBreakId().isEmpty()) {
        seen.add(Seen.DELAYED_AT_A_STOP);
      } else {
        status.setLocation(replay.position(vehicle));
        seen.add(Seen.DELAYED_ON_THE_ROAD);
      }
      replay.hold(vehicle, until);
    }

    /** Says what has happened and where each vehicle is, and leaves the loads to the plan. */
    private void reportPast(Start.Builder start) {
      start.addLockedRoutesBuilder();
      for (int vehicle : replay.vehiclesOut()) {
        Route planned = route(plan, vehicle);
        Route.Builder lock =
            start.addLockedRoutesBuilder().setVehicle(vehicle).setStartTime(planned.getStartTime());
        replay.begun(vehicle).forEach(visit -> lock.addVisits(visit.toBuilder().clearLoad()));
        if (vehicle == brokenVehicle
            || start.getVehiclesList().stream().anyMatch(v -> v.getVehicle() == vehicle)) {
          continue;
        }
        if (planned.getEndTime() <= start.getNow()) {
          lock.setEndTime(planned.getEndTime());
        } else {
          start
              .addVehiclesBuilder()
              .setVehicle(vehicle)
              .setLocation(replay.position(vehicle))
              .setAvailableTime(replay.heldUntil(vehicle));
        }
      }
    }

    private int anyVehicleOut() {
      List<Integer> out = List.copyOf(replay.vehiclesOut());
      return out.get(random.nextInt(out.size()));
    }

    private void note(Plan best, double now) {
      if (best.getReassignmentCost() > 0) {
        seen.add(Seen.REASSIGNED);
      }
      if (best.getUnassignedList().stream()
          .anyMatch(stop -> stop.getDescription().contains("is out of service; its goods"))) {
        seen.add(Seen.BREAKDOWN_STRANDS_GOODS);
      }
      for (int vehicle : replay.vehiclesOut()) {
        Route before = route(plan, vehicle);
        Route after = route(best, vehicle);
        if (after.getVisitsCount() > before.getVisitsCount()) {
          seen.add(before.getEndTime() < now ? Seen.WENT_OUT_AGAIN : Seen.NEW_ORDER_ON_VEHICLE_OUT);
        }
      }
    }
  }

  private static Route route(Plan plan, int vehicle) {
    return plan.getRoutesList().stream()
        .filter(r -> r.getVehicle() == vehicle)
        .findAny()
        .orElseThrow();
  }
}
