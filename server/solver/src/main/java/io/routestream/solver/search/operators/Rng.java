package io.routestream.solver.search.operators;

import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Seeded random choices, with shortcuts where the search needs speed more than exactness. */
public final class Rng {
  private static final int QUANTILES = 4096;
  private static final double[] EXPONENTIAL =
      IntStream.range(0, QUANTILES)
          .mapToDouble(i -> -StrictMath.log((i + 0.5) / QUANTILES))
          .toArray();

  private final SplittableRandom random;

  public Rng(SplittableRandom random) {
    this.random = random;
  }

  /** From 0 to {@code bound - 1}. */
  public int below(int bound) {
    return (int) (((random.nextLong() >>> 32) * bound) >>> 32);
  }

  /** From 0 up to, but never, 1. */
  public double fraction() {
    return random.nextDouble();
  }

  public boolean chance(double probability) {
    return random.nextDouble() < probability;
  }

  /** Exponentially distributed with mean 1, and positive. */
  public double exponential() {
    return EXPONENTIAL[below(QUANTILES)];
  }
}
