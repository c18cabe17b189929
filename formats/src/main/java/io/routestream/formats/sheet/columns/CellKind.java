package io.routestream.formats.sheet.columns;

import io.routestream.formats.input.Decimals;
import io.routestream.formats.input.Times;
import io.routestream.formats.sheet.notation.CoordinateText;
import io.routestream.formats.sheet.notation.DateText;
import io.routestream.formats.sheet.notation.Phrase;
import io.routestream.formats.sheet.notation.Term;
import io.routestream.formats.sheet.notation.TimeText;
import io.routestream.formats.sheet.notation.Vocabulary;
import io.routestream.formats.table.Table;
import java.util.List;
import java.util.regex.Pattern;

/** What a column's cells look like. It tells a "Delivery time" of 8-12 from one of 3 days. */
public enum CellKind {
  ANY,
  TEXT,
  NUMBER,
  /** A number, perhaps with a unit. */
  AMOUNT,
  MONEY,
  COUNT,
  DEGREES,
  PAIR,
  /** A time of day, perhaps with a date, or a bare number. */
  TIME,
  /** The same without the bare numbers. */
  CLOCK,
  WINDOWS,
  DURATION,
  DATE,
  STOP_TYPE,
  PRIORITY,
  YES_OR_NO;

  /** As the API has it. */
  public static final int HIGHEST_PRIORITY = 1000;

  private static final String DIGITS = "[-+\u2212]?[.,]?\\d[\\d.,'\u2019\\h]*+(?:[eE][-+]?\\d++)?";
  private static final Pattern A_NUMBER = Pattern.compile(DIGITS);
  private static final Pattern AN_AMOUNT = Pattern.compile(DIGITS + "(?:[\\p{L}/]++[.3\u00b3]?)?");
  private static final Pattern SOME_MONEY = Pattern.compile("\\D{0,4}" + DIGITS + "\\D{0,8}");

  /** Tells 52.1,5.1 from a price of 1.234,50. */
  private static final Pattern TWO_DECIMALS = Pattern.compile("[.,]\\d+[^\\d.]+\\d+[.,]\\d");

  /** A longer stay, written like a time of day, is more likely to be one. */
  private static final int LONGEST_STAY = 4 * Times.HOUR;

  /** Whether enough of some filled cells are of this kind. */
  boolean fits(List<String> cells) {
    List<String> stated =
        this == STOP_TYPE || this == YES_OR_NO
            ? cells
            : cells.stream().filter(cell -> !TimeText.isAnyTime(cell)).toList();
    long count = stated.stream().filter(cell -> holds(cell) || Table.isError(cell)).count();
    return switch (this) {
      case STOP_TYPE -> count > 0 || isPickupOrDeliveryByLetter(cells);
      case YES_OR_NO, PRIORITY -> count == stated.size();
      default -> 2 * count >= stated.size();
    };
  }

  /** Whether a column of types holds P and D, and nothing else but depots. */
  public static boolean isPickupOrDeliveryByLetter(List<String> cells) {
    return cells.stream().anyMatch("P"::equalsIgnoreCase)
        && cells.stream().allMatch(cell -> cell.matches("(?i)[PD]?|depot"));
  }

  /** Whether a filled cell is of this kind. */
  public boolean holds(String cell) {
    return switch (this) {
      case ANY -> true;
      case TEXT -> cell.chars().anyMatch(Character::isLetter);
      case NUMBER -> A_NUMBER.matcher(cell).matches();
      case AMOUNT -> AN_AMOUNT.matcher(cell).matches();
      case MONEY -> SOME_MONEY.matcher(cell).matches();
      case COUNT -> Decimals.isWhole(Decimals.parse(cell), 0, Integer.MAX_VALUE);
      case DEGREES -> Math.abs(CoordinateText.degrees(cell)) <= 180;
      case PAIR -> !CoordinateText.pair(cell, false).isEmpty() && TWO_DECIMALS.matcher(cell).find();
      case TIME ->
          (TimeText.isBare(cell) && DateText.split(cell).dates().isEmpty()) || CLOCK.holds(cell);
      case CLOCK -> !Double.isNaN(TimeText.seconds(withoutDates(cell)));
      case WINDOWS ->
          TimeText.windows(DateText.split(cell).asWindows())
              .filter(all -> !all.isEmpty())
              .isPresent();
      case DURATION ->
          TimeText.isBare(cell)
              || (TimeText.seconds(cell) < (cell.contains(":") ? LONGEST_STAY : TimeText.DAY)
                  && !cell.matches("(?i).*[ap]\\.?m\\.?"));
      case DATE -> !DateText.splitDate(cell).dates().isEmpty();
      case STOP_TYPE -> Phrase.of(cell).has(Term.DEPOT, Term.PICKUP, Term.DELIVERY);
      case PRIORITY ->
          Decimals.isWhole(Decimals.parse(cell), 0, HIGHEST_PRIORITY)
              || YES_OR_NO.holds(cell)
              || Phrase.of(cell).has(Term.LOW, Term.NORMAL, Term.HIGH, Term.URGENT);
      case YES_OR_NO -> isYes(cell) || isNo(cell);
    };
  }

  /** Whether a cell says yes, true or 1. */
  public static boolean isYes(String cell) {
    return Vocabulary.means(cell, Term.YES) || Decimals.parse(cell) == 1;
  }

  /** Whether a cell says no, false or 0. */
  public static boolean isNo(String cell) {
    return Vocabulary.means(cell, Term.NO) || Decimals.parse(cell) == 0 || cell.equals("-");
  }

  private static String withoutDates(String cell) {
    return DateText.split(cell).asTime();
  }
}
