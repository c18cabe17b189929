package io.routestream.formats.input;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** Numbers as text, with a decimal point whatever the locale. */
public final class Decimals {
  /** Up to here digits and powers of ten are exact doubles, so one division rounds correctly. */
  private static final int EXACT_DIGITS = 15;

  private static final int LONGEST_NUMBER = 400;

  /** From an ASCII character to its full-width form. */
  private static final int FULL_WIDTH = 0xfee0;

  private Decimals() {}

  /** The finite decimal number that the text is, or NaN. */
  public static double parse(String text) {
    return parse(text, 0, text.length());
  }

  /** The same for a part of a text. Allocates nothing for the numbers that fill a matrix. */
  public static double parse(String text, int start, int end) {
    boolean negative = start < end && text.charAt(start) == '-';
    long digits = 0;
    int count = 0;
    double scale = 0;
    for (int i = negative ? start + 1 : start; i < end; i++) {
      char c = text.charAt(i);
      if (c >= '0' && c <= '9' && count < EXACT_DIGITS) {
        digits = digits * 10 + (c - '0');
        count++;
        scale *= 10;
      } else if (c == '.' && scale == 0) {
        scale = 1;
      } else {
        return end - start > LONGEST_NUMBER ? Double.NaN : parseInFull(text.substring(start, end));
      }
    }
    return count == 0 ? Double.NaN : (negative ? -digits : digits) / Math.max(scale, 1);
  }

  private static double parseInFull(String text) {
    char last = text.charAt(text.length() - 1);
    // Java would also take 1d, 1f, NaN and hexadecimal.
    if ((last != '.' && !Character.isDigit(last)) || text.contains("x") || text.contains("X")) {
      return Double.NaN;
    }
    try {
      double value = Double.parseDouble(text);
      return Double.isFinite(value) ? value : Double.NaN;
    } catch (NumberFormatException e) {
      return Double.NaN;
    }
  }

  /** The text with ASCII for the full-width digits and signs that East Asian keyboards type. */
  public static String narrow(String text) {
    char[] letters = text.toCharArray();
    for (int i = 0; i < letters.length; i++) {
      if (letters[i] >= FULL_WIDTH + '+' && letters[i] <= FULL_WIDTH + ':') {
        letters[i] = (char) (letters[i] - FULL_WIDTH);
      }
    }
    return new String(letters);
  }

  /** Whether the value is a whole number within the bounds, both included. */
  public static boolean isWhole(double value, int least, int most) {
    return value >= least && value <= most && value == Math.rint(value);
  }

  /** Every digit of the value, without an exponent or trailing zeros. */
  public static String exact(double value) {
    return Double.isFinite(value) ? plain(BigDecimal.valueOf(value)) : Double.toString(value);
  }

  /** The value to some decimals; below 1, to as many after its leading zeros and one more. */
  public static String rounded(double value, int decimals) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    BigDecimal decimal = BigDecimal.valueOf(value);
    return plain(
        Math.abs(value) < 1
            ? decimal.round(new MathContext(decimals + 1)).setScale(12, RoundingMode.HALF_UP)
            : decimal.setScale(decimals, RoundingMode.HALF_UP));
  }

  private static String plain(BigDecimal value) {
    return value.stripTrailingZeros().toPlainString();
  }
}
