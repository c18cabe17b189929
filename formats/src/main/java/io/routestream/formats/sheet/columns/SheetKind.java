package io.routestream.formats.sheet.columns;

import io.routestream.formats.input.Setting;
import io.routestream.formats.sheet.notation.Phrase;
import io.routestream.formats.sheet.notation.Term;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** The two kinds of sheet, each with its roles and the setting that chooses among them. */
public enum SheetKind {
  ORDERS,
  FLEET;

  /** The roles that a user may give a column. */
  public Set<Role> roles() {
    Set<Role> roles =
        this == ORDERS
            ? EnumSet.range(Role.ID, Role.NOTES)
            : EnumSet.range(Role.DRIVER, Role.MAX_DRIVING);
    roles.addAll(List.of(Role.VEHICLE, Role.DATE, Role.SKILLS, Role.IGNORE));
    roles.addAll(List.of(Role.X, Role.Y, Role.LAT, Role.LNG, Role.LATLNG, Role.LNGLAT));
    roles.addAll(List.of(Role.FROM, Role.TO, Role.WINDOW));
    return roles;
  }

  /** The setting that gives a column a role. */
  public Setting setting() {
    return this == ORDERS ? Setting.COLUMN : Setting.FLEET_COLUMN;
  }

  List<HeadingRule> rules() {
    return this == ORDERS ? OrderHeadings.RULES : FleetHeadings.RULES;
  }

  boolean hasOwnName(String cell) {
    return this == ORDERS && Heading.of(cell).role().isPresent();
  }

  /** Whether a cell could be a heading in such a sheet, by its words. */
  boolean hasKnownWords(String cell) {
    Phrase phrase = Phrase.of(cell);
    // Cells such as "Customer 2" and "Main Street" would make their row pass for the header.
    return (!phrase.has(Term.UNKNOWN, Term.DIGITS) || phrase.has(Term.LAT, Term.LNG))
        && rules().stream().anyMatch(rule -> rule.matches(phrase));
  }
}
