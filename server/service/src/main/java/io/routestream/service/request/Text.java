package io.routestream.service.request;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Collection;
import java.util.stream.Collectors;

/** A caller's names and numbers as they appear in messages, which reach logs and terminals. */
final class Text {
  private static final int LONGEST_QUOTE = 40;
  private static final int LONGEST_LIST = 5;
  private static final MathContext TRUE_DIGITS = new MathContext(15);

  private Text() {}

  /** In quotes, cut short, and with whatever is not printable escaped. */
  static String quote(String text) {
    StringBuilder quoted = new StringBuilder("\"");
    int at = 0;
    while (at < text.length() && quoted.length() <= LONGEST_QUOTE) {
      int c = text.codePointAt(at);
      at += Character.charCount(c);
      if (c == '"' || c == '\\') {
        quoted.append('\\').appendCodePoint(c);
      } else if (printable(c)) {
        quoted.appendCodePoint(c);
      } else {
        quoted.append("\\u{").append(Integer.toHexString(c)).append('}');
      }
    }
    return quoted.append(at < text.length() ? "...\"" : "\"").toString();
  }

  static String quote(Collection<String> texts) {
    return texts.stream()
        .sorted()
        .limit(LONGEST_LIST)
        .map(Text::quote)
        .collect(Collectors.joining(", ", "", texts.size() > LONGEST_LIST ? ", ..." : ""));
  }

  /** Without floating-point noise, and with an exponent only when very large or small. */
  static String number(double value) {
    if (!Double.isFinite(value)) {
      return String.valueOf(value);
    }
    BigDecimal decimal = BigDecimal.valueOf(value).round(TRUE_DIGITS).stripTrailingZeros();
    return decimal.scale() < -9 || decimal.scale() > 18
        ? decimal.toString()
        : decimal.toPlainString();
  }

  /** A time or a distance that passes a limit: few decimals, and still visibly past it. */
  static String excess(double value) {
    BigDecimal decimal = BigDecimal.valueOf(value).round(TRUE_DIGITS);
    return number(decimal.setScale(value < 1 ? 9 : 3, RoundingMode.UP).doubleValue());
  }

  /** Such as {@code 23, but max_duration is 22}. */
  static String past(double value, String field, double limit) {
    return excess(value) + ", but " + field + " is " + number(limit);
  }

  private static boolean printable(int codePoint) {
    return switch (Character.getType(codePoint)) {
      case Character.CONTROL,
          Character.FORMAT,
          Character.SURROGATE,
          Character.LINE_SEPARATOR,
          Character.PARAGRAPH_SEPARATOR ->
          false;
      default -> true;
    };
  }
}
