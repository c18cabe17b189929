package io.routestream.formats.table;

import java.util.regex.Pattern;

/** Keeps a spreadsheet program from running text as a formula or turning it into a number. */
public final class TextCells {
  private static final Pattern FORMULA = Pattern.compile("(?s)'*+\\s*+[-=+@].*|'*+[\\t\\r].*");
  private static final Pattern NUMBER_OR_DATE = Pattern.compile("'*+\\d[-+\\d.,:/eE]*+");

  /** Whole numbers come through unchanged until they are long enough to be shown with exponents. */
  private static final Pattern SAFE_NUMBER = Pattern.compile("0|[1-9]\\d{0,10}");

  private TextCells() {}

  /** The text, after an apostrophe if it needs one. */
  public static String guard(String text) {
    return isAtRisk(text) ? "'" + text : text;
  }

  /** The text without the apostrophe that guards it, or the ="..." that some exports use. */
  public static String unguard(String cell) {
    if (cell.length() > 3 && cell.startsWith("=\"") && cell.indexOf('"', 2) == cell.length() - 1) {
      return cell.substring(2, cell.length() - 1);
    }
    return cell.startsWith("'") && isAtRisk(cell) ? cell.substring(1) : cell;
  }

  private static boolean isAtRisk(String text) {
    return FORMULA.matcher(text).matches()
        || (NUMBER_OR_DATE.matcher(text).matches() && !SAFE_NUMBER.matcher(text).matches());
  }
}
