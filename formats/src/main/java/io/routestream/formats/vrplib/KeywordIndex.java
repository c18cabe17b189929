package io.routestream.formats.vrplib;

import io.routestream.formats.input.BadInput;
import io.routestream.formats.input.Decimals;
import io.routestream.formats.input.Printable;
import io.routestream.formats.input.Source;
import io.routestream.formats.input.Wording;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The keywords of a VRPLIB file, in any order, and where their data lie. Nothing is sized by a
 * header before the data have been counted, so a false DIMENSION allocates nothing.
 */
final class KeywordIndex {
  private static final String SECTION = "_SECTION";

  /** A header with its value, or a section with the span of its numbers. */
  private record KeywordEntry(int line, String value, int start, int end) {}

  private final Source source;
  private final Predicate<String> sections;
  private final Map<String, KeywordEntry> entries = new LinkedHashMap<>();

  /** For a file whose sections are named as VRPLIB's are. */
  KeywordIndex(Source source, Set<String> keywords) {
    this(source, keywords, keyword -> keyword.endsWith(SECTION));
  }

  KeywordIndex(Source source, Set<String> keywords, Predicate<String> sections) {
    this.source = source;
    this.sections = sections;
    String text = source.text();
    String section = null;
    int line = 0;
    for (int next = 0; next < text.length(); ) {
      int start = next;
      int end = text.indexOf('\n', start) < 0 ? text.length() : text.indexOf('\n', start);
      next = end + 1;
      line++;
      while (start < end && Tokens.isBlank(text.charAt(start))) {
        start++;
      }
      if (start == end) {
        continue;
      }
      if (!Character.isLetter(text.charAt(start)) && text.charAt(start) != '#') {
        if (section == null) {
          throw source.fault(line, "these data belong to no section");
        }
        continue;
      }
      close(section, start);
      section = text.charAt(start) == '#' ? null : open(keywords, line, start, end);
    }
    close(section, text.length());
  }

  /** Records a keyword's line, and returns the keyword if a section begins there. */
  private @Nullable String open(Set<String> keywords, int line, int start, int end) {
    String text = source.text();
    int at = start;
    while (at < end && text.charAt(at) != ':' && !Tokens.isBlank(text.charAt(at))) {
      at++;
    }
    String keyword = text.substring(start, at).toUpperCase(Locale.ROOT);
    while (at < end && (text.charAt(at) == ':' || Tokens.isBlank(text.charAt(at)))) {
      at++;
    }
    if (keyword.equals("EOF") || keyword.equals("COMMENT")) {
      return null;
    }
    if (!keywords.contains(keyword)) {
      throw source.fault(line, Printable.quote(keyword) + " is not a supported VRPLIB keyword");
    }
    boolean isSection = sections.test(keyword);
    String value = isSection ? "" : text.substring(at, end).replace((char) 0xa0, ' ').strip();
    KeywordEntry earlier = entries.put(keyword, new KeywordEntry(line, value, at, end));
    if (earlier != null) {
      throw source.fault(line, keyword + " was already given on line " + earlier.line());
    }
    return isSection ? keyword : null;
  }

  private void close(@Nullable String section, int end) {
    if (section != null) {
      KeywordEntry entry = entry(section);
      entries.put(section, new KeywordEntry(entry.line(), "", entry.start(), end));
    }
  }

  private KeywordEntry entry(String keyword) {
    KeywordEntry entry = entries.get(keyword);
    if (entry == null) {
      throw source.fault(keyword + " is missing");
    }
    return entry;
  }

  Wording wording() {
    return source.wording();
  }

  boolean has(String keyword) {
    return entries.containsKey(keyword);
  }

  /** A header's value as it stands. */
  String text(String header) {
    return entry(header).value();
  }

  /** A header's first word in capitals: some TSPLIB files add a remark after it. */
  String word(String header) {
    return text(header).replace('\t', ' ').split(" ", 2)[0].toUpperCase(Locale.ROOT);
  }

  double number(String header) {
    double value = Decimals.parse(text(header));
    if (!(value >= 0)) {
      throw fault(header, "must be a number from 0 up, not " + Printable.quote(text(header)));
    }
    return value;
  }

  int count(String header) {
    double value = Decimals.parse(text(header));
    if (!Decimals.isWhole(value, 1, Integer.MAX_VALUE)) {
      String range = "must be a whole number from 1 to " + Integer.MAX_VALUE;
      throw fault(header, range + ", not " + Printable.quote(text(header)));
    }
    return (int) value;
  }

  Tokens tokens(String section) {
    KeywordEntry entry = entry(section);
    return new Tokens(source, entry.start(), entry.end(), entry.line());
  }

  /**
   * A section with a row for each node or vehicle, ordered by the rows' leading numbers and without
   * them.
   *
   * @param size the header that says how many rows there are
   * @param width how many values a row has, or 0 for any number
   */
  double[][] table(String section, String size, int width) {
    int rows = count(size);
    Map<Integer, double[]> byNumber = new HashMap<>();
    for (Tokens tokens = tokens(section); tokens.hasNext(); ) {
      double number = tokens.next();
      double[] values = tokens.restOfLine();
      if (number == -1 && values.length == 0) {
        continue;
      }
      if (!Decimals.isWhole(number, 1, rows)) {
        throw tokens.fault(
            "%s has a row numbered %s, but rows run from 1 to %s, which is %d"
                .formatted(section, Decimals.exact(number), size, rows));
      }
      if (width > 0 && values.length != width) {
        throw tokens.fault(
            "a row of %s needs %d numbers, but this has %d"
                .formatted(section, width + 1, values.length + 1));
      }
      if (byNumber.put((int) number, values) != null) {
        throw tokens.fault(section + " has a second row numbered " + (int) number);
      }
    }
    if (byNumber.size() != rows) {
      throw fault(section, "has " + byNumber.size() + " rows, but " + size + " is " + rows);
    }
    double[][] table = new double[rows][];
    for (Map.Entry<Integer, double[]> row : byNumber.entrySet()) {
      table[row.getKey() - 1] = row.getValue();
    }
    return table;
  }

  /** A value for each node or vehicle: from its section, else the header of that name, else NaN. */
  Values values(String name, String size) {
    return has(name + SECTION)
        ? new Values(table(name + SECTION, size, 1), Double.NaN)
        : new Values(null, has(name) ? number(name) : Double.NaN);
  }

  /** A fault of a keyword, on its line. The cause goes on from the keyword. */
  BadInput fault(String keyword, String cause) {
    return source.fault(entry(keyword).line(), keyword + " " + cause);
  }

  /** One quantity, by node or by vehicle. */
  static final class Values {
    private final double @Nullable [][] rows;
    private final double common;

    private Values(double @Nullable [][] rows, double common) {
      this.rows = rows;
      this.common = common;
    }

    boolean isGiven() {
      return rows != null || !Double.isNaN(common);
    }

    double at(int index) {
      return rows != null ? rows[index][0] : common;
    }
  }
}
