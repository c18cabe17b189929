package io.routestream.formats.sheet;

import io.routestream.formats.sheet.columns.CellKind;
import io.routestream.formats.sheet.columns.Column;
import io.routestream.formats.sheet.columns.Role;
import io.routestream.formats.sheet.notation.Phrase;
import io.routestream.formats.sheet.notation.Term;
import io.routestream.formats.sheet.notation.Vocabulary;
import io.routestream.formats.table.Table;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Tells a sheet's depots, pickups and totals from its deliveries. */
final class RowKinds {
  private final SheetCells cells;
  private final List<Table.Row> rows;
  private final List<Column> amounts;
  private final boolean typesAreLetters;
  private final Map<String, Phrase> types = new HashMap<>();

  RowKinds(SheetCells cells) {
    this.cells = cells;
    rows = cells.table().rows();
    amounts = cells.columns().all(Role.DEMAND, Role.PICKUP);
    typesAreLetters =
        cells.columns().all(Role.TYPE).stream()
            .anyMatch(column -> CellKind.isPickupOrDeliveryByLetter(column.samples()));
  }

  /**
   * The numbers of the depots' rows.
   *
   * @param named what the fleet calls its depots
   * @param isNeeded whether there is no depot unless a row is one, so that other words will do too
   */
  Set<Integer> depots(Set<String> named, boolean isNeeded, Notices notices) {
    List<Table.Row> found =
        rows.stream()
            .filter(row -> isMarked(row) || (!named.isEmpty() && isNamed(row, named)))
            .toList();
    if (found.isEmpty() && isNeeded) {
      found = rows.stream().filter(this::hasDepotsType).toList();
      found = found.isEmpty() ? byName(notices) : found;
    }
    return found.stream().map(Table.Row::number).collect(Collectors.toSet());
  }

  /** The one row with a name such as "Main warehouse". The first row may add a town to it. */
  private List<Table.Row> byName(Notices notices) {
    List<Table.Row> found = rows.stream().filter(this::hasDepotsName).toList();
    if (found.size() != 1) {
      return List.of();
    }
    Table.Row row = found.get(0);
    if (!Vocabulary.means(cells.text(row, Role.ID), Term.DEPOT)) {
      notices.warn(
          "No row is marked as the depot, so %s is taken for it by its name."
              .formatted(cells.table().origin().row(row.number())));
    }
    return found;
  }

  private boolean isMarked(Table.Row row) {
    String id = cells.text(row, Role.ID);
    // A depot has no order number, so beside an empty id the word may stand in any cell.
    List<String> labels =
        id.isEmpty() && cells.columns().has(Role.ID)
            ? row.cells()
            : List.of(id, cells.text(row, Role.TYPE));
    return labels.stream().anyMatch(label -> Vocabulary.folded(label).equals("depot"));
  }

  private boolean isNamed(Table.Row row, Set<String> named) {
    return named.contains(Vocabulary.key(cells.text(row, Role.ID)))
        || (named.contains(Vocabulary.key(cells.text(row, Role.NAME)))
            && (hasDepotsType(row) || !hasLoad(row)));
  }

  private boolean hasDepotsType(Table.Row row) {
    return type(row).has(Term.DEPOT)
        || (CellKind.isYes(cells.text(row, Role.TYPE))
            && cells.columns().all(Role.TYPE).stream()
                .anyMatch(column -> column.phrase().has(Term.DEPOT)));
  }

  private boolean hasDepotsName(Table.Row row) {
    boolean isFirst = row.number() == rows.get(0).number();
    return !hasLoad(row)
        && Stream.of(Role.ID, Role.NAME)
            .map(role -> Phrase.of(cells.text(row, role)))
            .anyMatch(
                name ->
                    isFirst
                        ? name.has(Term.DEPOT)
                        : name.isOnly(Term.DEPOT, Term.MAIN, Term.DIGITS, Term.FILLER));
  }

  private boolean hasLoad(Table.Row row) {
    return amounts.stream()
        .anyMatch(column -> row.cell(column.index()).chars().anyMatch(c -> c >= '1' && c <= '9'));
  }

  /**
   * Whether the row's type says that its amounts are collected. A "pickup point" gets deliveries.
   */
  boolean isPickup(Table.Row row) {
    Phrase type = type(row);
    return (type.has(Term.PICKUP) && !type.has(Term.DELIVERY, Term.PLACE, Term.CUSTOMER))
        || (typesAreLetters && cells.text(row, Role.TYPE).equalsIgnoreCase("P"));
  }

  private Phrase type(Table.Row row) {
    return types.computeIfAbsent(cells.text(row, Role.TYPE), Phrase::of);
  }

  /** The word alone is not enough, since a customer may be called Total. */
  boolean isTotal(Table.Row row, boolean lacksPlace) {
    boolean isLast = row.number() == rows.get(rows.size() - 1).number();
    if (!(isLast || lacksPlace)
        || row.cells().stream().noneMatch(cell -> Vocabulary.means(cell, Term.TOTAL))) {
      return false;
    }
    // Only a row that says nothing else can do without a sum that bears it out.
    if (lacksPlace && row.cells().stream().filter(CellKind.TEXT::holds).count() == 1) {
      return true;
    }
    return isLast && amounts.stream().anyMatch(column -> sumsUp(row, column.index()));
  }

  private boolean sumsUp(Table.Row last, int column) {
    NumberCells numbers = cells.numbers();
    double sum =
        rows.subList(0, rows.size() - 1).stream()
            .mapToDouble(row -> numbers.amount(row, column))
            .sum();
    return sum > 0 && Math.abs(numbers.amount(last, column) / sum - 1) < 1e-6;
  }
}
