package io.routestream.formats.sheet;

import io.routestream.formats.sheet.columns.Column;
import io.routestream.formats.sheet.columns.Columns;
import io.routestream.formats.sheet.columns.Role;
import java.util.List;

/** The positions of the columns that give one set of windows. */
record WindowColumns(List<Integer> froms, List<Integer> tos, List<Integer> windows) {
  static WindowColumns of(Columns columns, Role from, Role to, Role window) {
    return new WindowColumns(
        indexes(columns, from), indexes(columns, to), indexes(columns, window));
  }

  private static List<Integer> indexes(Columns columns, Role role) {
    return columns.all(role).stream().map(Column::index).toList();
  }

  /** How many pairs of a start and an end there are, of which one may be missing. */
  int pairs() {
    return Math.max(froms.size(), tos.size());
  }

  /** The column of a pair's start, or -1. */
  int from(int pair) {
    return pair < froms.size() ? froms.get(pair) : -1;
  }

  /** The column of a pair's end, or -1. */
  int to(int pair) {
    return pair < tos.size() ? tos.get(pair) : -1;
  }
}
