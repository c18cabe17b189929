package io.routestream.roads.router;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonParseException;
import com.google.gson.Strictness;
import io.routestream.roads.LatLng;
import io.routestream.roads.router.RouterApi.Way;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads and checks what both routers' replies hold. Each method throws {@link InvalidReply}. */
final class ReplyValues {
  /** Strict, so that NaN, infinities and text after the end are refused. */
  private static final Gson GSON = new GsonBuilder().setStrictness(Strictness.STRICT).create();

  /** No way on Earth has this many metres or seconds. */
  private static final double LONGEST_WAY = 1e8;

  private static final double POLYLINE_UNITS_PER_DEGREE = 1e6;

  private ReplyValues() {}

  static <T> T parse(String reply, Class<T> type) {
    try {
      return required(GSON.fromJson(reply, type), "the JSON");
    } catch (JsonParseException | NumberFormatException e) {
      throw new InvalidReply(Objects.toString(e.getMessage()).lines().findFirst().orElse(""));
    }
  }

  static <T> T required(@Nullable T value, String name) {
    if (value == null) {
      throw new InvalidReply(name + " is missing");
    }
    return value;
  }

  /** A list of a known size, whose entries may still be null. */
  static <T> List<T> sized(@Nullable List<T> values, int size, String name) {
    List<T> list = required(values, name);
    if (list.size() != size) {
      throw new InvalidReply(name + " has " + list.size() + " entries instead of " + size);
    }
    return list;
  }

  static Way way(double metres, double seconds) {
    if (Math.min(metres, seconds) < 0 || Math.max(metres, seconds) > LONGEST_WAY) {
      throw new InvalidReply("a way takes " + metres + " m and " + seconds + " s");
    }
    return new Way(metres, seconds);
  }

  static LatLng point(@Nullable Double lat, @Nullable Double lng) {
    if (lat == null || lng == null || Math.abs(lat) > 90 || Math.abs(lng) > 180) {
      throw new InvalidReply("a point is at " + lat + ", " + lng);
    }
    return new LatLng(lat, lng);
  }

  /**
   * Decodes Google's polyline format with six decimals. Each number is the difference from the last
   * point, with its sign in the lowest bit, in groups of five bits from the lowest up.
   */
  static List<LatLng> polyline6(@Nullable String encoded) {
    String text = required(encoded, "the geometry");
    List<LatLng> line = new ArrayList<>();
    long[] position = new long[2];
    int axis = 0;
    long number = 0;
    int shift = 0;
    for (int i = 0; i < text.length(); i++) {
      int group = text.charAt(i) - '?';
      if (group < 0 || group > 0x3f || shift > Integer.SIZE) {
        throw new InvalidReply("the geometry is no polyline at character " + (i + 1));
      }
      number |= (long) (group & 0x1f) << shift;
      shift += 5;
      if (group < 0x20) {
        position[axis] += (number & 1) == 0 ? number >> 1 : ~(number >> 1);
        number = 0;
        shift = 0;
        axis = 1 - axis;
        if (axis == 0) {
          line.add(
              point(
                  position[0] / POLYLINE_UNITS_PER_DEGREE,
                  position[1] / POLYLINE_UNITS_PER_DEGREE));
        }
      }
    }
    if (line.isEmpty() || axis != 0 || shift != 0) {
      throw new InvalidReply("the geometry ends early");
    }
    return line;
  }
}
