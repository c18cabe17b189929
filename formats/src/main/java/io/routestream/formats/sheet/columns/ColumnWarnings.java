package io.routestream.formats.sheet.columns;

import io.routestream.formats.input.Printable;
import io.routestream.formats.sheet.notation.Phrase;
import io.routestream.formats.sheet.notation.Term;
import io.routestream.formats.sheet.notation.Vocabulary;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** Finds the reason why a column may hold a constraint that the plan will not keep. */
record ColumnWarnings(Columns columns, Column column) {
  private static final Pattern CLOCK =
      Pattern.compile("(?i)\\b\\d\\d?(?::\\d\\d|h\\d\\d| ?[ap]m\\b| ?uhr\\b)");
  private static final Pattern FINE_DECIMAL = Pattern.compile("-?\\d{1,3}[.,]\\d{4,8}");

  private static final Map<Role, Role> OTHER_END =
      Map.of(
          Role.FROM, Role.TO,
          Role.TO, Role.FROM,
          Role.PICKUP_FROM, Role.PICKUP_TO,
          Role.PICKUP_TO, Role.PICKUP_FROM);

  private static final Term[] CONSTRAINTS = {
    Term.WINDOW,
    Term.SKILLS,
    Term.EQUIPMENT,
    Term.PRIORITY,
    Term.PENALTY,
    Term.SEQUENCE,
    Term.RESTRICTION,
    Term.DEPOT,
    Term.CAPACITY,
    Term.MAX,
    Term.SHIFT,
    Term.BREAK,
    Term.DATE,
    Term.PICKUP,
    Term.SPEED,
    Term.AVAILABLE
  };

  private static final Term[] LOADS = {
    Term.WEIGHT, Term.VOLUME, Term.KILOGRAMS, Term.POUNDS, Term.PALLETS, Term.LOAD, Term.COUNT
  };

  Optional<String> find() {
    if (column.samples().isEmpty() || column.is(Role.IGNORE)) {
      return Optional.empty();
    }
    String subject =
        (columns.kind() == SheetKind.FLEET ? "The fleet's column " : "The column ")
            + columns.table().label(column.index());
    Optional<Role> role = column.role();
    if (role.isPresent()) {
      return ofUsed(role.get()).map(rest -> subject + rest);
    }
    if (!column.whyUnused().isEmpty()) {
      return Optional.of(subject + " is not used: " + column.whyUnused() + ".");
    }
    return suspicion()
        .map(
            what ->
                "%s %s, but is not used. Give it a role with %s, or ignore it with %s."
                    .formatted(subject, what, choice("ROLE"), choice("ignore")));
  }

  private String choice(String role) {
    String name = columns.table().name(column.index());
    return columns.choice(role, name.isEmpty() ? "#" + (column.index() + 1) : name);
  }

  private Optional<String> ofUsed(Role role) {
    Role other = OTHER_END.get(role);
    if (other != null && columns.all(role).indexOf(column) >= columns.all(other).size()) {
      boolean opens = role == Role.FROM || role == Role.PICKUP_FROM;
      return Optional.of(
          " gives only the %s of a window. If another column gives its %s, name that with %s."
              .formatted(
                  opens ? "start" : "end",
                  opens ? "end" : "start",
                  columns.choice(other + "=NAME")));
    }
    if (role == Role.WINDOW && !column.phrase().isNumbered() && isSecondSource()) {
      return Optional.of(" adds its windows to those of other columns: any one of them will do.");
    }
    if (role == Role.NOTES || role == Role.DATE) {
      return column.samples().stream()
          .filter(
              cell -> CLOCK.matcher(cell.replaceFirst("[ T]0?0:00.*", "").replace('T', ' ')).find())
          .findFirst()
          .filter(cell -> role == Role.NOTES || !columns.has(Role.FROM, Role.TO, Role.WINDOW))
          .map(
              cell ->
                  " has times of day, as in %s, which the plan does not keep."
                      .formatted(Printable.quote(cell)));
    }
    return Optional.empty();
  }

  private boolean isSecondSource() {
    return columns.has(Role.FROM, Role.TO) || columns.all(Role.WINDOW).indexOf(column) > 0;
  }

  private Optional<String> suspicion() {
    Phrase heading = column.phrase();
    boolean numeric = column.holds(CellKind.NUMBER);
    String what = null;
    if (share(cell -> CLOCK.matcher(cell.replace('T', ' ')).find())
        || (!numeric
            && !heading.has(Term.ID, Term.PHONE)
            && share(
                cell ->
                    cell.length() < 12
                        && CellKind.WINDOWS.holds(cell)
                        && cell.matches("\\d\\d?\\D.*")))) {
      what = "holds times of day";
    } else if (!numeric && share(CellKind.DATE::holds)) {
      what = "holds dates";
    } else if (numeric
        ? heading.timeUnit() > 0 || heading.has(Term.TIME, Term.DURATION, Term.SERVICE)
        : share(CellKind.CLOCK::holds)) {
      what = "holds times or durations";
    } else if (share(CellKind.PAIR::holds)
        || (numeric
            && (heading.has(Term.LAT, Term.LNG)
                || (heading.isOnly(Term.UNKNOWN, Term.PLACE, Term.X, Term.Y)
                    && share(FINE_DECIMAL.asMatchPredicate()))))) {
      what = "seems to hold coordinates";
    } else if (heading.has(LOADS) && !heading.has(Term.MONEY)) {
      what = "seems to hold loads";
    } else if (heading.has(CONSTRAINTS)
        || share(cell -> Vocabulary.means(cell, Term.EQUIPMENT))
        || (heading.has(Term.TIME) && !numeric)) {
      what = "may hold a rule for the plan";
    } else if (columns.kind() == SheetKind.FLEET && heading.has(Term.COST)) {
      what = "seems to hold costs";
    } else if (column.samples().stream().anyMatch(cell -> Vocabulary.means(cell, Term.CANCELLED))) {
      what = "seems to take some rows out";
    }
    return Optional.ofNullable(what);
  }

  /** Whether a third of the cells or more pass a test. */
  private boolean share(Predicate<String> test) {
    return 3 * column.samples().stream().filter(test).count() >= column.samples().size();
  }
}
