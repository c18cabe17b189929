package io.routestream.cli.format.model;

/**
 * How a file writes things, so that a plan comes back in a form that the same person or program
 * reads.
 *
 * @param clock the notation of times
 * @param separator what stands between a table's cells
 * @param decimalMark a point or a comma, for tables
 */
public record Style(Clock clock, char separator, char decimalMark) {
  /** Plain numbers, and commas between them. */
  public static final Style PLAIN = new Style(Clock.NUMBERS, ',', '.');
}
