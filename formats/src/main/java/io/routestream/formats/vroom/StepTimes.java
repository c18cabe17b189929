package io.routestream.formats.vroom;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Chooses when each step of a fixed route begins, as VROOM's plan mode does: first the least sum of
 * lead times and delays, then the shortest time from start to end, then the earliest tasks and
 * breaks.
 *
 * <p>A step's <em>slack</em> is its time less all the work and the whole legs before it. The slacks
 * of the steps that have a place never fall along the route. Those of the breaks on a leg never
 * fall either, from the slack at the leg's beginning up to that at its end plus its driving time.
 * Costs are piecewise linear, so some optimum has only slacks at which a window or a bound begins
 * or ends. Dynamic programming over those slacks finds it.
 */
final class StepTimes {
  /** Stands for no end. Sums of a few of these do not overflow. */
  static final long NEVER = Long.MAX_VALUE / 4;

  /** A span of time, both ends included. */
  record Span(long start, long end) {
    /** Positive after the span, negative before it, and 0 within it. */
    long missedBy(long time) {
      return time - Math.max(start, Math.min(end, time));
    }
  }

  /**
   * A step to be timed. A route's first and last are no breaks.
   *
   * @param isBreak whether it has no place, and so may interrupt a drive
   * @param driving the time from the previous place; 0 for a break
   * @param work how long it lasts
   * @param windows when it should begin; empty for any time
   * @param bounds when it must begin
   */
  record StepToTime(boolean isBreak, long driving, long work, List<Span> windows, Span bounds) {
    /** The delay, or as a negative number the lead time, against the nearest window. */
    long missedBy(long time) {
      long least = windows.isEmpty() ? 0 : NEVER;
      for (Span window : windows) {
        long missed = window.missedBy(time);
        least = Math.abs(missed) < Math.abs(least) ? missed : least;
      }
      return least;
    }
  }

  /** The times up to some step, last first, with their three costs. */
  private record PartialSchedule(
      long violation, long duration, long timeSum, long time, @Nullable PartialSchedule before) {
    boolean beats(@Nullable PartialSchedule other) {
      if (other == null || violation != other.violation) {
        return other == null || violation < other.violation;
      }
      return duration != other.duration ? duration < other.duration : timeSum < other.timeSum;
    }
  }

  private final List<StepToTime> steps;

  /** Each step's time at a slack of 0. */
  private final long[] offsets;

  private final long[] slacks;

  private StepTimes(List<StepToTime> steps) {
    this.steps = steps;
    offsets = new long[steps.size()];
    for (int i = 1; i < steps.size(); i++) {
      offsets[i] = offsets[i - 1] + steps.get(i - 1).work() + steps.get(i).driving();
    }
    LongStream.Builder found = LongStream.builder();
    long leg = 0;
    for (int i = steps.size() - 1; i >= 0; i--) {
      StepToTime step = steps.get(i);
      leg = step.isBreak() ? leg : step.driving();
      for (Span span : Stream.concat(step.windows().stream(), Stream.of(step.bounds())).toList()) {
        for (long time : new long[] {span.start(), span.end()}) {
          if (time < NEVER) {
            found.add(time - offsets[i]).add(time - offsets[i] - (step.isBreak() ? leg : 0));
          }
        }
      }
    }
    slacks = found.build().filter(slack -> slack >= 0).sorted().distinct().toArray();
  }

  /** When each step begins, never before 0, or nothing if the bounds cannot all be kept. */
  static Optional<long[]> choose(List<StepToTime> steps) {
    return new StepTimes(steps).choose();
  }

  private Optional<long[]> choose() {
    // For each slack, the best schedule in which the latest place has that slack.
    @Nullable PartialSchedule[] best = new PartialSchedule[slacks.length];
    for (int s = 0; s < slacks.length; s++) {
      best[s] = extend(new PartialSchedule(0, 0, 0, 0, null), 0, slacks[s]);
    }
    int from = 0;
    for (int to = 1; to < steps.size(); to++) {
      if (!steps.get(to).isBreak()) {
        best = to == from + 1 ? bestUpTo(best) : overBreaks(best, from, to);
        for (int s = 0; s < slacks.length; s++) {
          best[s] = extend(best[s], to, slacks[s]);
        }
        from = to;
      }
    }
    PartialSchedule schedule = slacks.length == 0 ? null : bestUpTo(best)[slacks.length - 1];
    long[] times = new long[steps.size()];
    for (int i = times.length - 1; i >= 0; i--) {
      if (schedule == null) {
        return Optional.empty();
      }
      times[i] = schedule.time();
      schedule = schedule.before();
    }
    return Optional.of(times);
  }

  /** For each slack at a leg's end, the best schedule up to the leg's last break. */
  private @Nullable PartialSchedule[] overBreaks(
      @Nullable PartialSchedule[] atFrom, int from, int to) {
    long leg = steps.get(to).driving();
    long[] breakSlacks =
        Arrays.stream(slacks).flatMap(s -> LongStream.of(s, s + leg)).sorted().distinct().toArray();
    @Nullable PartialSchedule[] best = new PartialSchedule[slacks.length];
    for (int s = 0; s < slacks.length; s++) {
      if (atFrom[s] == null) {
        continue;
      }
      @Nullable PartialSchedule[] chain = new PartialSchedule[breakSlacks.length];
      Arrays.fill(chain, Arrays.binarySearch(breakSlacks, slacks[s]), chain.length, atFrom[s]);
      for (int pause = from + 1; pause < to; pause++) {
        for (int b = 0; b < chain.length; b++) {
          chain[b] = extend(chain[b], pause, breakSlacks[b]);
        }
        chain = bestUpTo(chain);
      }
      for (int next = s; next < slacks.length; next++) {
        PartialSchedule schedule = chain[Arrays.binarySearch(breakSlacks, slacks[next] + leg)];
        if (schedule != null && schedule.beats(best[next])) {
          best[next] = schedule;
        }
      }
    }
    return best;
  }

  /** For each position, the best schedule at it or before it. */
  private static @Nullable PartialSchedule[] bestUpTo(@Nullable PartialSchedule[] schedules) {
    @Nullable PartialSchedule[] best = new PartialSchedule[schedules.length];
    PartialSchedule leader = null;
    for (int i = 0; i < schedules.length; i++) {
      PartialSchedule schedule = schedules[i];
      leader = schedule != null && schedule.beats(leader) ? schedule : leader;
      best[i] = leader;
    }
    return best;
  }

  private @Nullable PartialSchedule extend(
      @Nullable PartialSchedule before, int index, long slack) {
    StepToTime step = steps.get(index);
    long time = slack + offsets[index];
    if (before == null || step.bounds().missedBy(time) != 0) {
      return null;
    }
    boolean isLast = index == steps.size() - 1;
    return new PartialSchedule(
        before.violation() + Math.abs(step.missedBy(time)),
        before.duration() + (index == 0 ? -time : isLast ? time : 0),
        before.timeSum() + (index == 0 || isLast ? 0 : time),
        time,
        before);
  }
}
