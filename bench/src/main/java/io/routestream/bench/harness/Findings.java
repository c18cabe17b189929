package io.routestream.bench.harness;

/** A table of measured figures beside what is expected of them. */
public final class Findings {
  private final MarkdownTable table;
  private int broken;

  public Findings(String title) {
    table = new MarkdownTable(title, "Measure", "Result", "Expected", "Met");
  }

  public void expect(String measure, String result, String expected, boolean met) {
    broken += met ? 0 : 1;
    add(measure, result, expected, met ? "yes" : "**no**");
  }

  public void expectWithin(String measure, double seconds, double limit) {
    String expected = limit < 1 ? MarkdownTable.time(limit) : (limit + " s").replace(".0 ", " ");
    expect(measure, MarkdownTable.time(seconds), "at most " + expected, seconds <= limit);
  }

  /** A figure of which nothing is expected. */
  public void note(String measure, String result) {
    add(measure, result, "", "");
  }

  private void add(String measure, String result, String expected, String met) {
    table.add(measure, result, expected, met);
    System.err.println(measure + ": " + result);
  }

  /** Prints the table, and gives the exit code: 0 if all was as expected. */
  public int print() {
    System.out.println(table);
    return broken == 0 ? 0 : 1;
  }
}
