package io.routestream.formats.vroom;

import io.routestream.formats.input.Printable;
import io.routestream.formats.json.Json;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Finds the keys that VROOM does not read. Callers add their own, which are harmless and get one
 * note. A key that looks like a misspelt or misplaced constraint is refused.
 */
final class UnknownKeys {
  private static final String TASK_KEYS =
      "id description location location_index setup service setup_per_type service_per_type"
          + " time_windows";

  /** The kinds of object in VROOM's input, with their keys. The options are vroom-express's. */
  enum ObjectKind {
    REQUEST("", "jobs shipments vehicles matrices matrix options"),
    JOB("jobs[].", TASK_KEYS + " amount delivery pickup skills priority"),
    SHIPMENT("shipments[].", "pickup delivery amount skills priority"),
    PICKUP("shipments[].pickup.", TASK_KEYS),
    DELIVERY("shipments[].delivery.", TASK_KEYS),
    VEHICLE(
        "vehicles[].",
        "id description type profile start start_index end end_index capacity costs skills"
            + " time_window breaks speed_factor max_tasks max_travel_time max_distance steps"),
    COSTS("vehicles[].costs.", "fixed per_hour per_task_hour per_km"),
    BREAK("vehicles[].breaks[].", "id description time_windows service max_load"),
    STEP("vehicles[].steps[].", "type id service_at service_after service_before"),
    PROFILE("matrices.*.", "durations distances costs");

    private final String path;
    private final String keys;

    ObjectKind(String path, String keys) {
      this.path = path;
      this.keys = keys;
    }

    private List<String> keys() {
      return List.of(keys.split(" ", -1));
    }
  }

  /** These constrain nothing, so callers may put them, and keys like them, anywhere. */
  private static final Set<String> LABELS = Set.of("id", "description", "type", "options");

  /** Shorter words are one letter from too many others. */
  private static final int SHORTEST_MISSPELT = 5;

  private static final int MOST_LISTED = 20;

  private final Set<String> ignored = new LinkedHashSet<>();

  void check(Json object, ObjectKind kind) {
    List<String> known = kind.keys();
    for (String name : object.names()) {
      if (!known.contains(name) && object.has(name) && ignored.add(kind.path + name)) {
        refuseIfConstraint(object, name, kind);
      }
    }
  }

  private static void refuseIfConstraint(Json object, String name, ObjectKind kind) {
    for (String key : kind.keys()) {
      if (!LABELS.contains(key) && resembles(name, key)) {
        throw object.get(name).fault("unknown field; did you mean " + key + "?");
      }
    }
    // Steps are often copied from a reply, and a request's other keys describe the request.
    if (kind != ObjectKind.STEP
        && kind != ObjectKind.REQUEST
        && !LABELS.contains(name)
        && Arrays.stream(ObjectKind.values()).anyMatch(other -> other.keys().contains(name))) {
      throw object
          .get(name)
          .fault(
              "VROOM does not read this field here; the known ones are "
                  + String.join(", ", kind.keys()));
    }
  }

  private static boolean resembles(String name, String key) {
    String given = letters(name);
    String known = letters(key);
    return given.equals(known)
        || given.equals(known + "s")
        || known.equals(given + "s")
        || (Set.of("service", "setup").contains(key) && given.matches(key + "(time|duration)"))
        || (known.length() >= SHORTEST_MISSPELT && isOneSlipApart(given, known));
  }

  private static String letters(String key) {
    return key.toLowerCase(Locale.ROOT).replaceAll("[-_\\s]", "");
  }

  /** Whether one letter is missing, added or changed, or two neighbours are swapped. */
  private static boolean isOneSlipApart(String a, String b) {
    int same = 0;
    while (same < Math.min(a.length(), b.length()) && a.charAt(same) == b.charAt(same)) {
      same++;
    }
    int endA = a.length();
    int endB = b.length();
    while (endA > same && endB > same && a.charAt(endA - 1) == b.charAt(endB - 1)) {
      endA--;
      endB--;
    }
    boolean swapped =
        endA == same + 2
            && endB == endA
            && a.charAt(same) == b.charAt(same + 1)
            && a.charAt(same + 1) == b.charAt(same);
    return swapped || Math.max(endA, endB) <= same + 1;
  }

  /** One note, or none. */
  List<String> notes() {
    if (ignored.isEmpty()) {
      return List.of();
    }
    String listed =
        ignored.stream().limit(MOST_LISTED).map(Printable::quote).collect(Collectors.joining(", "));
    String rest =
        ignored.size() > MOST_LISTED ? " and " + (ignored.size() - MOST_LISTED) + " more" : "";
    return List.of("Keys that VROOM does not read were ignored: " + listed + rest + ".");
  }
}
