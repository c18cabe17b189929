package io.routestream.formats.sheet.notation;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** A unit of weight, volume or distance. */
public enum Unit {
  KILOGRAM(Term.KILOGRAMS, Term.WEIGHT, "kg", 1),
  GRAM(Term.GRAMS, Term.WEIGHT, "g", 0.001),
  TONNE(Term.TONNES, Term.WEIGHT, "t", 1000),
  POUND(Term.POUNDS, Term.WEIGHT, "lbs", 0.45359237),
  CUBIC_METRE(Term.CUBIC_METRES, Term.VOLUME, "m\u00b3", 1000),
  CUBIC_FOOT(Term.CUBIC_FEET, Term.VOLUME, "ft\u00b3", 28.316846592),
  LITRE(Term.LITRES, Term.VOLUME, "l", 1),
  KILOMETRE(Term.KILOMETRES, Term.DISTANCE, "km", 1000),
  MILE(Term.MILES, Term.DISTANCE, "mi", 1609.344),
  METRE(Term.METRES, Term.DISTANCE, "m", 1);

  private final Term term;
  private final Term measure;
  private final String symbol;
  private final double size;

  Unit(Term term, Term measure, String symbol, double size) {
    this.term = term;
    this.measure = measure;
    this.symbol = symbol;
    this.size = size;
  }

  /** The unit of one of some measures that a phrase names. */
  public static Optional<Unit> in(Phrase phrase, Term... measures) {
    return Arrays.stream(values())
        .filter(unit -> List.of(measures).contains(unit.measure) && phrase.has(unit.term))
        .findFirst();
  }

  /** Whether a text is the symbol of a unit. */
  public static boolean isSymbol(String text) {
    return Arrays.stream(values()).anyMatch(unit -> unit.symbol.equals(text));
  }

  /** Weight, volume or distance. */
  public Term measure() {
    return measure;
  }

  /** Such as "kg". */
  public String symbol() {
    return symbol;
  }

  /**
   * An amount of this unit in another of the same measure, without the noise of binary fractions.
   */
  public double convert(double amount, Unit other) {
    return other == this
        ? amount
        : BigDecimal.valueOf(amount * size / other.size).round(new MathContext(9)).doubleValue();
  }
}
