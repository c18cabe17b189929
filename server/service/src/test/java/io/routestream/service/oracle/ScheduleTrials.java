package io.routestream.service.oracle;

import static io.routestream.service.oracle.Simulation.past;

import io.routestream.service.oracle.Simulation.Leg;
import io.routestream.service.oracle.Simulation.Passage;
import io.routestream.service.oracle.Simulation.Schedule;
import io.routestream.v1.Break;
import io.routestream.v1.TimeWindow;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Finds the schedule that docs/model.md describes, by trying starts and legs for the breaks. */
final class ScheduleTrials {
  /** Above the rounding error of lateness on a Unix clock, and below any lateness of a test. */
  private static final double SAME_COST = 1e-4;

  /** A way to get somewhere without being late, and when the vehicle is free again there. */
  private record TimingTrial(double start, double time, double lateCost, List<Integer> legOfBreak) {
    boolean beats(TimingTrial other) {
      return legOfBreak.size() == other.legOfBreak.size()
          && time <= other.time
          && lateCost <= other.lateCost;
    }
  }

  private final Simulation simulation;
  private final List<Leg> legs;
  private final List<Break> breaks;
  private final Cargo cargo;
  private final double longest;
  private final double busyTime;

  ScheduleTrials(Simulation simulation, Cargo cargo, double longest) {
    this.simulation = simulation;
    this.legs = simulation.legs();
    this.breaks = simulation.breaks();
    this.cargo = cargo;
    this.longest = longest;
    busyTime =
        legs.stream().mapToDouble(leg -> leg.drive() + leg.work()).sum()
            + breaks.stream().mapToDouble(Break::getDuration).sum();
  }

  Schedule best(double earliest) {
    List<TimingTrial> first = leaveAt(earliest);
    if (first.isEmpty()) {
      return simulation.run(earliest, postponedBreaks(earliest));
    }
    List<TimingTrial> all = new ArrayList<>(first);
    List<TimingTrial> latest = first;
    Iterator<Double> starts = starts().tailSet(earliest, false).iterator();
    while (starts.hasNext() && !latest.isEmpty() && !neverWaits(latest, first)) {
      latest = leaveAt(starts.next());
      all.addAll(latest);
    }
    TimingTrial best = shortest(all, first);
    if (tooLong(best) && !all.stream().allMatch(this::tooLong)) {
      double start =
          all.stream()
              .filter(trial -> !tooLong(trial))
              .mapToDouble(
                  trial -> Math.max(earliest, Math.min(trial.start(), trial.time() - longest)))
              .min()
              .orElseThrow();
      List<TimingTrial> within = leaveAt(start).stream().filter(trial -> !tooLong(trial)).toList();
      best =
          shortest(
              Stream.concat(within.stream(), all.stream().filter(t -> t.start() > start)).toList(),
              within);
    }
    return simulation.run(best.start(), best.legOfBreak());
  }

  /** The first of the shortest that cost no more in lateness than the best of the earliest ones. */
  private static TimingTrial shortest(List<TimingTrial> trials, List<TimingTrial> earliest) {
    return asPunctual(trials, earliest)
        .reduce(
            (best, next) ->
                past(best.time() - best.start() + next.start(), next.time()) ? next : best)
        .orElseThrow();
  }

  private static Stream<TimingTrial> asPunctual(
      List<TimingTrial> trials, List<TimingTrial> earliest) {
    double least = earliest.stream().mapToDouble(TimingTrial::lateCost).min().orElseThrow();
    return trials.stream().filter(trial -> trial.lateCost() <= least + SAME_COST);
  }

  /** Whether one of the trials is so good that no later start can be better. */
  private boolean neverWaits(List<TimingTrial> trials, List<TimingTrial> earliest) {
    return asPunctual(trials, earliest)
        .anyMatch(trial -> !past(trial.time(), trial.start() + busyTime));
  }

  private boolean tooLong(TimingTrial trial) {
    return past(trial.time(), trial.start() + longest);
  }

  /** The duration changes course only where going on without a wait meets the edge of something. */
  private TreeSet<Double> starts() {
    TreeSet<Double> starts = new TreeSet<>();
    double rested = 0;
    for (int taken = 0; taken <= breaks.size(); taken++) {
      List<TimeWindow> next =
          taken < breaks.size() ? breaks.get(taken).getTimeWindowsList() : List.of();
      double lead = rested;
      for (Leg leg : legs) {
        addEdges(starts, next, lead);
        lead += leg.drive();
        addEdges(starts, next, lead);
        addEdges(starts, leg.windows(), lead);
        starts.add(leg.release() - lead);
        starts.add(leg.softEnd() == null ? 0 : leg.softEnd().getTime() - lead);
        lead += leg.work();
      }
      rested += taken < breaks.size() ? breaks.get(taken).getDuration() : 0;
    }
    return starts;
  }

  private static void addEdges(Set<Double> starts, List<TimeWindow> windows, double lead) {
    for (TimeWindow window : windows) {
      starts.add(window.getStart() - lead);
      starts.add(window.getEnd() - lead);
    }
  }

  /** The ways to the route's end that no other beats in both time and lateness. */
  private List<TimingTrial> leaveAt(double start) {
    List<TimingTrial> trials = List.of(new TimingTrial(start, start, 0, List.of()));
    for (int leg = 0; leg < legs.size(); leg++) {
      List<TimingTrial> further = new ArrayList<>();
      for (TimingTrial trial : trials) {
        extend(trial, leg, further);
      }
      trials = further;
    }
    return trials.stream().filter(trial -> trial.legOfBreak().size() == breaks.size()).toList();
  }

  private void extend(TimingTrial trial, int leg, List<TimingTrial> further) {
    int taken = trial.legOfBreak().size();
    List<Integer> legOfBreak = trial.legOfBreak();
    for (int until = taken; until <= breaks.size(); until++) {
      if (until > taken) {
        if (!cargo.within(breaks.get(until - 1).getMaxLoadList(), leg)) {
          return;
        }
        legOfBreak = Stream.concat(legOfBreak.stream(), Stream.of(leg)).toList();
      }
      Passage passage = simulation.pass(leg, trial.time(), taken, until);
      if (passage.late() || passage.restLate() || Double.isInfinite(passage.arrival())) {
        return;
      }
      Leg way = legs.get(leg);
      double lateCost = trial.lateCost() + way.lateCost(passage.begins());
      TimingTrial next =
          new TimingTrial(trial.start(), passage.begins() + way.work(), lateCost, legOfBreak);
      if (further.isEmpty() || further.stream().noneMatch(other -> other.beats(next))) {
        further.removeIf(next::beats);
        further.add(next);
      }
    }
  }

  /** Each break on the last leg that its windows allow. */
  private List<Integer> postponedBreaks(double start) {
    List<Integer> legOfBreak = new ArrayList<>();
    double clock = start;
    for (int leg = 0; leg < legs.size(); leg++) {
      int taken = legOfBreak.size();
      double free = simulation.pass(leg, clock, taken, taken).begins() + legs.get(leg).work();
      while (legOfBreak.size() < breaks.size()
          && (leg == legs.size() - 1 || isOver(breaks.get(legOfBreak.size()), free))) {
        legOfBreak.add(leg);
        free =
            simulation.pass(leg, clock, taken, legOfBreak.size()).begins() + legs.get(leg).work();
      }
      clock = free;
    }
    return legOfBreak;
  }

  private static boolean isOver(Break pause, double time) {
    return Simulation.closed(pause.getTimeWindowsList(), Math.min(time, Double.MAX_VALUE));
  }
}
