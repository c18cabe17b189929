package io.routestream.formats.sheet;

import io.routestream.formats.input.Times;
import io.routestream.formats.table.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Some sheets give their units in a second row of the header. */
final class HeaderRows {
  private HeaderRows() {}

  static Table joined(Table table) {
    List<String> units =
        table.rows().isEmpty()
            ? List.of()
            : table.rows().get(0).cells().stream()
                .map(cell -> cell.replaceAll("[-()\\[\\]]", "").toLowerCase(Locale.ROOT))
                .toList();
    if (units.stream().allMatch(String::isEmpty)
        || !units.stream().allMatch(unit -> unit.isEmpty() || Heading.isUnit(unit))) {
      return table;
    }
    List<String> names = new ArrayList<>(table.header().cells());
    for (int column = 0; column < Math.min(names.size(), units.size()); column++) {
      if (Times.unit(units.get(column)) > 0 && Heading.of(names.get(column)).timeUnit() == 0) {
        names.set(column, names.get(column) + " (" + units.get(column) + ")");
      }
    }
    return new Table(
        table.origin(),
        table.separator(),
        new Table.Row(table.header().number(), names),
        table.rows().subList(1, table.rows().size()),
        table.notes());
  }
}
