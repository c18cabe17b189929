package io.routestream.formats.sheet.columns;

import io.routestream.formats.input.BadInput;
import io.routestream.formats.input.Wording;
import io.routestream.formats.sheet.notation.Vocabulary;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The roles that the user gives columns. ROLE=NAME also takes that role from the columns that would
 * have had it, and ROLE=#3 changes the third column alone.
 */
public final class ColumnChoices {
  private static final int KNOWN_HEADING = 100;

  /** Bounds the search for headers in a workbook with very many wide sheets. */
  private static final int MOST_JUDGED = 50_000;

  private final SheetKind kind;
  private final Map<String, Boolean> judged = new HashMap<>();
  private final Map<String, Role> byName = new LinkedHashMap<>();
  private final Map<Integer, Role> byPosition = new LinkedHashMap<>();

  /** Reads choices as the user typed them. */
  public ColumnChoices(SheetKind kind, List<String> choices, Wording wording) {
    this.kind = kind;
    for (String choice : choices) {
      String[] parts = choice.split("=", 2);
      Optional<Role> role =
          kind.roles().stream()
              .filter(known -> Vocabulary.key(known.name()).equals(Vocabulary.key(parts[0])))
              .findAny();
      if (parts.length < 2 || role.isEmpty()) {
        throw new BadInput(
            kind.setting(),
            "%s: expected ROLE=NAME, with a role from %s"
                .formatted(wording.given(kind.setting(), choice), kind.roles()));
      }
      if (parts[1].matches("#[1-9]\\d{0,4}")) {
        byPosition.put(Integer.parseInt(parts[1].substring(1)) - 1, role.get());
      } else {
        byName.put(Vocabulary.key(parts[1]), role.get());
      }
    }
  }

  SheetKind kind() {
    return kind;
  }

  /**
   * How much a row looks like the header, from 0 up. Known headings count most.
   *
   * @param anyText whether a row of unknown headings will do, as it does for choices by position
   */
  public int headerScore(List<String> cells, boolean anyText) {
    List<String> filled =
        cells.stream()
            .filter(cell -> !cell.isEmpty())
            .distinct()
            .limit(Columns.MOST_COLUMNS)
            .toList();
    // Among numbers, only a role's own name counts as a heading.
    boolean isData = filled.stream().filter(CellKind.NUMBER::holds).count() > 1;
    long known =
        filled.stream()
            .filter(
                cell ->
                    byName.containsKey(Vocabulary.key(cell))
                        || kind.hasOwnName(cell)
                        || (!isData && hasKnownWords(cell)))
            .count();
    boolean mayBeUnknown = (anyText || !byPosition.isEmpty()) && !isData && filled.size() > 1;
    return (int) known * KNOWN_HEADING
        + (mayBeUnknown ? Math.min(filled.size(), KNOWN_HEADING - 1) : 0);
  }

  private boolean hasKnownWords(String cell) {
    return judged.size() < MOST_JUDGED
        ? judged.computeIfAbsent(cell, kind::hasKnownWords)
        : judged.getOrDefault(cell, false);
  }

  Optional<Role> of(int column, String name) {
    return Optional.ofNullable(byPosition.getOrDefault(column, byName.get(Vocabulary.key(name))));
  }

  /** Whether only the user's choices are to have a role. */
  boolean replaces(Role role) {
    return byName.containsValue(role);
  }

  /** The names and positions that a header lacks. */
  List<String> missingFrom(List<String> header) {
    List<String> missing = new ArrayList<>(byName.keySet());
    missing.removeAll(header.stream().map(Vocabulary::key).toList());
    byPosition.keySet().stream()
        .filter(column -> column >= header.size())
        .forEach(column -> missing.add("#" + (column + 1)));
    return missing;
  }
}
