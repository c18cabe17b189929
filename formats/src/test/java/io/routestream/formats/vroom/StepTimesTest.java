package io.routestream.formats.vroom;

import static org.assertj.core.api.Assertions.assertThat;

import io.routestream.formats.vroom.StepTimes.Span;
import io.routestream.formats.vroom.StepTimes.StepToTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class StepTimesTest {
  /** No window or bound begins later. */
  private static final int LAST_OPENING = 12;

  /** Routes take at most this long without waiting, and it never pays to wait past an opening. */
  private static final int HORIZON = LAST_OPENING + 5 * (3 + 2);

  private static final Span ANY_TIME = new Span(0, StepTimes.NEVER);

  @Test
  void theTimesAreAsGoodAsBruteForceFinds() {
    Random random = new Random(1);
    int infeasible = 0;
    int violating = 0;
    for (int trial = 0; trial < 400; trial++) {
      List<StepToTime> steps = randomRoute(random);
      long[] best = bestFrom(steps, new long[steps.size()], 0);
      Optional<long[]> chosen = StepTimes.choose(steps);
      assertThat(chosen.isPresent()).as("%s", steps).isEqualTo(best != null);
      if (best == null) {
        infeasible++;
        continue;
      }
      long[] times = chosen.orElseThrow();
      for (int i = 0; i < steps.size(); i++) {
        assertThat(isAllowed(steps, times, i)).as("step %d of %s", i, steps).isTrue();
      }
      assertThat(costs(steps, times)).as("%s", steps).isEqualTo(best);
      violating += best[0] > 0 ? 1 : 0;
    }
    assertThat(infeasible).isPositive();
    assertThat(violating).isGreaterThan(50);
  }

  @Test
  void aBreakInterruptsTheDriveThatItsWindowFallsIn() {
    List<StepToTime> steps =
        List.of(
            new StepToTime(false, 0, 0, List.of(), new Span(0, 0)),
            new StepToTime(true, 0, 10, List.of(new Span(40, 45)), ANY_TIME),
            new StepToTime(false, 100, 0, List.of(), ANY_TIME));
    assertThat(StepTimes.choose(steps).orElseThrow()).containsExactly(0, 40, 110);
  }

  private static List<StepToTime> randomRoute(Random random) {
    int size = 3 + random.nextInt(3);
    List<StepToTime> steps = new ArrayList<>();
    for (int i = 0; i < size; i++) {
      boolean isBreak = i > 0 && i < size - 1 && random.nextInt(5) < 2;
      List<Span> windows = new ArrayList<>();
      for (int count = random.nextInt(3); count > 0; count--) {
        windows.add(randomSpan(random));
      }
      Span bounds =
          switch (random.nextInt(10)) {
            case 0 -> randomSpan(random);
            case 1 -> new Span(random.nextInt(LAST_OPENING + 1), StepTimes.NEVER);
            default -> ANY_TIME;
          };
      int driving = isBreak || i == 0 ? 0 : random.nextInt(4);
      steps.add(new StepToTime(isBreak, driving, random.nextInt(3), windows, bounds));
    }
    return steps;
  }

  private static Span randomSpan(Random random) {
    int start = random.nextInt(LAST_OPENING + 1);
    return new Span(start, start + random.nextInt(3));
  }

  private static long @Nullable [] bestFrom(List<StepToTime> steps, long[] times, int step) {
    if (step == steps.size()) {
      return costs(steps, times);
    }
    long[] best = null;
    for (int time = 0; time <= HORIZON; time++) {
      times[step] = time;
      long[] found = isAllowed(steps, times, step) ? bestFrom(steps, times, step + 1) : null;
      if (found != null && (best == null || Arrays.compare(found, best) < 0)) {
        best = found;
      }
    }
    return best;
  }

  /** The gaps since the last place have to hold the drive from it. */
  private static boolean isAllowed(List<StepToTime> steps, long[] times, int step) {
    Span bounds = steps.get(step).bounds();
    if (times[step] < bounds.start() || times[step] > bounds.end()) {
      return false;
    }
    long gaps = 0;
    for (int i = step - 1; i >= 0; i--) {
      long gap = times[i + 1] - times[i] - steps.get(i).work();
      if (gap < 0) {
        return false;
      }
      gaps += gap;
      if (!steps.get(i).isBreak()) {
        break;
      }
    }
    return gaps >= steps.get(step).driving();
  }

  private static long[] costs(List<StepToTime> steps, long[] times) {
    long violation = 0;
    for (int i = 0; i < times.length; i++) {
      long least = steps.get(i).windows().isEmpty() ? 0 : Long.MAX_VALUE;
      for (Span window : steps.get(i).windows()) {
        long missed = Math.max(window.start() - times[i], times[i] - window.end());
        least = Math.min(least, Math.max(0, missed));
      }
      violation += least;
    }
    int last = times.length - 1;
    return new long[] {violation, times[last] - times[0], Arrays.stream(times, 1, last).sum()};
  }
}
