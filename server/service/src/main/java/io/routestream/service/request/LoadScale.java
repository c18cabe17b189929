package io.routestream.service.request;

import io.routestream.solver.model.Amounts;
import java.util.Arrays;

/**
 * Turns the amounts of one load dimension into whole units. It takes the coarsest unit of which
 * every amount is a multiple, so that sums are exact. If there is none it takes the finest, and
 * rounds amounts up and capacities down.
 */
final class LoadScale {
  /** Up to here a double tells any two whole numbers apart, even after a multiplication. */
  static final double LARGEST_TOTAL = 1e15;

  /** The relative error of a few floating-point operations; below any 15th significant digit. */
  private static final double NOISE = 0x1p-51;

  /** Times a power of ten, a multiple of all the denominators up to 16: thirds, sevenths, ... */
  private static final double FRACTIONS = 7 * 9 * 11 * 13;

  /** The largest power of ten that a double holds exactly. */
  private static final double FINEST = 1e22;

  /** Rounding must not take more than a millionth of a capacity for each stop. */
  private static final double FEWEST_ROUNDED_UNITS = 1e6;

  private final double unitsPerOne;
  private final double[] capacities;
  private final boolean faithful;

  private LoadScale(double unitsPerOne, double[] capacities, boolean faithful) {
    this.unitsPerOne = unitsPerOne;
    this.capacities = capacities;
    this.faithful = faithful;
  }

  static LoadScale of(double[] amounts, double[] allCapacities) {
    double total = Arrays.stream(amounts).sum();
    double[] capacities =
        Arrays.stream(allCapacities).filter(c -> c > 0 && c < 2 * total).sorted().toArray();
    double finest = 0;
    for (double power = 1; power <= FINEST && total * power <= LARGEST_TOTAL; power *= 10) {
      for (double scale : new double[] {power, power * FRACTIONS}) {
        if (total * scale <= LARGEST_TOTAL && whole(amounts, scale) && whole(capacities, scale)) {
          return new LoadScale(scale, capacities, true);
        }
      }
      finest = power;
    }
    boolean fine = capacities.length == 0 || capacities[0] * finest >= FEWEST_ROUNDED_UNITS;
    return new LoadScale(Math.max(1, finest), capacities, finest > 0 && fine);
  }

  /** False when the total is too large to sum, in itself or beside the decimals that matter. */
  boolean faithful() {
    return faithful;
  }

  long amountUnits(double amount) {
    double units = amount * unitsPerOne;
    if (whole(units)) {
      return Math.round(units);
    }
    // Rounding must not make a stop too large for a vehicle that it just fills.
    int found = Arrays.binarySearch(capacities, amount);
    int next = found < 0 ? -found - 1 : found;
    long roundedUp = (long) Math.ceil(units);
    return next < capacities.length
        ? Math.min(roundedUp, capacityUnits(capacities[next]))
        : roundedUp;
  }

  long capacityUnits(double capacity) {
    double units = capacity * unitsPerOne;
    return Math.min(Amounts.UNLIMITED, whole(units) ? Math.round(units) : (long) units);
  }

  /** The amount that these units stand for. */
  double amount(double units) {
    return units / unitsPerOne;
  }

  private static boolean whole(double[] amounts, double scale) {
    for (double amount : amounts) {
      if (!whole(amount * scale)) {
        return false;
      }
    }
    return true;
  }

  private static boolean whole(double units) {
    return Math.abs(units - Math.rint(units)) <= units * NOISE;
  }
}
