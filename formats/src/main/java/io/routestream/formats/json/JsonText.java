package io.routestream.formats.json;

import io.routestream.formats.input.Decimals;
import java.util.List;
import java.util.stream.Collectors;

/** Numbers for the JSON formats that are not protobuf's: short, and null where there is none. */
public final class JsonText {
  private JsonText() {}

  /** A measured value, to three decimals. */
  public static String rounded(double value) {
    return Double.isFinite(value) ? Decimals.rounded(value, 3) : "null";
  }

  /** Exact values in square brackets, on one line. */
  public static String list(List<Double> values) {
    return values.stream()
        .map(value -> Double.isFinite(value) ? Decimals.exact(value) : "null")
        .collect(Collectors.joining(", ", "[", "]"));
  }
}
