package io.routestream.bench.paper;

import java.util.List;

/**
 * The figures of Yu. L. Kostyuk and M. S. Pozhidaev, "A balanced heuristic for the capacitated
 * vehicle routing problem", Tomsk State University Journal of Control and Computer Science 3(12),
 * 2010.
 */
final class Published {
  /** A cell of Table 1. */
  record Solved(double cost, int routes, double seconds) {}

  /** A row of Table 1. */
  record Classic(String name, Solved osman, Solved balanced, Solved combined) {
    Solved by(Method method) {
      return method.pick(osman, balanced, combined);
    }
  }

  /** A cell of Table 2: the mean ratio of length to the lower bound, and the mean time. */
  record Mean(double ratio, double seconds) {}

  /** A row of Tables 2 and 3. The wins are over Osman's algorithm. */
  record Uniform(
      int stops,
      int capacity,
      int samples,
      Mean osman,
      Mean balanced,
      Mean combined,
      int balancedWins,
      int combinedWins) {
    Mean by(Method method) {
      return method.pick(osman, balanced, combined);
    }
  }

  static final List<Classic> CLASSIC =
      List.of(
          new Classic(
              "CMT1", new Solved(537.6, 5, 9), new Solved(559.7, 5, 0.07), new Solved(558.2, 5, 6)),
          new Classic(
              "CMT2",
              new Solved(885.1, 11, 35),
              new Solved(937.9, 11, 0.11),
              new Solved(881.6, 11, 26)),
          new Classic(
              "CMT3",
              new Solved(867.2, 8, 161),
              new Solved(1088.5, 8, 0.16),
              new Solved(863.2, 8, 201)),
          new Classic(
              "CMT4",
              new Solved(1122.5, 12, 993),
              new Solved(1171.9, 12, 0.41),
              new Solved(1078.9, 12, 682)),
          new Classic(
              "CMT5",
              new Solved(1419.6, 17, 2749),
              new Solved(1462.7, 17, 1.8),
              new Solved(1379.4, 17, 3715)),
          new Classic(
              "CMT11",
              new Solved(1223.7, 7, 227),
              new Solved(1170.2, 7, 1.2),
              new Solved(1059.2, 7, 203)),
          new Classic(
              "CMT12",
              new Solved(905.2, 10, 220),
              new Solved(1066.2, 10, 0.6),
              new Solved(841.4, 10, 167)));

  static final List<Uniform> UNIFORM =
      List.of(
          new Uniform(
              50, 50, 100, new Mean(1.83, 0.5), new Mean(1.84, 0.04), new Mean(1.73, 0.5), 45, 89),
          new Uniform(
              100, 50, 50, new Mean(2.19, 3.6), new Mean(2.23, 0.2), new Mean(2.10, 2.7), 17, 45),
          new Uniform(
              150, 50, 25, new Mean(2.43, 23), new Mean(2.52, 0.5), new Mean(2.37, 17), 4, 23),
          new Uniform(
              200, 50, 10, new Mean(2.73, 87), new Mean(2.83, 0.9), new Mean(2.66, 58), 2, 10),
          new Uniform(
              100, 100, 50, new Mean(1.73, 5.5), new Mean(1.60, 0.3), new Mean(1.51, 4.1), 45, 50),
          new Uniform(
              150, 150, 25, new Mean(1.66, 33), new Mean(1.52, 0.8), new Mean(1.43, 19), 24, 25),
          new Uniform(
              200, 200, 10, new Mean(1.62, 144), new Mean(1.45, 2.1), new Mean(1.38, 59), 10, 10));

  private Published() {}
}
