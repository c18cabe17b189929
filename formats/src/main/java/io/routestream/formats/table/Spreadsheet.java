package io.routestream.formats.table;

import io.routestream.formats.input.BadInput;
import io.routestream.formats.input.NamedBytes;
import io.routestream.formats.input.Source;
import io.routestream.formats.input.Wording;
import java.nio.charset.Charset;
import java.util.List;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/** A CSV file or a workbook. */
public interface Spreadsheet {
  /** The file's name, as the user gave it. */
  String name();

  /**
   * A table for each sheet that has a header, in the file's order, without the hidden sheets.
   *
   * @param knownNames how many of a row's cells are headings; the row with the most is the header
   */
  List<Table> tables(ToIntFunction<List<String>> knownNames);

  /** The names of a workbook's hidden sheets. */
  default List<String> hiddenSheets() {
    return List.of();
  }

  /** Whether the bytes are an archive or an Office document, and so no text. */
  static boolean isWorkbook(NamedBytes file) {
    return WorkbookArchive.recognises(file.bytes());
  }

  /**
   * The bytes that a workbook unpacks to, which bound the memory for reading it.
   *
   * @throws BadInput if they are more than the limit, or the workbook cannot be read
   */
  static long unpackedSize(NamedBytes workbook) {
    return new WorkbookArchive(workbook).unpackedSize();
  }

  /** Reads a file of either kind. The encoding is for a CSV file that is not Unicode. */
  static Spreadsheet of(NamedBytes file, @Nullable Charset encoding, Wording wording) {
    return isWorkbook(file)
        ? new WorkbookSheets(file, wording)
        : csv(Source.of(file, encoding, wording));
  }

  /** A text whose separator is still to be found. */
  static Spreadsheet csv(Source source) {
    return new CsvSheet(source);
  }
}
