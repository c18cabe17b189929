package io.routestream.formats.sheet.columns;

import io.routestream.formats.sheet.notation.Phrase;
import io.routestream.formats.sheet.notation.Term;
import io.routestream.formats.sheet.notation.TimeText;
import io.routestream.formats.sheet.notation.Unit;
import io.routestream.formats.sheet.notation.Vocabulary;
import io.routestream.formats.table.Table;
import java.util.ArrayList;
import java.util.List;

/** A header may have a second row, with units or with "From" and "To" below "Time window". */
final class HeaderRows {
  private HeaderRows() {}

  static Table joined(Table table) {
    if (table.rows().isEmpty()) {
      return table;
    }
    Table.Row second = table.rows().get(0);
    List<String> filled =
        second.cells().stream().filter(cell -> !Vocabulary.key(cell).isEmpty()).toList();
    if (filled.isEmpty()
        || filled.stream().filter(HeaderRows::isPart).count() == 1
        || !filled.stream().allMatch(cell -> isUnit(cell) || isPart(cell))) {
      return table;
    }
    List<String> names = new ArrayList<>(table.header().cells());
    String group = "";
    for (int column = 0; column < second.cells().size(); column++) {
      if (column == names.size()) {
        names.add("");
      }
      String name = table.name(column);
      String below = second.cell(column);
      group = name.isEmpty() ? group : name;
      if (isPart(below)) {
        names.set(column, group + " " + below);
      } else if (addsUnit(name, Vocabulary.key(below))) {
        names.set(column, name + " (" + Vocabulary.key(below) + ")");
      }
    }
    return new Table(
        table.origin(),
        table.separator(),
        new Table.Row(table.header().number(), names),
        table.rows().subList(1, table.rows().size()),
        table.notes());
  }

  private static boolean isUnit(String cell) {
    String key = Vocabulary.key(cell);
    return Heading.isUnit(key) || TimeText.unit(key) > 0 || loadUnit(cell) || key.equals("hhmm");
  }

  private static boolean isPart(String cell) {
    Phrase phrase = Phrase.of(cell);
    return phrase.words().size() == 1 && phrase.has(Term.START, Term.END, Term.LAT, Term.LNG);
  }

  private static boolean addsUnit(String name, String unit) {
    return TimeText.unit(unit) > 0
        ? Phrase.of(name).timeUnit() == 0
        : loadUnit(unit) && !loadUnit(name);
  }

  private static boolean loadUnit(String text) {
    Phrase phrase = Phrase.of(text);
    return !phrase.has(Term.DIGITS) && Unit.in(phrase, Term.WEIGHT, Term.VOLUME).isPresent();
  }
}
