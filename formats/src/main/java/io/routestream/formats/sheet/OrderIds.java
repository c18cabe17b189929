package io.routestream.formats.sheet;

import io.routestream.formats.input.Printable;
import io.routestream.formats.sheet.columns.CellKind;
import io.routestream.formats.sheet.columns.Column;
import io.routestream.formats.sheet.columns.Columns;
import io.routestream.formats.sheet.columns.Role;
import io.routestream.formats.sheet.notation.Term;
import io.routestream.formats.table.Table;
import io.routestream.v1.Stop;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Gives each stop an id of its own. */
final class OrderIds {
  private final Table table;
  private final int column;
  private final boolean isStrict;
  private final Map<String, SheetStop> firsts = new HashMap<>();
  private final Set<String> taken = new HashSet<>();
  private final List<String> renamed = new ArrayList<>();

  OrderIds(Columns columns) {
    table = columns.table();
    column = columns.one(Role.ID);
    isStrict = columns.all(Role.ID).stream().anyMatch(id -> !id.isGuessed() && !holdsCustomers(id));
  }

  /** Whether a column of ids names customers, who may order twice and have several shops. */
  static boolean holdsCustomers(Column ids) {
    return ids.phrase().has(Term.NAME, Term.CUSTOMER, Term.ADDRESS);
  }

  /** Whether it has their names rather than their numbers. */
  static boolean holdsNames(Column ids) {
    return holdsCustomers(ids) && !ids.phrase().has(Term.ID) && ids.holds(CellKind.TEXT);
  }

  void assign(List<Order> orders, RowFaults faults, Notices notices) {
    orders.forEach(order -> order.stops().forEach(stop -> taken.add(stop.stop().getId())));
    int position = 0;
    for (Order order : orders) {
      Stop.Builder main = order.main().stop();
      if (column < 0) {
        main.setId(Integer.toString(++position));
      } else {
        faults.attempt(order.row(), () -> main.setId(unique(order.main())));
      }
      SheetStop pickup = order.pickup();
      if (pickup != null) {
        String own = pickup.stop().getId();
        boolean hasOwn = !own.isEmpty() && firsts.putIfAbsent(own, pickup) == null;
        pickup.stop().setId(hasOwn ? own : unused(main.getId() + " pickup"));
      }
    }
    if (!renamed.isEmpty()) {
      notices.note(
          "Rows without an id of their own are told apart by their number: "
              + Notices.some(renamed, ", ")
              + ".");
    }
  }

  private String unique(SheetStop stop) {
    String id = stop.stop().getId();
    Table.Row row = stop.row();
    SheetStop first = firsts.putIfAbsent(id, stop);
    if (first == null && !id.isEmpty()) {
      return id;
    }
    if (isStrict && id.isEmpty()) {
      throw table.fault(row, column, "is empty");
    }
    // The lines of one order share its place. Elsewhere, the same number is a mistake.
    if (isStrict
        && first != null
        && !first.stop().getLocation().equals(stop.stop().getLocation())) {
      throw table.fault(
          row,
          column,
          "is also the id on " + table.origin().row(first.row().number()) + ", at another place");
    }
    String other =
        unused(id.isEmpty() ? "row " + row.number() : id + " (row " + row.number() + ")");
    renamed.add(Printable.quote(other));
    return other;
  }

  private String unused(String wanted) {
    String id = wanted;
    for (int count = 2; !taken.add(id); count++) {
      id = wanted + " " + count;
    }
    return id;
  }
}
