package io.routestream.formats.input;

import java.math.BigDecimal;

/** Small shares of a whole, as people type them. */
public final class Shares {
  /** From here on, a bare number is more likely a percentage that lacks its sign. */
  private static final double LEAST_AMBIGUOUS = 0.1;

  private Shares() {}

  /**
   * The share in "0.5%" or "0.005".
   *
   * @throws BadInput unless it is clearly above 0 and below 1
   */
  public static double parse(String text) {
    String number = text.strip().replaceFirst("\\h*%$", "");
    boolean isPercentage = !number.equals(text.strip());
    double value = Decimals.parse(number);
    if (!(value > 0 && value < 100)) {
      throw new BadInput("expected a share above 0% and below 100%, such as 0.5% or 0.005");
    }
    if (!isPercentage && value >= LEAST_AMBIGUOUS) {
      throw new BadInput(
          "%1$s may be a share or a percentage; write it as in %1$s%%".formatted(number));
    }
    return isPercentage ? BigDecimal.valueOf(value).movePointLeft(2).doubleValue() : value;
  }
}
