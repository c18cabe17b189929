package io.routestream.bench.harness;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;

/** A Markdown table under a heading. */
public final class MarkdownTable {
  private final String title;
  private final List<String> columns;
  private final List<List<String>> rows = new ArrayList<>();

  public MarkdownTable(String title, List<String> columns) {
    this.title = title;
    this.columns = List.copyOf(columns);
  }

  public MarkdownTable(String title, String... columns) {
    this(title, List.of(columns));
  }

  public void add(List<String> cells) {
    if (cells.size() != columns.size()) {
      throw new IllegalArgumentException(cells + " does not fit " + columns);
    }
    rows.add(List.copyOf(cells));
  }

  public void add(String... cells) {
    add(List.of(cells));
  }

  public boolean isEmpty() {
    return rows.isEmpty();
  }

  /** A time in the unit that suits it. */
  public static String time(double seconds) {
    double size = Math.abs(seconds);
    if (size < 1) {
      return String.format(size < 0.01 ? "%.1f ms" : "%.0f ms", seconds * 1000);
    }
    return String.format(size < 10 ? "%.2f s" : "%.1f s", seconds);
  }

  /** A gap. Best-known costs are rounded, so a plan can be a hair below one without beating it. */
  public static String percent(double percent) {
    return String.format("%.2f%%", percent).replace("-0.00", "0.00");
  }

  @Override
  public String toString() {
    return "### "
        + title
        + "\n\n"
        + line(columns)
        + line(Collections.nCopies(columns.size(), "---"))
        + rows.stream().map(MarkdownTable::line).collect(Collectors.joining());
  }

  private static String line(List<String> cells) {
    return cells.stream()
        .map(cell -> cell.replace("|", "\\|").replace("<", "&lt;").replace('\n', ' '))
        .collect(Collectors.joining(" | ", "| ", " |\n"));
  }
}
