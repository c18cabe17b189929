package io.routestream.formats.sheet.columns;

import io.routestream.formats.sheet.notation.Phrase;
import io.routestream.formats.sheet.notation.Term;
import io.routestream.formats.table.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** A column, and what it is taken to mean while a sheet's roles are settled. */
public final class Column {
  /** Enough cells to judge a column by, however long it is. */
  private static final int MOST_SAMPLES = 100;

  /** More than there are rules or own names. */
  private static final int RANKS = 1000;

  /** Why a column has a role, from the strongest reason to the weakest. */
  private enum Basis {
    CHOICE,
    OWN_NAME,
    WORDS
  }

  /** A possible role. A lower rank is a better match. */
  private record PossibleRole(Role role, Basis basis, int rank) {}

  private final int index;
  private final String name;
  private final Phrase phrase;
  private final List<String> samples;

  /** The first is the column's role. */
  private final List<PossibleRole> readings = new ArrayList<>();

  private String whyUnused = "";

  Column(Table table, int index, ColumnChoices choices) {
    this.index = index;
    name = table.name(index);
    phrase = Phrase.of(name);
    samples =
        table.rows().stream()
            .filter(row -> !row.cell(index).isEmpty())
            .limit(MOST_SAMPLES)
            .map(row -> row.figures(index))
            .toList();
    Optional<Role> chosen = choices.of(index, name);
    if (chosen.isPresent()) {
      readings.add(new PossibleRole(chosen.get(), Basis.CHOICE, 0));
    } else {
      findReadings(choices.kind());
      readings.removeIf(reading -> choices.replaces(reading.role()));
    }
  }

  private void findReadings(SheetKind kind) {
    List<HeadingRule> rules = kind.rules();
    for (int rank = 0; rank < rules.size(); rank++) {
      HeadingRule rule = rules.get(rank);
      if (rule.matches(phrase) && bearsOut(rule)) {
        readings.add(new PossibleRole(rule.role(), Basis.WORDS, rank));
      }
    }
    Heading heading = Heading.of(name);
    Role own = kind == SheetKind.ORDERS ? heading.role().orElse(null) : null;
    // A window that cannot be read has to be refused, unless the column is plainly something else.
    if (own != null && (mayBe(own) || (own.isWindow() && readings.isEmpty()))) {
      readings.add(0, new PossibleRole(own, Basis.OWN_NAME, own == Role.ID ? heading.idRank() : 0));
    }
  }

  private boolean bearsOut(HeadingRule rule) {
    boolean isDegrees = rule.content() == CellKind.DEGREES;
    if (samples.isEmpty()) {
      // Only here do empty cells mean something: a missing place, and a load without a limit.
      return (isDegrees && !phrase.has(Term.UNKNOWN, Term.SIDE)) || rule.role() == Role.CAPACITY;
    }
    boolean isParcelsSide =
        isDegrees && phrase.has(Term.SIDE) && samples.stream().allMatch(CellKind.COUNT::holds);
    return holds(rule.content()) && !isParcelsSide;
  }

  /** A single cell that bears out an own name is enough. The others are then faults. */
  private boolean mayBe(Role own) {
    CellKind content =
        switch (own) {
          case DEMAND, PICKUP, PENALTY -> CellKind.AMOUNT;
          case SERVICE, FROM, TO -> CellKind.TIME;
          case WINDOW -> CellKind.WINDOWS;
          default -> CellKind.ANY;
        };
    return samples.isEmpty()
        || samples.stream().anyMatch(cell -> content.holds(cell) || Table.isError(cell));
  }

  /** The position from 0. */
  public int index() {
    return index;
  }

  /** The heading as the file has it, or the position if it has none. */
  public String name() {
    return name.isEmpty() ? "column " + (index + 1) : name;
  }

  /** The heading's words. */
  public Phrase phrase() {
    return phrase;
  }

  /** The first filled cells. */
  public List<String> samples() {
    return samples;
  }

  /** Whether most of its cells are of a kind. */
  public boolean holds(CellKind content) {
    return !samples.isEmpty() && content.fits(samples);
  }

  /** Empty for a column that is not used. */
  public Optional<Role> role() {
    return readings.stream().findFirst().map(PossibleRole::role);
  }

  /** Whether it has a role that shapes the plan. */
  public boolean isPlanned() {
    return role().filter(role -> !role.describes() && role != Role.IGNORE).isPresent();
  }

  /** Whether it has a role. */
  public boolean is(Role role) {
    return !readings.isEmpty() && reading().role() == role;
  }

  /** Whether its role rests on the words in its heading, rather than on a name or a choice. */
  public boolean isGuessed() {
    return !readings.isEmpty() && reading().basis() == Basis.WORDS;
  }

  /** Whether the user gave it its role. */
  public boolean isChosen() {
    return !readings.isEmpty() && reading().basis() == Basis.CHOICE;
  }

  /** Takes its role, and says why in a clause that goes into a warning. */
  public void leaveUnused(String why) {
    readings.clear();
    whyUnused = why;
  }

  /** Lower for a heading that gives its role more surely. */
  public int rank() {
    int ofBasis = isChosen() ? 0 : isGuessed() ? 2 * RANKS : RANKS;
    return ofBasis + Math.min(reading().rank(), RANKS - 1);
  }

  boolean isBlank() {
    return name.isEmpty() && samples.isEmpty();
  }

  String whyUnused() {
    return whyUnused;
  }

  private PossibleRole reading() {
    return readings.get(0);
  }

  /** Falls back on its next reading for another role, if it has one. */
  void giveUp(Role role) {
    readings.removeIf(reading -> reading.role() == role);
  }

  /** Takes another role, on the same basis as before. */
  void become(Role role) {
    readings.add(
        0,
        readings.isEmpty()
            ? new PossibleRole(role, Basis.WORDS, 0)
            : new PossibleRole(role, reading().basis(), reading().rank()));
  }
}
