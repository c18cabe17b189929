package io.routestream.solver.linkernighan;

import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;

/**
 * Makes Lin-Kernighan moves until none is left. A city that gave no move gets a don't-look bit
 * (Bentley, 1992), and is not tried again until one of its edges changes.
 */
final class Descent {
  private final VariableDepthSearch search;
  private final BooleanSupplier stop;
  private final IntConsumer waker = this::wake;

  /** The opposite of the don't-look bits. The cities that are awake wait in a ring buffer. */
  private final boolean[] awake;

  private final int[] queue;
  private int front;
  private int waiting;

  /** A descent in which every city is asleep. */
  Descent(Tour tour, Candidates candidates, BooleanSupplier stop) {
    this.stop = stop;
    search = new VariableDepthSearch(tour, candidates);
    awake = new boolean[tour.size()];
    queue = new int[tour.size()];
  }

  void wake(int city) {
    if (!awake[city]) {
      awake[city] = true;
      queue[(front + waiting++) % queue.length] = city;
    }
  }

  /** Runs until every city is asleep or it is told to stop, and returns the length gained. */
  double run() {
    double gain = 0;
    while (waiting > 0 && !stop.getAsBoolean()) {
      int city = queue[front];
      front = (front + 1) % queue.length;
      waiting--;
      awake[city] = false;
      gain += search.improveFrom(city, waker);
    }
    return gain;
  }
}
