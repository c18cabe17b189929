package io.routestream.service.request;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The ids of one of a problem's lists, such as its stops. Read-only once the problem is read. */
final class Ids {
  static final int UNKNOWN = -1;
  static final int LONGEST = 256;

  private final String noun;
  private final List<String> ids = new ArrayList<>();
  private final Map<String, Integer> positions = new HashMap<>();

  Ids(String noun) {
    this.noun = noun;
  }

  /** Takes the id of a list's next element, and gives that element's field. */
  Field add(Field list, String given) {
    int position = ids.size();
    String id = given.isEmpty() ? String.valueOf(position + 1) : given;
    ids.add(id);
    Field element = list.at(position).ownedBy(noun, id);
    checkLength(element.get("id"), id);
    Integer first = positions.putIfAbsent(id, position);
    if (first != null) {
      String origin = given.isEmpty() ? "defaults to" : "is also";
      element.get("id").fault(() -> origin + " the id of the " + noun + " at index " + first);
    }
    return element;
  }

  /** Other ids of the same kind, which may repeat. */
  Ids with(List<String> others) {
    Ids with = new Ids(noun);
    for (String id : others) {
      with.positions.putIfAbsent(id, with.ids.size());
      with.ids.add(id);
    }
    return with;
  }

  static void checkLength(Field field, String name) {
    if (name.length() > LONGEST && name.codePointCount(0, name.length()) > LONGEST) {
      field.fault("may have at most " + LONGEST + " characters");
    }
  }

  /** Checks a name that has no default. */
  static void checkName(Field field, String name) {
    checkLength(field, name);
    if (name.isEmpty()) {
      field.fault("must not be empty");
    }
  }

  /** The position of the id that a field refers to, or {@link #UNKNOWN} and a fault. */
  int refer(Field field, String id) {
    int position = find(id);
    if (position == UNKNOWN) {
      field.fault(() -> id.isEmpty() ? "is required" : absence(id));
    }
    return position;
  }

  String absence(String id) {
    return "the problem has no " + noun + " " + Text.quote(id);
  }

  String get(int position) {
    return ids.get(position);
  }

  /** The position of an id, or {@link #UNKNOWN}. */
  int find(String id) {
    return positions.getOrDefault(id, UNKNOWN);
  }

  /** Such as {@code stop "a"}. */
  String mention(int position) {
    return noun + " " + Text.quote(get(position));
  }
}
