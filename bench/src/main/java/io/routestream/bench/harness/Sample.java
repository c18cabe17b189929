package io.routestream.bench.harness;

import java.util.ArrayList;
import java.util.List;

/** Repeated measurements of one thing. The statistics need at least one. Not thread-safe. */
public final class Sample {
  private final List<Double> values = new ArrayList<>();

  public void add(double value) {
    values.add(value);
  }

  public int size() {
    return values.size();
  }

  public double mean() {
    return values.stream().mapToDouble(Double::doubleValue).average().orElseThrow();
  }

  public double median() {
    return percentile(50);
  }

  public double max() {
    return percentile(100);
  }

  /** The smallest value that this percentage of the values do not exceed: the nearest rank. */
  public double percentile(int percent) {
    int rank = Math.max(1, (percent * values.size() + 99) / 100);
    return values.stream().sorted().toList().get(rank - 1);
  }
}
