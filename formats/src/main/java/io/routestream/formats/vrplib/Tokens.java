package io.routestream.formats.vrplib;

import io.routestream.formats.input.BadInput;
import io.routestream.formats.input.Decimals;
import io.routestream.formats.input.Printable;
import io.routestream.formats.input.Source;
import java.util.Arrays;

/** Walks over the blank-separated numbers in a part of a file, without copying them. */
final class Tokens {
  private final Source source;
  private final String text;
  private final int end;
  private int at;
  private int line;

  /** The part from {@code start}, which is on {@code line}, to just before {@code end}. */
  Tokens(Source source, int start, int end, int line) {
    this.source = source;
    this.text = source.text();
    this.at = start;
    this.end = end;
    this.line = line;
  }

  /** Moves to the next token, on whatever line. */
  boolean hasNext() {
    while (!hasNextOnLine()) {
      if (at == end) {
        return false;
      }
      at++;
      line++;
    }
    return true;
  }

  /** Moves to the next token, or to the end of the line. */
  boolean hasNextOnLine() {
    while (at < end && text.charAt(at) != '\n' && isBlank(text.charAt(at))) {
      at++;
    }
    return at < end && text.charAt(at) != '\n';
  }

  /** Reads the token that {@link #hasNext} found. */
  double next() {
    int start = at;
    while (at < end && !isBlank(text.charAt(at))) {
      at++;
    }
    double value = Decimals.parse(text, start, at);
    if (Double.isNaN(value)) {
      String token = text.substring(start, at);
      String hint = token.contains(",") ? "; use a decimal point, and blanks between numbers" : "";
      throw fault(Printable.quote(token) + " is not a number" + hint);
    }
    return value;
  }

  /** Reads what is left of the line. */
  double[] restOfLine() {
    double[] values = new double[2];
    int count = 0;
    while (hasNextOnLine()) {
      if (count == values.length) {
        values = Arrays.copyOf(values, 2 * count);
      }
      values[count++] = next();
    }
    return count == values.length ? values : Arrays.copyOf(values, count);
  }

  /** How many tokens are left. Does not move. */
  int count() {
    int count = 0;
    boolean inToken = false;
    for (int i = at; i < end; i++) {
      boolean blank = isBlank(text.charAt(i));
      count += !blank && !inToken ? 1 : 0;
      inToken = !blank;
    }
    return count;
  }

  /** Whether what is left holds a character. Does not move. */
  boolean contains(char c) {
    int found = text.indexOf(c, at);
    return found >= 0 && found < end;
  }

  int line() {
    return line;
  }

  /** A fault on the current line. */
  BadInput fault(String cause) {
    return source.fault(line, cause);
  }

  /** No-break spaces count, since they come with text copied from web pages. */
  static boolean isBlank(char c) {
    return c <= ' ' || c == 0xa0;
  }
}
