package io.routestream.solver.linkernighan;

import io.routestream.solver.spatial.Shortlist;
import java.util.Arrays;
import java.util.function.IntConsumer;

/**
 * One Lin-Kernighan move, with the cities named as in their paper. It takes out an edge (t1, t2),
 * then again and again links the loose end to a neighbour t3 and takes out an edge (t3, t4), for as
 * long as more has been taken out than put in. It closes the tour at the depth that gains most.
 */
final class VariableDepthSearch {
  /** How many choices of t3 are tried at the first depths; deeper down, only the best. */
  private static final int[] BREADTH = {5, 3};

  /** Deeper moves are rare, and every look-up on the trial path costs more with depth. */
  private static final int MOST_STEPS = 25;

  private static final int LEAST_STEPS = 3;

  /** Short tours get shallower moves: deep ones there cost much and mostly go in circles. */
  private static final int CITIES_PER_STEP = 30;

  /** A gain below this share of the edges taken out may be rounding error. */
  private static final double NOISE = 1e-12;

  private final Tour tour;
  private final Candidates candidates;
  private final TrialPath path;
  private final Shortlist[] choices;

  /** The ends of the edge put in at each depth, which the same move must not take out again. */
  private final int[] linkFrom = new int[MOST_STEPS];

  private final int[] linkTo = new int[MOST_STEPS];
  private int t1;
  private double bestGain;
  private int bestReversals;

  VariableDepthSearch(Tour tour, Candidates candidates) {
    this.tour = tour;
    this.candidates = candidates;
    path = new TrialPath(tour, MOST_STEPS + 1);
    choices = new Shortlist[Math.min(MOST_STEPS, LEAST_STEPS + tour.size() / CITIES_PER_STEP)];
    Arrays.setAll(choices, depth -> new Shortlist(depth < BREADTH.length ? BREADTH[depth] : 1));
  }

  /** Makes a move that starts at the city if one shortens the tour, and returns its gain or 0. */
  double improveFrom(int city, IntConsumer touched) {
    t1 = city;
    bestGain = 0;
    for (int direction = 1; direction >= -1; direction -= 2) {
      path.open(t1, direction);
      int t2 = path.cityAt(0);
      double removed = tour.distance(t1, t2);
      if (deepen(0, t2, removed, 0) || alternateFirstStep(t2, removed)) {
        path.backtrackTo(bestReversals);
        path.commit(touched);
        break;
      }
    }
    return bestGain;
  }

  /** Notes what closing up here would gain and goes on. Returns whether any depth has gained. */
  private boolean deepen(int depth, int head, double removed, double added) {
    double gain = removed - added - tour.distance(head, t1);
    if (gain > bestGain && gain > NOISE * removed) {
      bestGain = gain;
      bestReversals = path.reversals();
    }
    if (depth >= choices.length) {
      return bestGain > 0;
    }
    Shortlist steps = chooseSteps(depth, head, removed - added - bestGain);
    int reversals = path.reversals();
    for (int rank = 0; rank < steps.size(); rank++) {
      int index = steps.item(rank);
      int t3 = path.cityAt(index);
      int t4 = path.cityAt(index - 1);
      noteLink(depth, head, t3);
      path.reverse(0, index - 1);
      if (deepen(depth + 1, t4, removed + tour.distance(t3, t4), added + tour.distance(head, t3))) {
        return true;
      }
      path.backtrackTo(reversals);
    }
    return bestGain > 0;
  }

  /** The indices of the t3 within the budget whose edge out most exceeds their edge in. */
  private Shortlist chooseSteps(int depth, int head, double budget) {
    Shortlist steps = choices[depth];
    steps.clear();
    for (int rank = 0, count = candidates.within(head, budget); rank < count; rank++) {
      int t3 = candidates.city(head, rank);
      int index = path.indexOf(t3);
      if (index > 1 && t3 != t1) {
        int t4 = path.cityAt(index - 1);
        if (!wasLinked(depth, t3, t4)) {
          steps.consider(index, candidates.length(head, rank) - tour.distance(t3, t4));
        }
      }
    }
    return steps;
  }

  /**
   * Takes t4 on the far side of t3. That cuts off a ring from t2 to t3, which the next step opens
   * again. These moves carry a stretch of the tour elsewhere, and include Or-opt.
   */
  private boolean alternateFirstStep(int t2, double removed) {
    for (int rank = 0, count = candidates.within(t2, removed); rank < count; rank++) {
      int t3 = candidates.city(t2, rank);
      int ringEnd = path.indexOf(t3);
      if (ringEnd > 1 && t3 != t1) {
        int t4 = path.cityAt(ringEnd + 1);
        noteLink(0, t2, t3);
        if (openRing(ringEnd, t4, removed + tour.distance(t3, t4), candidates.length(t2, rank))) {
          return true;
        }
      }
    }
    return false;
  }

  /** Links t4 to a city t5 on the ring, and takes out the edge to t6 on either side of that. */
  private boolean openRing(int ringEnd, int t4, double removed, double added) {
    for (int rank = 0, count = candidates.within(t4, removed - added); rank < count; rank++) {
      int t5 = candidates.city(t4, rank);
      double linked = added + candidates.length(t4, rank);
      int index = path.indexOf(t5);
      if (index >= ringEnd) {
        continue;
      }
      noteLink(1, t4, t5);
      path.reverse(0, index);
      path.reverse(index + 1, ringEnd);
      path.reverse(0, ringEnd);
      if (deepenFromRing(t5, removed, linked)) {
        return true;
      }
      if (index > 0) {
        path.reverse(0, index - 1);
        path.reverse(index, ringEnd);
        if (deepenFromRing(t5, removed, linked)) {
          return true;
        }
      }
    }
    return false;
  }

  private boolean deepenFromRing(int t5, double removed, double added) {
    int t6 = path.cityAt(0);
    boolean gained = deepen(2, t6, removed + tour.distance(t5, t6), added);
    if (!gained) {
      path.backtrackTo(0);
    }
    return gained;
  }

  private void noteLink(int depth, int from, int to) {
    linkFrom[depth] = from;
    linkTo[depth] = to;
  }

  private boolean wasLinked(int depth, int a, int b) {
    for (int d = 0; d < depth; d++) {
      if ((linkFrom[d] == a && linkTo[d] == b) || (linkFrom[d] == b && linkTo[d] == a)) {
        return true;
      }
    }
    return false;
  }
}
