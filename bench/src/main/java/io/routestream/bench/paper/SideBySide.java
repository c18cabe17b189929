package io.routestream.bench.paper;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** The layout of a table that has, for each method, our figure and then the paper's. */
final class SideBySide {
  private SideBySide() {}

  static List<String> columns(String... leading) {
    return cells(
        List.of(leading),
        method -> method.pick("Osman", "Balanced", "Combined"),
        method -> "Paper");
  }

  static List<String> cells(
      List<String> leading, Function<Method, String> ours, Function<Method, String> paper) {
    List<String> cells = new ArrayList<>(leading);
    for (Method method : Method.values()) {
      cells.add(ours.apply(method));
      cells.add(paper.apply(method));
    }
    return cells;
  }

  /** A time of the paper's, with no digit added. */
  static String asPublished(double seconds) {
    return BigDecimal.valueOf(seconds).stripTrailingZeros().toPlainString() + " s";
  }
}
