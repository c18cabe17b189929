package io.routestream.roads.map;

import java.util.Arrays;

/** The best way that is known from one source to each state. The weight decides which that is. */
final class StateLabels {
  private final double[] weights;

  /** Each state's metres, and then its seconds. */
  private final double[] lengths;

  StateLabels(int states) {
    weights = new double[states];
    lengths = new double[2 * states];
  }

  void clear() {
    Arrays.fill(weights, Double.POSITIVE_INFINITY);
  }

  void set(int state, double weight, double metres, double seconds) {
    weights[state] = weight;
    lengths[2 * state] = metres;
    lengths[2 * state + 1] = seconds;
  }

  double weight(int state) {
    return weights[state];
  }

  double metres(int state) {
    return lengths[2 * state];
  }

  double seconds(int state) {
    return lengths[2 * state + 1];
  }
}
