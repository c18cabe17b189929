package io.routestream.bench.report;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A logarithmic scale from the values {@code low} and {@code high} to the pixels {@code from} and
 * {@code to}.
 */
record LogAxis(double low, double high, double from, double to) {
  /** The factor left free at each end. */
  private static final double MARGIN = 1.6;

  static LogAxis around(DoubleStream values, double from, double to) {
    DoubleSummaryStatistics range = values.summaryStatistics();
    return new LogAxis(range.getMin() / MARGIN, range.getMax() * MARGIN, from, to);
  }

  double pixel(double value) {
    return from + (to - from) * Math.log(value / low) / Math.log(high / low);
  }

  /** At 1, 2 and 5 times the powers of ten. */
  List<Double> ticks() {
    return IntStream.rangeClosed(
            (int) Math.floor(Math.log10(low)), (int) Math.ceil(Math.log10(high)))
        .boxed()
        .flatMap(power -> DoubleStream.of(1, 2, 5).mapToObj(step -> step * Math.pow(10, power)))
        .filter(tick -> low <= tick && tick <= high)
        .toList();
  }
}
