package io.routestream.formats.sheet;

import io.routestream.formats.input.BadInput;
import io.routestream.formats.input.Printable;
import io.routestream.formats.input.Setting;
import io.routestream.formats.sheet.columns.Column;
import io.routestream.formats.sheet.columns.ColumnChoices;
import io.routestream.formats.sheet.columns.Columns;
import io.routestream.formats.sheet.columns.Role;
import io.routestream.formats.sheet.columns.SheetKind;
import io.routestream.formats.sheet.notation.Phrase;
import io.routestream.formats.sheet.notation.Term;
import io.routestream.formats.table.Spreadsheet;
import io.routestream.formats.table.Table;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Which sheets hold the orders and the vehicles, and what their columns mean. */
public final class SheetLayout {
  private static final String NO_FLEET = "none";

  private final SheetInput input;
  private final Notices notices = new Notices();
  private final List<String> sheets;
  private final Columns orders;
  private final @Nullable Columns fleet;
  private final LoadColumns loads;

  private SheetLayout(SheetInput input, List<Table> tables, ColumnChoices choices) {
    this.input = input;
    sheets =
        tables.stream()
            .map(table -> table.origin().sheet())
            .filter(name -> !name.isEmpty())
            .toList();
    List<Columns> candidates = tables.stream().map(table -> new Columns(table, choices)).toList();
    orders = findOrders(candidates);
    fleet = findFleet();
    loads = new LoadColumns(orders, fleet, input.vehicle().getCapacityCount());
    if (fleet == null) {
      String why = "there is no fleet sheet; give one with " + input.wording().name(Setting.FLEET);
      orders.all(Role.VEHICLE, Role.SKILLS).stream()
          .filter(Column::isGuessed)
          .forEach(column -> column.leaveUnused(why));
    }
    reportOtherSheets(candidates);
  }

  /**
   * The layout, if the file has a row of column names.
   *
   * @param anyText whether a row of unknown names will do
   */
  public static Optional<SheetLayout> of(SheetInput input, boolean anyText) {
    ColumnChoices choices =
        new ColumnChoices(SheetKind.ORDERS, input.settings().columns(), input.wording());
    List<Table> tables = input.orders().tables(cells -> choices.headerScore(cells, anyText));
    return tables.isEmpty()
        ? Optional.empty()
        : Optional.of(new SheetLayout(input, tables, choices));
  }

  private Columns findOrders(List<Columns> candidates) {
    String name = input.settings().sheet();
    if (name != null) {
      return named(name, Setting.SHEET, input.orders(), candidates);
    }
    Predicate<Columns> lacksPlaces = columns -> !PlaceCells.hasAny(columns);
    Predicate<Columns> isAboutOthers =
        columns -> isNamed(columns, Term.VEHICLE, Term.DRIVER, Term.DEPOT);
    Predicate<Columns> isUnnamed =
        columns -> !isNamed(columns, Term.ORDER, Term.DELIVERY, Term.PLACE);
    return Collections.min(
        candidates,
        Comparator.comparing(isAboutOthers::test)
            .thenComparing(lacksPlaces::test)
            .thenComparing(
                columns ->
                    columns.all().stream().anyMatch(column -> column.phrase().has(Term.CAPACITY)))
            .thenComparing(isUnnamed::test));
  }

  private static boolean isNamed(Columns columns, Term... terms) {
    return Phrase.of(sheet(columns)).has(terms);
  }

  private static String sheet(Columns columns) {
    return columns.table().origin().sheet();
  }

  private Columns named(String name, Setting setting, Spreadsheet file, List<Columns> candidates) {
    String wanted = Table.tidy(name);
    for (Columns columns : candidates) {
      if (sheet(columns).equalsIgnoreCase(wanted)) {
        return columns;
      }
    }
    List<String> names =
        candidates.stream()
            .map(SheetLayout::sheet)
            .filter(sheet -> !sheet.isEmpty())
            .map(Printable::quote)
            .toList();
    String cause =
        file.hiddenSheets().stream().anyMatch(wanted::equalsIgnoreCase)
            ? "that sheet is hidden; show it and save the workbook"
            : "there is no such sheet with a row of column names"
                + (names.isEmpty() ? "" : "; there are " + Notices.some(names, ", "));
    throw new BadInput(
        setting, file.name() + ": " + input.wording().given(setting, name) + ": " + cause);
  }

  private @Nullable Columns findFleet() {
    String name = input.settings().fleetSheet();
    Spreadsheet file = input.fleet() != null ? input.fleet() : input.orders();
    if (input.fleet() == null
        && (NO_FLEET.equalsIgnoreCase(name) || (name == null && sheets.isEmpty()))) {
      return null;
    }
    ColumnChoices choices =
        new ColumnChoices(SheetKind.FLEET, input.settings().fleetColumns(), input.wording());
    List<Columns> candidates =
        file.tables(cells -> choices.headerScore(cells, false)).stream()
            .filter(table -> input.fleet() != null || !table.origin().sheet().equals(sheet(orders)))
            .map(table -> new Columns(table, choices))
            .toList();
    if (name != null) {
      return named(name, Setting.FLEET_SHEET, file, candidates);
    }
    Optional<Columns> found =
        candidates.stream()
            .filter(
                columns ->
                    (input.fleet() != null && candidates.size() == 1) || listsVehicles(columns))
            .min(Comparator.comparing(columns -> !isNamed(columns, Term.VEHICLE)));
    if (found.isEmpty() && input.fleet() != null) {
      throw new BadInput(
          Setting.FLEET,
          file.name() + ": expected a row of column names such as vehicle, capacity, start, end");
    }
    return found.orElse(null);
  }

  /** Another day's orders may have a weight and a vehicle too, but then they have places. */
  private static boolean listsVehicles(Columns columns) {
    boolean statesCapacity =
        columns.all(Role.CAPACITY).stream()
            .anyMatch(column -> column.phrase().has(Term.CAPACITY, Term.MAX));
    boolean namesVehicles =
        columns.all(Role.VEHICLE, Role.DRIVER, Role.CATEGORY).stream()
            .anyMatch(column -> column.phrase().has(Term.VEHICLE, Term.DRIVER, Term.PLATE));
    if (columns.table().rows().isEmpty() || isNamed(columns, Term.DEPOT, Term.ORDER)) {
      return false;
    }
    if (isNamed(columns, Term.VEHICLE, Term.DRIVER)) {
      return true;
    }
    return PlaceCells.hasAny(columns)
        ? statesCapacity && namesVehicles
        : statesCapacity
            || (namesVehicles
                && columns.has(Role.CAPACITY, Role.COUNT, Role.FROM, Role.WINDOW, Role.SKILLS));
  }

  private void reportOtherSheets(List<Columns> candidates) {
    if (sheets.isEmpty()) {
      return;
    }
    String fleetSheet = fleet == null || input.fleet() != null ? "" : sheet(fleet);
    notices.note(
        "The orders are on the sheet %s%s."
            .formatted(
                Printable.quote(sheet(orders)),
                fleetSheet.isEmpty()
                    ? ""
                    : ", and the vehicles on " + Printable.quote(fleetSheet)));
    List<String> others =
        candidates.stream()
            .filter(other -> !other.equals(orders) && !sheet(other).equals(fleetSheet))
            .filter(other -> PlaceCells.hasAny(other) && !other.table().rows().isEmpty())
            .map(other -> Printable.quote(sheet(other)))
            .toList();
    if (!others.isEmpty() && input.settings().sheet() == null) {
      notices.warn(
          "There are also places on %s, which are not planned; %s picks another sheet."
              .formatted(Notices.some(others, ", "), input.wording().given(Setting.SHEET, "NAME")));
    }
    List<String> unused =
        sheets.stream()
            .filter(name -> !name.equals(sheet(orders)) && !name.equals(fleetSheet))
            .map(Printable::quote)
            .toList();
    if (!unused.isEmpty()) {
      notices.note("Sheets not used: " + Notices.some(unused, ", ") + ".");
    }
    List<String> hidden = input.orders().hiddenSheets().stream().map(Printable::quote).toList();
    if (!hidden.isEmpty()) {
      notices.note("Hidden sheets are not read: " + Notices.some(hidden, ", ") + ".");
    }
  }

  /** The names of a workbook's sheets that have a header. */
  public List<String> sheets() {
    return sheets;
  }

  /** The columns of the orders. */
  public Columns orders() {
    return orders;
  }

  /** The columns of the vehicles, if a sheet lists them. */
  public Optional<Columns> fleet() {
    return Optional.ofNullable(fleet);
  }

  SheetInput input() {
    return input;
  }

  LoadColumns loads() {
    return loads;
  }

  Notices notices() {
    return notices;
  }
}
