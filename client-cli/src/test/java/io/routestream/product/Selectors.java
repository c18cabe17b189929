package io.routestream.product;

import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Finds the series that a PromQL expression reads. */
final class Selectors {
  private static final Pattern NOT_METRICS =
      Pattern.compile(
          "\\b(by|without|on|ignoring) \\([^)]*\\)|\\[[^]]*]|\\b(and|or|unless|bool)\\b(?![^{]*})");
  private static final Pattern SELECTOR =
      Pattern.compile("\\b([A-Za-z_][\\w:]*+)(?!\\s*\\()(\\{[^}]*})?");

  private Selectors() {}

  /** Each metric's name, with its label matchers. */
  static List<String> of(String expression) {
    // A clause leaves brackets behind, so that the sum of "sum by (x)" still reads as a function.
    String rest = NOT_METRICS.matcher(expression).replaceAll(m -> m.group(1) == null ? " " : "()");
    return SELECTOR.matcher(rest).results().map(MatchResult::group).toList();
  }
}
