package io.routestream.service.request;

import io.routestream.roads.LatLng;
import java.util.List;

/** A line with five decimals, and its text in Google's encoded polyline format. */
public final class Polyline {
  private static final double UNITS_PER_DEGREE = 1e5;

  /** Latitudes and longitudes in turn. */
  private final int[] units;

  private Polyline(int[] units) {
    this.units = units;
  }

  static Polyline of(List<LatLng> points) {
    int[] units = new int[2 * points.size()];
    for (int i = 0; i < points.size(); i++) {
      units[2 * i] = (int) Math.round(points.get(i).lat() * UNITS_PER_DEGREE);
      units[2 * i + 1] = (int) Math.round(points.get(i).lng() * UNITS_PER_DEGREE);
    }
    return new Polyline(units);
  }

  public static String encode(List<LatLng> points) {
    return join(List.of(of(points)));
  }

  /** The pieces as the text of one line, in which no point follows itself. */
  static String join(List<Polyline> pieces) {
    StringBuilder text = new StringBuilder();
    int lat = 0;
    int lng = 0;
    for (Polyline piece : pieces) {
      int[] units = piece.units;
      for (int i = 0; i < units.length; i += 2) {
        if (text.isEmpty() || units[i] != lat || units[i + 1] != lng) {
          append(text, units[i] - lat);
          append(text, units[i + 1] - lng);
          lat = units[i];
          lng = units[i + 1];
        }
      }
    }
    return text.toString();
  }

  /** The sign goes into the lowest bit. Each character has five bits, and one that says "more". */
  private static void append(StringBuilder text, int step) {
    int bits = step < 0 ? ~(step << 1) : step << 1;
    for (; bits >= 0x20; bits >>>= 5) {
      text.append((char) ('?' + (0x20 | (bits & 0x1f))));
    }
    text.append((char) ('?' + bits));
  }
}
