package io.routestream.formats.sheet.columns;

import io.routestream.formats.input.BadInput;
import io.routestream.formats.input.Printable;
import io.routestream.formats.sheet.notation.Vocabulary;
import io.routestream.formats.table.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.Collectors;

/** The columns of a sheet, with their roles. */
public final class Columns {
  static final int MOST_COLUMNS = 1000;

  private final Table table;
  private final ColumnChoices choices;
  private final List<Column> columns;

  /** Gives the columns their roles. Doubts about them are left for {@link #check}. */
  public Columns(Table found, ColumnChoices choices) {
    this.table = HeaderRows.joined(found);
    this.choices = choices;
    BitSet filled = new BitSet();
    markFilled(table.header(), filled);
    table.rows().forEach(row -> markFilled(row, filled));
    if (filled.cardinality() > MOST_COLUMNS) {
      throw table
          .origin()
          .fault("the sheet has more than the limit of " + MOST_COLUMNS + " columns");
    }
    columns = filled.stream().mapToObj(index -> new Column(table, index, choices)).toList();
    new RoleConflicts(this).settle();
  }

  private static void markFilled(Table.Row row, BitSet filled) {
    for (int i = filled.nextClearBit(0); i < row.cells().size(); i = filled.nextClearBit(i + 1)) {
      filled.set(i, !row.cell(i).isEmpty());
    }
  }

  /** The table, with a header of two rows joined into one. */
  public Table table() {
    return table;
  }

  /** What the sheet lists. */
  public SheetKind kind() {
    return choices.kind();
  }

  /** Those with a name or a filled cell, from the left. */
  public List<Column> all() {
    return columns;
  }

  /** The columns of some roles, role by role. */
  public List<Column> all(Role... roles) {
    return Arrays.stream(roles)
        .flatMap(role -> columns.stream().filter(column -> column.is(role)))
        .toList();
  }

  /** Whether a column has any of some roles. */
  public boolean has(Role... roles) {
    return !all(roles).isEmpty();
  }

  /** The position of the role's first column, or -1. */
  public int one(Role role) {
    for (Column column : columns) {
      if (column.is(role)) {
        return column.index();
      }
    }
    return -1;
  }

  /** Refuses choices that name no column, and several columns for a role that takes one. */
  public void check() {
    List<String> missing = choices.missingFrom(table.header().cells());
    if (!missing.isEmpty()) {
      throw fault(
          "%s names %s, but there is no such column"
              .formatted(
                  table.origin().wording().name(kind().setting()), String.join(", ", missing)));
    }
    for (Role role : kind().roles()) {
      if (!role.repeats() && all(role).size() > 1) {
        throw fault(
            "the columns %s all give %s; rename all but one, or choose with %s"
                .formatted(names(all(role)), role, choice(role + "=NAME")));
      }
    }
  }

  /**
   * The columns that a CSV run sheet copies. Programs find them by position, so they do not depend
   * on what the words of a heading are taken for.
   */
  public List<Column> copied() {
    return columns.stream()
        .filter(column -> column.isGuessed() || column.role().filter(Heading::hasNames).isEmpty())
        .filter(column -> !column.is(Role.LNGLAT))
        .toList();
  }

  /** Says which columns were used, and as what, and which were not. */
  public List<String> notes() {
    String subject = kind() == SheetKind.ORDERS ? "Columns" : "Fleet columns";
    StringJoiner used = new StringJoiner(", ", subject + " used: ", ".");
    List<Column> unused = new ArrayList<>(columns);
    for (Role role : kind().roles()) {
      for (Column column : all(role).stream().filter(Column::isPlanned).toList()) {
        String name = column.name();
        used.add(
            Vocabulary.key(name).equals(Vocabulary.key(role.name())) ? name : name + " as " + role);
        unused.remove(column);
      }
    }
    return unused.isEmpty()
        ? List.of(used.toString())
        : List.of(used.toString(), subject + " not used for planning: " + names(unused) + ".");
  }

  /** What the user should know about a column that may hold a constraint which is not kept. */
  public Optional<String> warning(Column column) {
    return new ColumnWarnings(this, column).find();
  }

  /** Headings between commas. */
  public static String names(List<Column> some) {
    return some.stream().map(Column::name).collect(Collectors.joining(", "));
  }

  /** How the user would make a choice such as "ignore=NAME". */
  public String choice(String text) {
    return table.origin().wording().given(kind().setting(), text);
  }

  /** How the user would give a role to the column with a heading. */
  public String choice(String role, String heading) {
    return choice(role + "=" + (heading.matches("\\w+") ? heading : Printable.quote(heading)));
  }

  /** A fault of the header, which a choice of columns can mend. */
  public BadInput fault(String cause) {
    return table.origin().fault(table.header().number(), cause).about(kind().setting());
  }
}
