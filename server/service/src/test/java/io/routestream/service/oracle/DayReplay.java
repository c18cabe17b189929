package io.routestream.service.oracle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.routestream.v1.Location;
import io.routestream.v1.Plan;
import io.routestream.v1.Problem;
import io.routestream.v1.Route;
import io.routestream.v1.Stop;
import io.routestream.v1.TimeWindow;
import io.routestream.v1.VehicleStatus;
import io.routestream.v1.VehicleType;
import io.routestream.v1.Visit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/**
 * Drives a day's plans as its vehicles would, and fails on any plan that they could not drive from
 * where they really are. It knows one vehicle type, whose routes start, end and reload at the
 * depot. It shares no code with the product.
 */
public final class DayReplay {
  private static final double SLACK = 1e-6;

  private final Map<Integer, Van> vans = new TreeMap<>();
  private final Map<Integer, Track> tracks = new HashMap<>();
  private final Map<Integer, Double> heldUntil = new HashMap<>();
  private final Set<Integer> broken = new HashSet<>();
  private final Map<String, Stop> stops = new HashMap<>();
  private Problem problem = Problem.getDefaultInstance();
  private Plan followed = Plan.getDefaultInstance();
  private double now;

  /** A vehicle that has left, with the visits that it has begun. */
  private record Van(double start, Hold hold, List<Visit> begun) {}

  public void setProblem(Problem changed) {
    problem = changed;
    stops.clear();
    changed.getStopsList().forEach(stop -> stops.put(stop.getId(), stop));
  }

  /** Gives the drivers a plan. */
  public void follow(Plan plan) {
    Map<Integer, Track> next = new HashMap<>();
    plan.getRoutesList().forEach(route -> next.put(route.getVehicle(), track(route, plan)));
    tracks.putAll(next);
    followed = plan;
  }

  /** Lets all happen that begins before a moment. */
  public void driveUntil(double moment) {
    now = moment;
    for (Route route : followed.getRoutesList()) {
      if (route.getStartTime() >= now) {
        continue;
      }
      Van van =
          vans.computeIfAbsent(
              route.getVehicle(),
              v -> new Van(route.getStartTime(), loadedFor(route), new ArrayList<>()));
      for (int i = van.begun().size();
          i < route.getVisitsCount() && begin(route.getVisits(i)) < now;
          i++) {
        perform(route, i, van.hold());
        van.begun().add(route.getVisits(i));
      }
    }
  }

  public Set<Integer> vehiclesOut() {
    return vans.keySet();
  }

  public List<Visit> begun(int vehicle) {
    return vans.get(vehicle).begun();
  }

  public Location position(int vehicle) {
    return tracks.get(vehicle).at(now);
  }

  public void hold(int vehicle, double until) {
    heldUntil.put(vehicle, until);
  }

  public double heldUntil(int vehicle) {
    return heldUntil.getOrDefault(vehicle, 0.0);
  }

  public void breakDown(int vehicle) {
    broken.add(vehicle);
  }

  /** Checks a plan that is made now. */
  public void check(Plan plan, double reassignmentCost) {
    assertThat(plan.getRoutesList())
        .map(Route::getVehicle)
        .doesNotHaveDuplicates()
        .containsAll(vans.keySet());
    List<String> listed = new ArrayList<>();
    double cost = 0;
    int moved = 0;
    for (Route route : plan.getRoutesList()) {
      int begun = checkPast(route);
      track(route, plan);
      checkGoods(route, begun);
      checkWindows(route, begun);
      checkLimits(route);
      for (Visit visit : route.getVisitsList()) {
        if (!visit.getStopId().isEmpty()) {
          listed.add(visit.getStopId());
          moved += wasOnAnother(visit.getStopId(), route.getVehicle()) ? 1 : 0;
        }
      }
      cost +=
          type().getFixedCost()
              + route.getDistance()
              + type().getCostPerTime() * (route.getEndTime() - route.getStartTime());
    }
    plan.getUnassignedList().forEach(stop -> listed.add(stop.getStopId()));
    assertThat(listed).containsExactlyInAnyOrderElementsOf(stops.keySet());
    assertThat(plan.getReassignmentCost()).isCloseTo(moved * reassignmentCost, within(SLACK));
    assertThat(plan.getCost()).isCloseTo(cost + moved * reassignmentCost, within(SLACK));
  }

  /** Returns how many of the route's visits have begun. */
  private int checkPast(Route route) {
    Van van = vans.get(route.getVehicle());
    List<Visit> begun = van == null ? List.of() : van.begun();
    if (van == null) {
      assertThat(route.getStartTime()).isGreaterThanOrEqualTo(now);
    } else {
      assertThat(route.getStartTime()).isEqualTo(van.start());
      assertThat(route.getVisitsList().stream().limit(begun.size()).toList()).isEqualTo(begun);
    }
    double free = Math.max(now, heldUntil(route.getVehicle()));
    for (Visit visit : route.getVisitsList().subList(begun.size(), route.getVisitsCount())) {
      assertThat(begin(visit)).as(() -> "the beginning of " + visit).isGreaterThan(free - SLACK);
      assertThat(broken).doesNotContain(route.getVehicle());
    }
    return begun.size();
  }

  /** The vehicle keeps to its old plan for as long as the new one says that it does. */
  private Track track(Route route, Plan plan) {
    int vehicle = route.getVehicle();
    int past = route.getPastVisitCount();
    Track track;
    if (broken.contains(vehicle)) {
      return new Track(now, position(vehicle));
    } else if (vans.containsKey(vehicle)) {
      track = keptPart(route);
      VehicleStatus status =
          plan.getVehiclesList().stream()
              .filter(s -> s.getVehicle() == vehicle)
              .findAny()
              .orElseThrow();
      track.reach(
          status.getAvailableTime(),
          status.hasLocation() ? status.getLocation() : lastPlace(route, past));
    } else {
      track = new Track(route.getStartTime(), problem.getDepot());
    }
    for (int i = past; i < route.getVisitsCount(); i++) {
      Location place = place(route, i, track.last());
      track.reach(route.getVisits(i).getArrival(), place);
      track.reach(route.getVisits(i).getDeparture(), place);
    }
    if (route.getEndTime() >= now) {
      track.reach(Math.max(route.getEndTime(), now), problem.getDepot());
    } else {
      assertThat(Track.distance(position(vehicle), problem.getDepot())).isLessThan(SLACK);
    }
    return track;
  }

  private Track keptPart(Route route) {
    Track old = tracks.get(route.getVehicle());
    Track track = new Track(now, old.at(now));
    for (int i = 0; i < route.getPastVisitCount(); i++) {
      Visit visit = route.getVisits(i);
      for (double time : new double[] {visit.getArrival(), visit.getDeparture()}) {
        if (time > now) {
          track.reach(time, visit.getBreakId().isEmpty() ? place(visit) : old.at(time));
        }
      }
    }
    return track;
  }

  /** A break is on the way to the next other visit, or to the end. */
  private Location place(Route route, int position, Location from) {
    Visit visit = route.getVisits(position);
    Optional<Visit> next =
        route.getVisitsList().stream()
            .skip(position)
            .filter(v -> v.getBreakId().isEmpty())
            .findFirst();
    double ahead = next.map(Visit::getDistance).orElse(route.getDistance()) - visit.getDistance();
    return Track.towards(next.map(this::place).orElse(problem.getDepot()), from, ahead);
  }

  private Location lastPlace(Route route, int visits) {
    return route.getVisitsList().stream()
        .limit(visits)
        .filter(visit -> visit.getBreakId().isEmpty())
        .map(this::place)
        .reduce(problem.getDepot(), (earlier, later) -> later);
  }

  private Location place(Visit visit) {
    return visit.getStopId().isEmpty()
        ? problem.getDepot()
        : stops.get(visit.getStopId()).getLocation();
  }

  private void checkGoods(Route route, int begun) {
    Van van = vans.get(route.getVehicle());
    Hold hold = van == null ? loadedFor(route) : van.hold().copy();
    assertThat(hold.load()).isLessThanOrEqualTo(type().getCapacity(0));
    for (int i = begun; i < route.getVisitsCount(); i++) {
      Visit visit = route.getVisits(i);
      assertThat(
              vans.keySet().stream()
                  .filter(v -> vans.get(v).hold().has(visit.getStopId()))
                  .allMatch(v -> v == route.getVehicle()))
          .as("the goods of %s stay on their vehicle", visit.getStopId())
          .isTrue();
      perform(route, i, hold);
      assertThat(hold.load())
          .as(() -> "the load after " + visit)
          .isEqualTo(visit.getLoad(0))
          .isLessThanOrEqualTo(type().getCapacity(0));
    }
  }

  private Hold loadedFor(Route route) {
    Hold hold = new Hold(problem.getInterchangeableGoods());
    hold.beginTrip(route.getVisitsList(), stops);
    return hold;
  }

  private void perform(Route route, int position, Hold hold) {
    Visit visit = route.getVisits(position);
    if (!visit.getStopId().isEmpty()) {
      hold.serve(stops.get(visit.getStopId()), problem);
    } else if (!visit.getReloadPlaceId().isEmpty()) {
      hold.beginTrip(route.getVisitsList().subList(position + 1, route.getVisitsCount()), stops);
    }
  }

  /** Only a break may miss its window, when a delay has made it overdue, and must then say so. */
  private void checkWindows(Route route, int begun) {
    for (Visit visit : route.getVisitsList().subList(begun, route.getVisitsCount())) {
      Stop stop = stops.get(visit.getStopId());
      if (stop != null) {
        assertThat(visit.getDeparture() - begin(visit))
            .isCloseTo(stop.getServiceTime(), within(SLACK));
        stop.getTimeWindowsList()
            .forEach(
                window ->
                    assertThat(begin(visit))
                        .isBetween(window.getStart() - SLACK, window.getEnd() + SLACK));
      } else if (!visit.getBreakId().isEmpty()) {
        TimeWindow window = type().getBreaks(0).getTimeWindows(0);
        assertThat(begin(visit) - visit.getLateness())
            .isBetween(window.getStart() - SLACK, window.getEnd() + SLACK);
      }
    }
  }

  /** A vehicle that serves nothing more may have been delayed past its limits. */
  private void checkLimits(Route route) {
    List<Visit> visits = route.getVisitsList();
    if (type().getBreaksCount() > 0 && !broken.contains(route.getVehicle())) {
      boolean due = route.getStartTime() <= type().getBreaks(0).getTimeWindows(0).getEnd();
      assertThat(visits).filteredOn(visit -> !visit.getBreakId().isEmpty()).hasSize(due ? 1 : 0);
    }
    assertThat(visits)
        .filteredOn(v -> !v.getStopId().isEmpty())
        .hasSizeLessThanOrEqualTo(type().getMaxStops());
    assertThat(visits)
        .filteredOn(v -> !v.getReloadPlaceId().isEmpty())
        .hasSizeLessThanOrEqualTo(type().getMaxReloads());
    double straight = Track.distance(lastPlace(route, visits.size()), problem.getDepot());
    for (int i = 0; i < visits.size(); i++) {
      straight += Track.distance(lastPlace(route, i), lastPlace(route, i + 1));
    }
    if (!broken.contains(route.getVehicle())) {
      assertThat(route.getDistance()).isGreaterThan(straight - SLACK);
    }
    if (visits.stream().skip(route.getPastVisitCount()).anyMatch(v -> !v.getStopId().isEmpty())) {
      assertThat(route.getDistance()).isLessThan(type().getMaxDistance() + SLACK);
      assertThat(route.getEndTime())
          .isLessThan(type().getShift().getEnd() + SLACK)
          .isLessThan(route.getStartTime() + type().getMaxDuration() + SLACK);
    }
  }

  private boolean wasOnAnother(String stop, int vehicle) {
    return followed.getRoutesList().stream()
        .filter(route -> route.getVehicle() != vehicle)
        .flatMap(route -> route.getVisitsList().stream())
        .anyMatch(visit -> visit.getStopId().equals(stop));
  }

  private VehicleType type() {
    return problem.getVehicleTypes(0);
  }

  private static double begin(Visit visit) {
    return visit.getArrival() + visit.getWait();
  }
}
