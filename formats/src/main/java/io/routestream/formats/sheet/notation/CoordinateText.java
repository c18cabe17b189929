package io.routestream.formats.sheet.notation;

import io.routestream.formats.input.Decimals;
import io.routestream.v1.Location;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Degrees as maps and geocoders write them. */
public final class CoordinateText {
  private static final String NUMBER = "(\\d{1,3}(?:[.,]\\d{1,20})?)";

  /** With a compass letter or with minutes and seconds, in either case. */
  private static final Pattern ANGLE =
      Pattern.compile(
          "(?i)([-nsew]?) ?%1$s ?(?:[\u00b0\u00ba] ?(?:%1$s ?['\u2032\u2019] ?(?:%1$s ?(?:[\"\u2033\u201d]|'')? ?)?)?)?([nsew]?)"
              .formatted(NUMBER));

  /** Well-known text has the longitude first. */
  private static final Pattern POINT = Pattern.compile("(?i)POINT ?\\( ?(\\S+) (\\S+) ?\\)");

  /** From the surest separator to the least sure, since a comma may also be a decimal mark. */
  private static final List<Pattern> SEPARATORS =
      Stream.of(";", ",\\h", "(?<=[NS])\\h", "\\h++", ",", "(?<=,\\d{1,20}),(?=-?\\d+,)")
          .map(Pattern::compile)
          .toList();

  private static final int LONGEST = 100;

  private CoordinateText() {}

  /** The degrees in 52.1, 52,1 N or 52°06'30"N, or NaN. */
  public static double degrees(String text) {
    String signed = text.replace('\u2212', '-');
    double plain = Decimals.parse(signed);
    Matcher angle = ANGLE.matcher(signed);
    if (!Double.isNaN(plain) || !angle.matches()) {
      return plain;
    }
    double degrees = part(angle.group(2)) + part(angle.group(3)) / 60 + part(angle.group(4)) / 3600;
    return (angle.group(1) + angle.group(5)).matches("(?i).?[-sw].?") ? -degrees : degrees;
  }

  private static double part(@Nullable String digits) {
    return digits == null ? 0 : Decimals.parse(digits.replace(',', '.'));
  }

  /**
   * The latitude and the longitude in a text such as "52.52, 13.40", or none if it is no such pair.
   *
   * @param longitudeFirst the order of a pair that does not show its own
   */
  public static List<Double> pair(String text, boolean longitudeFirst) {
    if (text.length() > LONGEST) {
      return List.of();
    }
    Matcher point = POINT.matcher(text);
    if (point.matches()) {
      return numbers(point.group(2), point.group(1));
    }
    String bare = text.replaceAll("^[(\\[]|[)\\]]$", "");
    for (Pattern separator : SEPARATORS) {
      String[] parts = separator.split(bare, -1);
      if (parts.length == 2 && !numbers(parts[0], parts[1]).isEmpty()) {
        boolean swaps =
            parts[0].matches(".*[EW] ?") || (longitudeFirst && !parts[0].matches(".*[NS] ?"));
        return swaps ? numbers(parts[1], parts[0]) : numbers(parts[0], parts[1]);
      }
    }
    return List.of();
  }

  /** The place in a text that has latitude and longitude, or x and y. */
  public static Optional<Location> place(String text, boolean planar) {
    List<Double> pair = pair(text.strip(), false);
    return pair.isEmpty()
        ? Optional.empty()
        : Optional.of(location(pair.get(0), pair.get(1), planar));
  }

  /** The place at a latitude and a longitude, or at x and y. */
  public static Location location(double first, double second, boolean planar) {
    Location.Builder location = Location.newBuilder();
    return (planar ? location.setX(first).setY(second) : location.setLat(first).setLng(second))
        .build();
  }

  private static List<Double> numbers(String first, String second) {
    List<Double> pair = List.of(degrees(first.strip()), degrees(second.strip()));
    return pair.contains(Double.NaN) ? List.of() : pair;
  }
}
