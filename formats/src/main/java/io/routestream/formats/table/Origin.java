package io.routestream.formats.table;

import io.routestream.formats.input.BadInput;
import io.routestream.formats.input.Printable;
import io.routestream.formats.input.Wording;

/**
 * Where a table comes from, for messages.
 *
 * @param file the name as the user gave it
 * @param sheet the name of a workbook's sheet, and empty for a CSV file
 * @param wording how messages about it name settings
 */
public record Origin(String file, String sheet, Wording wording) {
  /** The file, with the sheet if there is one. */
  public String name() {
    return sheet.isEmpty() ? file : file + ", sheet " + Printable.quote(sheet);
  }

  /** The file's name without its folders and extension. */
  public String stem() {
    return file.replaceFirst("(?s).*[/\\\\]", "").replaceFirst("(?<=.)\\.[^.]*$", "");
  }

  /** "line 5" of a CSV file, or "row 5" of a workbook. */
  public String row(int number) {
    return (sheet.isEmpty() ? "line " : "row ") + number;
  }

  /** A fault of the table as a whole. */
  public BadInput fault(String cause) {
    return new BadInput(name() + ": " + cause);
  }

  /** A fault in a row. */
  public BadInput fault(int row, String cause) {
    return new BadInput(name() + ", " + row(row) + ": " + cause);
  }
}
