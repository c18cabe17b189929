package io.routestream.formats;

import io.routestream.formats.input.BadInput;
import io.routestream.formats.input.Wording;
import io.routestream.formats.sheet.SheetLayout;
import io.routestream.formats.sheet.SheetReader;
import io.routestream.formats.sheet.columns.Columns;
import io.routestream.formats.sheet.columns.Role;
import io.routestream.formats.sheet.columns.SheetKind;
import io.routestream.formats.sheet.notation.Vocabulary;
import io.routestream.formats.table.Table;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * How a sheet of orders is understood, for a user to look over and correct. It can be had even if
 * the sheet cannot be read as a problem.
 *
 * @param sheets the names of a workbook's sheets that have a header
 * @param sheet the one with the orders, and empty for a CSV file
 * @param dates the days that it has orders for, as 2026-12-21
 * @param date the day that the settings pick or the only one, or else empty
 * @param rows how many rows are below the header
 * @param fleetSheet the sheet with the vehicles, and empty for none or a CSV file
 * @param fleetColumns empty if no sheet lists vehicles
 */
public record SheetPreview(
    List<String> sheets,
    String sheet,
    List<String> dates,
    String date,
    int rows,
    List<ColumnPreview> columns,
    String fleetSheet,
    List<ColumnPreview> fleetColumns) {
  private static final int SAMPLES = 3;

  /**
   * A column.
   *
   * @param position from 1, as in the choice ROLE=#3
   * @param role empty if it has none
   * @param warning empty if there is none
   */
  public record ColumnPreview(
      int position, String heading, String role, List<String> samples, String warning) {}

  /** A role, as a choice names it and as people would. */
  public record RoleChoice(String role, String label) {}

  /** Empty for a file in another format, and for one whose cells cannot be told apart. */
  public static Optional<SheetPreview> of(
      InputFiles files, ReadSettings settings, Wording wording) {
    try {
      return new ProblemFileReader(files, settings, wording)
          .layout()
          .map(layout -> of(layout, settings.sheet().date()));
    } catch (BadInput fault) {
      return Optional.empty();
    }
  }

  private static SheetPreview of(SheetLayout layout, @Nullable String wanted) {
    List<String> dates = SheetReader.days(layout).stream().map(LocalDate::toString).toList();
    Table orders = layout.orders().table();
    return new SheetPreview(
        layout.sheets(),
        orders.origin().sheet(),
        dates,
        wanted != null ? wanted : dates.size() == 1 ? dates.get(0) : "",
        orders.rows().size(),
        columns(layout.orders()),
        layout.fleet().map(fleet -> fleet.table().origin().sheet()).orElse(""),
        layout.fleet().map(SheetPreview::columns).orElse(List.of()));
  }

  private static List<ColumnPreview> columns(Columns columns) {
    return columns.all().stream()
        .map(
            column ->
                new ColumnPreview(
                    column.index() + 1,
                    columns.table().name(column.index()),
                    column.role().map(Role::toString).orElse(""),
                    column.samples().stream()
                        .distinct()
                        .limit(SAMPLES)
                        .map(Vocabulary::start)
                        .toList(),
                    columns.warning(column).orElse("")))
        .toList();
  }

  /** The roles that a column of orders can have. */
  public static List<RoleChoice> roles() {
    return choices(SheetKind.ORDERS);
  }

  /** The roles that a column of a fleet can have. */
  public static List<RoleChoice> fleetRoles() {
    return choices(SheetKind.FLEET);
  }

  private static List<RoleChoice> choices(SheetKind kind) {
    return kind.roles().stream()
        .map(role -> new RoleChoice(role.toString(), role.label()))
        .toList();
  }
}
