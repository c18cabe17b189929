package io.routestream.formats.sheet;

import io.routestream.formats.model.Clock;
import io.routestream.formats.sheet.columns.CellKind;
import io.routestream.formats.sheet.columns.Column;
import io.routestream.formats.sheet.columns.Columns;
import io.routestream.formats.sheet.columns.Role;
import io.routestream.formats.sheet.notation.Phrase;
import io.routestream.formats.sheet.notation.Term;
import io.routestream.formats.table.Table;
import io.routestream.formats.table.TextCells;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The readers for all kinds of cell in one sheet. */
record SheetCells(Columns columns, NumberCells numbers, DateCells dates, TimeCells times) {
  static SheetCells of(Columns columns, SheetInput input, Clock clock, Notices notices) {
    NumberCells numbers = new NumberCells(columns, input.settings().decimalMark());
    DateCells dates =
        new DateCells(
            columns, TimeCells.windowColumns(columns), input.settings().date(input.wording()));
    return new SheetCells(
        columns, numbers, dates, new TimeCells(columns, numbers, dates, clock, notices));
  }

  Table table() {
    return columns.table();
  }

  /** Refuses a formula's error wherever it could pass for a name, a skill or an empty cell. */
  void refuseErrors(Table.Row row) {
    for (Column column : columns.all()) {
      if (Table.isError(row.cell(column.index())) && column.isPlanned()) {
        throw table().fault(row, column.index(), "is an error");
      }
    }
  }

  /** A cell of text in the role's first column. */
  String text(Table.Row row, Role role) {
    return TextCells.unguard(row.cell(columns.one(role)));
  }

  /** A row's skills. A column such as "Refrigerated", with yes or no, is named after its skill. */
  static List<String> skills(Table.Row row, List<Column> columns) {
    List<String> skills = new ArrayList<>();
    for (Column column : columns) {
      String cell = row.cell(column.index());
      Optional<Phrase.Word> equipment =
          column.phrase().words().stream()
              .filter(word -> word.terms().contains(Term.EQUIPMENT))
              .findFirst();
      if (CellKind.YES_OR_NO.holds(cell)
          && (equipment.isPresent() || !column.phrase().has(Term.SKILLS))) {
        if (CellKind.isYes(cell)) {
          skills.add(
              equipment.map(Phrase.Word::text).orElse(column.name().toLowerCase(Locale.ROOT)));
        }
      } else {
        Arrays.stream(Normalizer.normalize(cell, Normalizer.Form.NFKC).split("[,;|]", -1))
            .map(skill -> skill.strip().toLowerCase(Locale.ROOT))
            .map(skill -> skill.endsWith(".") ? skill.substring(0, skill.length() - 1) : skill)
            .filter(skill -> !skill.isEmpty() && !skill.equals("-") && !skill.equals("none"))
            .forEach(skills::add);
      }
    }
    return skills;
  }
}
