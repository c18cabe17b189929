package io.routestream.formats.sheet;

import io.routestream.formats.input.Decimals;
import io.routestream.formats.sheet.columns.CellKind;
import io.routestream.formats.sheet.columns.Columns;
import io.routestream.formats.sheet.columns.Role;
import io.routestream.formats.sheet.notation.Phrase;
import io.routestream.formats.sheet.notation.Term;
import io.routestream.formats.table.Table;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** Reads priorities, as numbers or as words. */
final class Priorities {
  /** A plan serves the greatest sum of priorities, so each word outweighs several of the next. */
  private static final List<Map.Entry<Term, Integer>> BY_WORD =
      List.of(
          Map.entry(Term.URGENT, 100),
          Map.entry(Term.LOW, 0),
          Map.entry(Term.NORMAL, 1),
          Map.entry(Term.HIGH, 10));

  private static final int NORMAL = 1;
  private static final int HIGH = 10;

  private final Table table;
  private final int column;
  private final boolean inWords;

  /** The largest number in a column whose heading says that 1 is the highest, and otherwise 0. */
  private final int lowestRank;

  private final Map<String, Integer> byCell = new HashMap<>();

  Priorities(Columns columns) {
    table = columns.table();
    column = columns.one(Role.PRIORITY);
    inWords =
        table.rows().stream()
            .anyMatch(
                row ->
                    CellKind.TEXT.holds(row.cell(column))
                        && !CellKind.NUMBER.holds(row.cell(column)));
    lowestRank =
        ranksFromOne(table.name(column))
            ? (int)
                table.rows().stream()
                    .mapToDouble(row -> Decimals.parse(row.figures(column)))
                    .filter(rank -> rank <= CellKind.HIGHEST_PRIORITY)
                    .max()
                    .orElse(0)
            : 0;
  }

  /** As in "Priority (1 = high)". */
  private static boolean ranksFromOne(String heading) {
    List<Phrase.Word> words = Phrase.of(heading).words();
    return IntStream.range(1, words.size())
        .anyMatch(
            i ->
                words.get(i - 1).text().equals("1")
                    && words.get(i).isAny(Set.of(Term.HIGH, Term.URGENT)));
  }

  /** Says how numbers are read, since sheets count both ways. */
  static Optional<String> note(Columns columns) {
    return columns.all(Role.PRIORITY).stream()
        .filter(column -> column.holds(CellKind.COUNT) && !ranksFromOne(column.name()))
        .map(
            column ->
                "In %1$s, a larger number is more important; the heading \"%1$s (1 = high)\" turns that round."
                    .formatted(column.name()))
        .findFirst();
  }

  int read(Table.Row row) {
    return byCell.computeIfAbsent(row.figures(column), cell -> read(row, cell));
  }

  private int read(Table.Row row, String cell) {
    double number = Decimals.parse(cell);
    if (Decimals.isWhole(number, 0, CellKind.HIGHEST_PRIORITY)) {
      return lowestRank > 0 && number > 0 ? lowestRank + 1 - (int) number : (int) number;
    }
    if (cell.isEmpty() || CellKind.isNo(cell)) {
      return inWords ? NORMAL : 0;
    }
    Phrase words = Phrase.of(cell);
    return BY_WORD.stream()
        .filter(entry -> words.has(entry.getKey()))
        .map(Map.Entry::getValue)
        .findFirst()
        .or(() -> Optional.of(HIGH).filter(high -> CellKind.isYes(cell)))
        .orElseThrow(
            () ->
                table.fault(
                    row,
                    column,
                    "is not a whole number up to 1000, or low, normal, high or urgent"));
  }
}
