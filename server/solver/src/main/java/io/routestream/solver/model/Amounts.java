package io.routestream.solver.model;

import java.util.Arrays;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;

/**
 * A quantity in each load dimension, in whole units so that sums are exact. In any one dimension,
 * all the amounts of a problem's stops add up to less than {@link #UNLIMITED}.
 */
public final class Amounts {
  /** A capacity that no load reaches, and to which any load can be added without overflow. */
  public static final long UNLIMITED = 1L << 60;

  public static final Amounts NONE = new Amounts(new long[0]);

  private final long[] units;

  private Amounts(long[] units) {
    this.units = units;
  }

  public static Amounts of(long... units) {
    return new Amounts(units.clone());
  }

  public static Amounts of(int dimensions, IntToLongFunction units) {
    return new Amounts(IntStream.range(0, dimensions).mapToLong(units).toArray());
  }

  /** The quantity in one dimension; zero in those that were not given. */
  public long get(int dimension) {
    return dimension < units.length ? units[dimension] : 0;
  }

  public int dimensions() {
    return units.length;
  }

  public boolean isZero() {
    for (long amount : units) {
      if (amount != 0) {
        return false;
      }
    }
    return true;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Amounts amounts && Arrays.equals(units, amounts.units);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(units);
  }
}
