package io.routestream.formats.sheet;

import io.routestream.formats.input.Printable;
import io.routestream.formats.sheet.columns.Column;
import io.routestream.formats.sheet.columns.Columns;
import io.routestream.formats.sheet.columns.Role;
import io.routestream.formats.sheet.notation.TimeText;
import io.routestream.formats.sheet.notation.Vocabulary;
import io.routestream.formats.table.Table;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Ties orders to the vehicles that they name, by a skill that only those have. */
final class FixedVehicles {
  private final Columns columns;
  private final List<FleetRows.RowVehicles> fleet;
  private final Map<String, String> skillsByCell = new HashMap<>();

  FixedVehicles(Columns columns, List<FleetRows.RowVehicles> fleet) {
    this.columns = columns;
    this.fleet = fleet;
  }

  void apply(List<SheetStop> stops) {
    RowFaults faults = new RowFaults(columns.table().origin());
    for (Column column : columns.all(Role.VEHICLE)) {
      for (SheetStop stop : stops) {
        String cell = stop.row().cell(column.index());
        if (!TimeText.isAnyTime(cell)) {
          faults.attempt(
              stop.row(),
              () ->
                  stop.stop()
                      .addSkills(
                          skillsByCell.computeIfAbsent(cell, unused -> skill(stop.row(), column))));
        }
      }
    }
    faults.throwIfAny();
  }

  /** A cell may name a vehicle, a driver or a type, or several to choose from. */
  private String skill(Table.Row row, Column column) {
    String cell = row.cell(column.index());
    List<String> names = called(cell).isEmpty() ? List.of(cell.split("[,;|/]", -1)) : List.of(cell);
    String skill = "vehicle " + cell;
    for (String name : names) {
      if (called(name).isEmpty()) {
        String known =
            Notices.some(
                fleet.stream().map(vehicles -> Printable.quote(vehicles.type().getId())).toList(),
                ", ");
        throw columns
            .table()
            .fault(row, column.index(), "names no vehicle of the day's fleet: " + known);
      }
      called(name).forEach(vehicles -> vehicles.type().addSkills(skill));
    }
    return skill;
  }

  private List<FleetRows.RowVehicles> called(String name) {
    String key = Vocabulary.key(name);
    return fleet.stream()
        .filter(vehicles -> !key.isEmpty() && vehicles.keys().contains(key))
        .toList();
  }
}
