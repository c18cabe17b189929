package io.routestream.service.gateway;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import com.google.protobuf.ByteString;
import com.google.protobuf.util.Durations;
import io.routestream.formats.input.BadInput;
import io.routestream.v1.SolveOptions;
import java.io.IOException;
import java.io.InputStreamReader;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/**
 * The options with which vroom-express steers the search. As there, one that is no number is left
 * at its default. The file's reader sees to the switches c and g.
 */
final class VroomOptions {
  private static final int FULL_EXPLORATION = 5;

  /** What a solve without a stop rule takes, roughly. Less exploration takes a share of it. */
  private static final double SECONDS_PER_TASK = 0.03;

  private static final double LEAST_SECONDS = 0.15;
  private static final double MOST_SECONDS = 55;

  private final Map<String, Double> numbers = new HashMap<>();

  private VroomOptions() {}

  /**
   * Skims a request.
   *
   * @throws BadInput if it is not VROOM's, since the file's reader would take other formats too
   */
  static VroomOptions of(ByteString request) {
    VroomOptions options = new VroomOptions();
    Set<String> keys = new HashSet<>();
    try (JsonReader in = new JsonReader(new InputStreamReader(request.newInput(), UTF_8))) {
      in.beginObject();
      while (in.hasNext()) {
        String key = in.nextName();
        keys.add(key);
        if (key.equals("options") && in.peek() == JsonToken.BEGIN_OBJECT) {
          options.read(in);
        } else {
          in.skipValue();
        }
      }
    } catch (IOException | IllegalStateException malformed) {
      keys.clear();
    }
    if (!keys.contains("vehicles") || !(keys.contains("jobs") || keys.contains("shipments"))) {
      throw new BadInput(
          "Invalid JSON object in request: it needs vehicles, and jobs or shipments");
    }
    return options;
  }

  /** VROOM's l is the most that it takes, where a time limit here is used to its end. */
  SolveOptions forSolve(int tasks, int mostThreads) {
    SolveOptions.Builder options = SolveOptions.newBuilder();
    options.setThreads((int) Math.min(numbers.getOrDefault("t", 1.0), mostThreads));
    double exploration = Math.min(numbers.getOrDefault("x", 5.0), FULL_EXPLORATION);
    if (exploration < FULL_EXPLORATION || numbers.containsKey("l")) {
      double full = Math.min(MOST_SECONDS, LEAST_SECONDS + SECONDS_PER_TASK * tasks);
      double seconds =
          Math.min(
              numbers.getOrDefault("l", full), full * (exploration + 1) / (FULL_EXPLORATION + 1));
      options.setTimeLimit(Durations.fromMillis(Math.max(1, Math.round(seconds * 1000))));
    }
    return options.build();
  }

  private void read(JsonReader in) throws IOException {
    in.beginObject();
    while (in.hasNext()) {
      String name = in.nextName();
      if (name.matches("[txl]") && in.peek() == JsonToken.NUMBER) {
        double number = in.nextDouble();
        if (number < 0) {
          throw new BadInput("request: options." + name + ": must not be negative");
        }
        numbers.put(name, number);
      } else {
        in.skipValue();
      }
    }
    in.endObject();
  }
}
