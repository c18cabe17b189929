package io.routestream.formats.sheet;

import io.routestream.formats.input.Printable;
import io.routestream.formats.input.Setting;
import io.routestream.formats.model.Clock;
import io.routestream.formats.sheet.columns.CellKind;
import io.routestream.formats.sheet.columns.Columns;
import io.routestream.formats.sheet.columns.Role;
import io.routestream.formats.sheet.notation.CoordinateText;
import io.routestream.formats.sheet.notation.Term;
import io.routestream.formats.sheet.notation.Vocabulary;
import io.routestream.formats.table.Table;
import io.routestream.v1.Location;
import io.routestream.v1.Stop;
import io.routestream.v1.VehicleType;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Gives the vehicles of a fleet sheet their starts, their ends and their hours. */
final class VehicleBases {
  private final SheetCells cells;
  private final List<SheetStop> depots;
  private final SheetInput input;
  private final Notices notices;
  private final PlaceCells starts;
  private final PlaceCells ends;
  private final boolean planar;
  private final boolean namesOneDepot;
  private final Optional<SheetSpan> usualShift;

  VehicleBases(SheetCells cells, List<SheetStop> depots, SheetLayout layout, Clock clock) {
    this.cells = cells;
    this.depots = depots;
    input = layout.input();
    notices = layout.notices();
    starts = PlaceCells.main(cells.columns(), cells.numbers());
    ends = PlaceCells.end(cells.columns(), cells.numbers());
    planar = !PlaceCells.hasDegrees(layout.orders());
    namesOneDepot = names(cells.columns()).size() == 1;
    usualShift = input.settings().shift(clock, input.wording());
  }

  /** What a fleet calls its depots, as keys. */
  static Set<String> names(Columns fleet) {
    return fleet.all(Role.DEPOT, Role.END_DEPOT).stream()
        .flatMap(
            column ->
                fleet.table().rows().stream().map(row -> Vocabulary.key(row.cell(column.index()))))
        .filter(key -> !key.isEmpty())
        .collect(Collectors.toSet());
  }

  /** Whether a fleet has coordinates of its own, and so needs no depot among the orders. */
  static boolean hasPlaces(Columns fleet) {
    return PlaceCells.hasAny(fleet)
        || fleet.all(Role.DEPOT).stream().anyMatch(column -> column.holds(CellKind.PAIR));
  }

  void place(Table.Row row, VehicleType.Builder type, @Nullable SheetSpan ownShift) {
    SheetStop depot = starts.isFilled(row) ? own(row, starts.read(row)) : depot(row, Role.DEPOT);
    type.setStart(depot.stop().getLocation()).addAllSkills(depot.stop().getSkillsList());
    String end = cells.text(row, Role.END_DEPOT);
    if (ends.isFilled(row)) {
      type.setEnd(own(row, ends.read(row)).stop().getLocation());
    } else if (CellKind.isNo(cells.text(row, Role.RETURN)) || Vocabulary.means(end, Term.ANY)) {
      type.setOpenEnd(true);
    } else if (!end.isEmpty()) {
      type.setEnd(depot(row, Role.END_DEPOT).stop().getLocation());
    } else if (input.settings().openEnd() && !CellKind.isYes(cells.text(row, Role.RETURN))) {
      type.setOpenEnd(true);
    } else {
      type.setEnd(type.getStart());
    }
    Optional<SheetSpan> open =
        depot.stop().getTimeWindowsList().stream().findFirst().map(SheetSpan::of);
    if (ownShift == null) {
      usualShift.or(() -> open).map(SheetSpan::window).ifPresent(type::setShift);
    } else {
      SheetSpan shift = usualShift.map(usual -> withMissingEnds(ownShift, usual)).orElse(ownShift);
      type.setShift(open.map(hours -> within(hours, shift, row)).orElse(shift).window());
    }
  }

  private static SheetSpan withMissingEnds(SheetSpan own, SheetSpan usual) {
    return SheetSpan.of(
        null,
        Double.isFinite(own.start()) ? own.start() : usual.start(),
        Double.isFinite(own.end()) ? own.end() : usual.end());
  }

  private SheetStop own(Table.Row row, Location place) {
    if (input.matrix() != null) {
      throw cells
          .table()
          .origin()
          .fault(
              row.number(),
              "%s has no row for this vehicle's place; give its depot a row among the orders, and name it here"
                  .formatted(input.wording().name(Setting.MATRIX)));
    }
    if (place.hasX() != planar) {
      throw cells
          .table()
          .origin()
          .fault(row.number(), "the vehicles and the orders need the same kind of coordinates");
    }
    return new SheetStop(row, Stop.newBuilder().setLocation(place), OrderDetails.NONE);
  }

  private SheetStop depot(Table.Row row, Role role) {
    int column = cells.columns().one(role);
    String name = cells.text(row, role);
    String key = Vocabulary.key(name);
    for (SheetStop depot : depots) {
      if (!key.isEmpty()
          && (key.equals(Vocabulary.key(depot.stop().getId()))
              || key.equals(Vocabulary.key(depot.details().name())))) {
        return depot;
      }
    }
    Optional<Location> place = CoordinateText.place(name, planar);
    if (place.isPresent()) {
      return own(row, place.get());
    }
    if (depots.size() == 1 && (key.isEmpty() || namesOneDepot)) {
      if (!key.isEmpty()) {
        notices.note(
            "The fleet's depot %s is taken to be the only one there is."
                .formatted(Printable.quote(name)));
      }
      return depots.get(0);
    }
    String known =
        Notices.some(
            depots.stream().map(depot -> Printable.quote(depot.stop().getId())).toList(), ", ");
    throw column < 0 || depots.isEmpty()
        ? cells
            .table()
            .origin()
            .fault(
                row.number(),
                depots.isEmpty()
                    ? "this vehicle has no place to start from"
                    : "there are several depots ("
                        + known
                        + "); name this vehicle's in a column called depot")
        : cells.table().fault(row, column, "names none of the depots among the orders: " + known);
  }

  /** A vehicle works only while its depot is open. */
  private SheetSpan within(SheetSpan open, SheetSpan own, Table.Row row) {
    SheetSpan shift = !open.overlaps(own) && open.isOvernight() ? own.plusDays(1) : own;
    if (!open.overlaps(shift)) {
      throw cells
          .table()
          .origin()
          .fault(row.number(), "the shift lies outside the hours in the depot's row");
    }
    SheetSpan both =
        SheetSpan.of(
            null, Math.max(open.start(), shift.start()), Math.min(open.end(), shift.end()));
    if ((Double.isFinite(shift.start()) && both.start() > shift.start())
        || (Double.isFinite(shift.end()) && both.end() < shift.end())) {
      notices.note("Some shifts are cut to the hours in their depot's row.");
    }
    return both;
  }
}
