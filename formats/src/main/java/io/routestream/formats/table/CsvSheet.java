package io.routestream.formats.table;

import io.routestream.formats.input.Printable;
import io.routestream.formats.input.Source;
import io.routestream.formats.table.Table.Row;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToIntFunction;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** A CSV file, whose separator is the one that gives the most known headings. */
record CsvSheet(Source source) implements Spreadsheet {
  private static final List<Character> SEPARATORS = List.of(',', ';', '\t', '|');

  @Override
  public String name() {
    return source.name();
  }

  @Override
  public List<Table> tables(ToIntFunction<List<String>> knownNames) {
    Row header = null;
    char best = ',';
    int most = 0;
    for (char separator : SEPARATORS) {
      Optional<Row> row = Table.header(read(separator, Table.LAST_HEADER_ROW, false), knownNames);
      int known = row.isEmpty() ? 0 : knownNames.applyAsInt(row.get().cells());
      if (known > most) {
        most = known;
        best = separator;
        header = row.get();
      }
    }
    return header == null ? List.of() : List.of(table(best, header));
  }

  private Table table(char separator, Row header) {
    List<Row> rows = Table.below(header, read(separator, Integer.MAX_VALUE, true));
    for (Row row : rows) {
      for (int column = header.cells().size(); column < row.cells().size(); column++) {
        if (!row.cell(column).isEmpty()) {
          throw source.fault(
              row.number(),
              "this row has more cells than the header; put quotation marks around a cell that holds "
                  + Printable.quote(String.valueOf(separator)));
        }
      }
    }
    return new Table(
        new Origin(name(), "", source.wording()), separator, header, rows, source.notes());
  }

  /** While the separator is a guess, a fault only ends the rows. */
  private List<Row> read(char separator, int most, boolean certain) {
    CSVFormat format =
        CSVFormat.RFC4180
            .builder()
            .setDelimiter(separator)
            .setTrailingData(true)
            .setIgnoreSurroundingSpaces(true)
            .get();
    List<Row> rows = new ArrayList<>();
    int line = 1;
    try (CSVParser parser = CSVParser.parse(source.text(), format)) {
      for (CSVRecord record : parser) {
        List<String> cells = record.stream().map(Table::tidy).toList();
        if (cells.stream().anyMatch(cell -> !cell.isEmpty())) {
          rows.add(new Row(line, cells));
        }
        if (rows.size() == most) {
          break;
        }
        line = (int) parser.getCurrentLineNumber() + 1;
      }
    } catch (IOException | UncheckedIOException e) {
      if (certain) {
        throw source.fault(line, "a quotation mark opens a cell here, and none closes it");
      }
    }
    return rows;
  }
}
