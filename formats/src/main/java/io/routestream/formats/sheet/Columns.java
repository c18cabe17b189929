package io.routestream.formats.sheet;

import io.routestream.formats.input.BadInput;
import io.routestream.formats.input.Setting;
import io.routestream.formats.input.Wording;
import io.routestream.formats.table.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Which column of a sheet of stops means what. */
final class Columns {
  private final Table table;
  private final Map<Role, List<Integer>> byRole = new EnumMap<>(Role.class);

  /** The user's choices, as ROLE=NAME, go before the usual names and replace them for that role. */
  Columns(Table table, List<String> choices) {
    this.table = table;
    List<Heading> headings = table.header().cells().stream().map(Heading::of).toList();
    Map<String, Role> chosen = chosen(choices, table.origin().wording());
    Set<String> missing = new LinkedHashSet<>(chosen.keySet());
    for (int column = 0; column < headings.size(); column++) {
      Heading heading = headings.get(column);
      missing.remove(heading.key());
      Role role =
          chosen.containsKey(heading.key())
              ? chosen.get(heading.key())
              : heading.role().filter(usual -> !chosen.containsValue(usual)).orElse(null);
      if (role != null && role != Role.IGNORE) {
        byRole.computeIfAbsent(role, unused -> new ArrayList<>()).add(column);
      }
    }
    if (!missing.isEmpty()) {
      throw fault(
          table.origin().wording().name(Setting.COLUMN)
              + " names "
              + String.join(", ", missing)
              + ", but there is no such column");
    }
    keepBestId(headings);
    if (has(Role.LAT) && has(Role.LNG)) {
      byRole.keySet().removeAll(Set.of(Role.X, Role.Y, Role.LATLNG));
    }
    checkCounts();
  }

  /** How many of a row's cells are names of columns. */
  static int knownNames(List<String> cells, List<String> choices, Wording wording) {
    Set<String> chosen = chosen(choices, wording).keySet();
    return (int)
        cells.stream()
            .map(Heading::of)
            .filter(heading -> heading.role().isPresent() || chosen.contains(heading.key()))
            .distinct()
            .count();
  }

  private static Map<String, Role> chosen(List<String> choices, Wording wording) {
    Map<String, Role> chosen = new LinkedHashMap<>();
    for (String choice : choices) {
      String[] parts = choice.split("=", 2);
      Optional<Role> role =
          Arrays.stream(Role.values()).filter(r -> r.name().equalsIgnoreCase(parts[0])).findAny();
      if (parts.length < 2 || role.isEmpty()) {
        throw new BadInput(
            "%s: expected ROLE=NAME, with a role from %s"
                .formatted(wording.given(Setting.COLUMN, choice), Arrays.toString(Role.values())));
      }
      chosen.put(Heading.of(parts[1]).key(), role.get());
    }
    return chosen;
  }

  private void keepBestId(List<Heading> headings) {
    all(Role.ID).stream()
        .min(
            Comparator.comparing(
                column -> Role.ID.rank(headings.get(column).key()), Integer::compareUnsigned))
        .ifPresent(best -> byRole.put(Role.ID, List.of(best)));
  }

  private void checkCounts() {
    for (Role role : byRole.keySet()) {
      if (!role.repeats() && all(role).size() > 1) {
        throw fault(
            "the columns %s all give %s; rename all but one, or choose with %s"
                .formatted(
                    names(all(role)),
                    role,
                    table.origin().wording().given(Setting.COLUMN, role + "=NAME")));
      }
    }
    if (has(Role.DEMAND)
        && has(Role.PICKUP)
        && all(Role.DEMAND).size() != all(Role.PICKUP).size()) {
      throw fault(
          "each load dimension needs a demand and a pickup column, but there are %s and %s"
              .formatted(names(all(Role.DEMAND)), names(all(Role.PICKUP))));
    }
  }

  boolean has(Role role) {
    return byRole.containsKey(role);
  }

  /** The role's column, or -1. */
  int one(Role role) {
    return nth(role, 0);
  }

  /** One of the role's columns, counted from 0 and from the left, or -1. */
  int nth(Role role, int n) {
    return n < all(role).size() ? all(role).get(n) : -1;
  }

  /** The columns of some roles, role by role. */
  List<Integer> all(Role... roles) {
    List<Integer> columns = new ArrayList<>();
    for (Role role : roles) {
      columns.addAll(byRole.getOrDefault(role, List.of()));
    }
    return columns;
  }

  /** The columns with a name or a filled cell, but no role. */
  List<Integer> unused() {
    List<Integer> used = all(Role.values());
    return IntStream.range(0, table.header().cells().size())
        .filter(column -> !used.contains(column))
        .filter(
            column ->
                !table.name(column).isEmpty()
                    || table.rows().stream().anyMatch(row -> !row.cell(column).isEmpty()))
        .boxed()
        .toList();
  }

  /** Says which columns were used, and as what, and which were not. */
  List<String> notes() {
    StringJoiner used = new StringJoiner(", ", "Columns used: ", ".");
    byRole.forEach(
        (role, columns) -> {
          for (int column : columns) {
            String name = table.name(column);
            used.add(name.equalsIgnoreCase(role.name()) ? name : name + " as " + role);
          }
        });
    return unused().isEmpty()
        ? List.of(used.toString())
        : List.of(used.toString(), "Columns not used for planning: " + names(unused()) + ".");
  }

  String names(List<Integer> columns) {
    return columns.stream()
        .map(column -> table.name(column).isEmpty() ? "column " + (column + 1) : table.name(column))
        .collect(Collectors.joining(", "));
  }

  /** A fault of the header. */
  BadInput fault(String cause) {
    return table.origin().fault(table.header().number(), cause);
  }
}
