package io.routestream.formats.sheet.columns;

import io.routestream.formats.input.Printable;
import io.routestream.formats.sheet.notation.Term;
import io.routestream.formats.sheet.notation.Vocabulary;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Settles which column keeps a role that several could have, and the roles that others decide. */
record RoleConflicts(Columns columns) {
  /** What a pickup's column means in a sheet whose rows have only one place. */
  private static final Map<Role, Role> WITHOUT_PICKUP_PLACE =
      Map.of(
          Role.PICKUP_FROM, Role.FROM,
          Role.PICKUP_TO, Role.TO,
          Role.PICKUP_WINDOW, Role.WINDOW,
          Role.PICKUP_SERVICE, Role.SERVICE,
          Role.PICKUP_ADDRESS, Role.ADDRESS,
          Role.PICKUP_NAME, Role.NAME);

  /** Of two equal columns for one of these, either will do. For other roles the user has to say. */
  private static final Set<Role> ANY_WILL_DO =
      EnumSet.of(
          Role.NAME, Role.PICKUP_NAME, Role.DRIVER, Role.CATEGORY, Role.SHIPMENT, Role.DEPOT);

  void settle() {
    if (columns.kind() == SheetKind.ORDERS) {
      settleId();
    }
    settlePlaces();
    doubtLoneNumbers(Role.FROM, Role.TO);
    doubtLoneNumbers(Role.TO, Role.FROM);
    if (!columns.has(Role.PICKUP_LAT, Role.PICKUP_LATLNG, Role.PICKUP_X)) {
      moveFromPickups();
    }
    if (!columns.has(Role.TYPE)) {
      columns.all(Role.SHIPMENT).stream()
          .filter(Column::isGuessed)
          .forEach(column -> column.giveUp(Role.SHIPMENT));
    }
    for (Role role : Role.values()) {
      if (!role.repeats()) {
        keepBest(columns.all(role), ANY_WILL_DO.contains(role));
      }
    }
    settleWindows(Role.FROM, Role.TO, Role.WINDOW);
    settleWindows(Role.PICKUP_FROM, Role.PICKUP_TO, Role.PICKUP_WINDOW);
  }

  private void settleId() {
    List<Column> ids =
        columns.all(Role.ID).stream().sorted(Comparator.comparingInt(Column::rank)).toList();
    if (ids.isEmpty()) {
      return;
    }
    Column best = ids.get(0);
    Column guessed = ids.stream().filter(Column::isGuessed).findFirst().orElse(best);
    // An order's number beats a customer's name, unless the sheet works by own names as it stands.
    if (!best.isChosen()
        && best.phrase().has(Term.NAME, Term.CUSTOMER, Term.ADDRESS, Term.PLACE)
        && !marksDepot(best)
        && (marksDepot(guessed) || !isUnique(best) || hasGuessedPlace())) {
      best = guessed;
    }
    for (Column other : ids) {
      if (!other.equals(best)) {
        other.giveUp(Role.ID);
      }
    }
  }

  private boolean marksDepot(Column column) {
    return cells(column).anyMatch(cell -> Vocabulary.key(cell).equals("depot"));
  }

  private boolean isUnique(Column column) {
    return cells(column).allMatch(new HashSet<String>()::add);
  }

  private Stream<String> cells(Column column) {
    return columns.table().rows().stream().map(row -> row.cell(column.index()));
  }

  private boolean hasGuessedPlace() {
    return columns.all(Role.LAT, Role.LNG).stream().anyMatch(Column::isGuessed)
        && columns.all(Role.LNG, Role.LATLNG, Role.X).stream().allMatch(Column::isGuessed);
  }

  private void settlePlaces() {
    if (!columns.has(Role.LAT, Role.LATLNG, Role.LNGLAT, Role.X)) {
      columns.all().stream()
          .filter(column -> !column.isChosen() && column.holds(CellKind.PAIR))
          .filter(column -> column.role().isEmpty() || column.is(Role.ID))
          .forEach(column -> column.become(Role.LATLNG));
    }
    List<List<Column>> ways = new ArrayList<>();
    if (columns.has(Role.LAT) && columns.has(Role.LNG)) {
      ways.add(columns.all(Role.LAT, Role.LNG));
    }
    ways.add(columns.all(Role.LATLNG, Role.LNGLAT));
    if (columns.has(Role.X) && columns.has(Role.Y)) {
      ways.add(columns.all(Role.X, Role.Y));
    }
    ways.removeIf(List::isEmpty);
    ways.sort(
        Comparator.comparing(
            way ->
                way.stream().filter(column -> !column.isGuessed()).count()
                    < Math.min(2, way.size())));
    for (Column column :
        columns.all(Role.LAT, Role.LNG, Role.LATLNG, Role.LNGLAT, Role.X, Role.Y)) {
      if (!ways.isEmpty() && !ways.get(0).contains(column)) {
        column.leaveUnused("the places come from " + Columns.names(ways.get(0)));
      }
    }
    for (Column column : columns.all(Role.LATLNG)) {
      if (!column.isChosen() && column.phrase().hasLongitudeFirst()) {
        column.become(Role.LNGLAT);
      }
    }
  }

  /** Numbers under "Late" or "Van" are no times, unless the window has its other end too. */
  private void doubtLoneNumbers(Role role, Role otherEnd) {
    for (Column column : columns.all(role)) {
      boolean namesTime =
          column.phrase().has(Term.TIME, Term.WINDOW, Term.MINUTES, Term.SECONDS, Term.HOURS);
      if (column.isGuessed()
          && !namesTime
          && !column.holds(CellKind.CLOCK)
          && !columns.has(otherEnd)) {
        column.giveUp(role);
      }
    }
  }

  private void moveFromPickups() {
    boolean hasWindows = columns.has(Role.FROM, Role.TO, Role.WINDOW);
    WITHOUT_PICKUP_PLACE.forEach(
        (role, plain) -> {
          boolean isTaken = role.isWindow() ? hasWindows : columns.has(plain);
          for (Column column : columns.all(role)) {
            if (isTaken) {
              column.leaveUnused(role.describes() ? "" : "no column gives the place of a pickup");
            } else {
              column.become(plain);
            }
          }
        });
  }

  private void keepBest(List<Column> rivals, boolean anyWillDo) {
    Column best = rivals.stream().min(Comparator.comparingInt(Column::rank)).orElse(null);
    for (Column other : rivals) {
      // "Category" and "Delivery type" often say nothing about the plan, which is no reason to
      // refuse.
      boolean yields = anyWillDo || (other.is(Role.TYPE) && other.isGuessed());
      if (best != null && !other.equals(best) && (yields || other.rank() > best.rank())) {
        other.leaveUnused(anyWillDo ? "" : Printable.quote(best.name()) + " is used in its place");
      }
    }
  }

  /**
   * Further windows widen the choice of times. So a guessed column only adds one if it is numbered:
   * a shop's opening hours must not loosen the slot that was agreed for the order.
   */
  private void settleWindows(Role from, Role to, Role window) {
    for (Role role : List.of(from, to, window)) {
      List<Column> rivals =
          role == window ? columns.all(from, to, window) : columns.all(role, window);
      Column best =
          rivals.stream()
              .filter(column -> !column.samples().isEmpty())
              .min(Comparator.comparingInt(Column::rank))
              .orElse(null);
      for (Column column : columns.all(role)) {
        if (best != null
            && !column.equals(best)
            && column.isGuessed()
            && !column.phrase().isNumbered()) {
          column.leaveUnused("the window comes from " + Printable.quote(best.name()));
        }
      }
    }
  }
}
