package io.routestream.formats.vroom;

import io.routestream.formats.model.ProblemIndex;
import io.routestream.v1.Break;
import io.routestream.v1.Route;
import io.routestream.v1.TimeWindow;
import io.routestream.v1.Visit;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** A route of plan mode: its steps in the given order, with their chosen times and their loads. */
final class PlanModeRoute {
  /** VROOM counts time in hundredths of a second. */
  private static final double TICKS_PER_SECOND = 100;

  private final ProblemIndex lookup;
  private final Route legs;
  private final List<GivenStep> given;
  private final int dimensions;
  private final List<StepTimes.StepToTime> steps = new ArrayList<>();

  /** For each step, the server's visit to it or, for a break, to the next place. */
  private final List<Visit> measured = new ArrayList<>();

  private final long[] times;

  /** The legs are the server's route through the tasks alone, without any waiting. */
  PlanModeRoute(ProblemIndex lookup, Route legs, List<GivenStep> given, int dimensions) {
    this.lookup = lookup;
    this.legs = legs;
    this.given = given;
    this.dimensions = dimensions;
    if (!Double.isFinite(legs.getCost()) || !Double.isFinite(legs.getEndTime())) {
      throw firstUnreached().fault("the way to this step is impassable");
    }
    addSteps();
    times =
        StepTimes.choose(steps)
            .orElseThrow(
                () ->
                    firstOutOfReach()
                        .fault(
                            "this step cannot begin within its service_at, service_after and"
                                + " service_before, after the steps before it"));
  }

  /** The first task at which the vehicle never arrives, or else the route's end. */
  private GivenStep firstUnreached() {
    List<GivenStep> tasks = given.stream().filter(GivenStep::isTask).toList();
    for (int i = 0; i < tasks.size(); i++) {
      Visit visit = legs.getVisits(i);
      if (!Double.isFinite(visit.getArrival() + visit.getDistance())) {
        return tasks.get(i);
      }
    }
    return given.get(given.size() - 1);
  }

  private void addSteps() {
    TimeWindow shift = lookup.type(legs).getShift();
    Visit end =
        Visit.newBuilder().setArrival(legs.getEndTime()).setDistance(legs.getDistance()).build();
    long tasks = given.stream().filter(GivenStep::isTask).count();
    double left = legs.getStartTime();
    int next = 0;
    for (GivenStep step : given) {
      Visit place = next < tasks ? legs.getVisits(next) : end;
      measured.add(place);
      if (step.isBreak()) {
        Break pause = lookup.breakOf(legs, step.id());
        add(step, 0, pause.getDuration(), pause.getTimeWindowsList());
      } else if (step.isTask()) {
        double work = place.getDeparture() - place.getArrival();
        add(step, place.getArrival() - left, work, lookup.stop(step.id()).getTimeWindowsList());
        left = place.getDeparture();
        next++;
      } else if (step.type().equals(GivenStep.START)) {
        add(step, 0, 0, List.of(shift.toBuilder().clearEnd().build()));
      } else {
        add(step, end.getArrival() - left, 0, List.of(shift.toBuilder().clearStart().build()));
      }
    }
  }

  private void add(GivenStep step, double driving, double work, List<TimeWindow> windows) {
    List<StepTimes.Span> spans =
        windows.stream()
            .map(w -> span(w.getStart(), w.hasEnd() ? w.getEnd() : Double.POSITIVE_INFINITY))
            .toList();
    StepTimes.Span bounds = span(step.earliest(), step.latest());
    if (bounds.end() < bounds.start() || bounds.start() == StepTimes.NEVER) {
      throw step.fault("its service_at, service_after and service_before leave no time");
    }
    steps.add(new StepTimes.StepToTime(step.isBreak(), ticks(driving), ticks(work), spans, bounds));
  }

  private static StepTimes.Span span(double start, double end) {
    return new StepTimes.Span(ticks(start), ticks(end));
  }

  private static long ticks(double seconds) {
    return Math.min(StepTimes.NEVER, Math.round(seconds * TICKS_PER_SECOND));
  }

  /** The first step whose bounds are missed even if every step is as early as can be. */
  private GivenStep firstOutOfReach() {
    long free = 0;
    long freeButForDriving = 0;
    for (int i = 0; i < steps.size(); i++) {
      StepTimes.StepToTime step = steps.get(i);
      long reached = step.isBreak() ? free : Math.max(free, freeButForDriving + step.driving());
      long begins = Math.max(reached, step.bounds().start());
      if (begins > step.bounds().end()) {
        return given.get(i);
      }
      free = begins + step.work();
      freeButForDriving = step.isBreak() ? freeButForDriving + step.work() : free;
    }
    return given.get(0);
  }

  /** The route with the chosen times. A leg is driven as far as time allows before each break. */
  Route timed() {
    Route.Builder route = legs.toBuilder().clearVisits().setStartTime(seconds(times[0]));
    List<BigDecimal> load = startLoad();
    route.clearStartLoad().addAllStartLoad(doubles(load));
    long driven = 0;
    double legStart = 0;
    for (int i = 1; i < steps.size(); i++) {
      long leg = legAt(i);
      long free = times[i - 1] + steps.get(i - 1).work();
      long driving = Math.min(leg - driven, times[i] - free);
      driven += driving;
      if (i == steps.size() - 1) {
        return route
            .setEndTime(seconds(free + driving))
            .setDuration(seconds(free + driving - times[0]))
            .build();
      }
      Visit place = measured.get(i);
      Visit.Builder visit = route.addVisitsBuilder();
      if (given.get(i).isBreak()) {
        double share = leg > 0 ? (double) driven / leg : 0;
        visit.setBreakId(given.get(i).id());
        visit.setDistance(legStart + share * (place.getDistance() - legStart));
      } else {
        visit.setStopId(place.getStopId()).setSetupTime(place.getSetupTime());
        visit.setDistance(place.getDistance());
        change(load, lookup.loaded(place.getStopId()), 1);
        change(load, lookup.unloaded(place.getStopId()), -1);
        legStart = place.getDistance();
        driven = 0;
      }
      visit.setArrival(seconds(free + driving)).setWait(seconds(times[i] - free - driving));
      visit.setDeparture(seconds(times[i] + steps.get(i).work())).addAllLoad(doubles(load));
    }
    throw new IllegalStateException("a route has an end");
  }

  /** The driving time of the leg that a step lies on or ends. */
  private long legAt(int step) {
    int end = step;
    while (steps.get(end).isBreak()) {
      end++;
    }
    return steps.get(end).driving();
  }

  private List<BigDecimal> startLoad() {
    List<BigDecimal> load = new ArrayList<>(Collections.nCopies(dimensions, BigDecimal.ZERO));
    given.stream()
        .filter(GivenStep::isTask)
        .forEach(step -> change(load, lookup.stop(step.id()).getDemandList(), 1));
    return load;
  }

  private static void change(List<BigDecimal> load, List<Double> amounts, int sign) {
    for (int i = 0; i < amounts.size(); i++) {
      load.set(i, load.get(i).add(BigDecimal.valueOf(sign * amounts.get(i))));
    }
  }

  private static List<Double> doubles(List<BigDecimal> load) {
    return load.stream().map(BigDecimal::doubleValue).toList();
  }

  /** A step's delay in seconds or, as a negative number, its lead time. The start is step 0. */
  double missedBy(int step) {
    return seconds(steps.get(step).missedBy(times[step]));
  }

  /** The chosen time of the route's end, which a hard bound can put after the arrival there. */
  double endTime() {
    return seconds(times[times.length - 1]);
  }

  private static double seconds(long ticks) {
    return (double) ticks / TICKS_PER_SECOND;
  }
}
