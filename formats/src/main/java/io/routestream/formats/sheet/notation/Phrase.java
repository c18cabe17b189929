package io.routestream.formats.sheet.notation;

import io.routestream.formats.input.Times;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A heading or a short cell, as the meanings of its words. */
public record Phrase(List<Word> words) {
  /** Words end at anything but letters, and within camelCase. */
  private static final Pattern TOKEN =
      Pattern.compile("\\p{Lu}+(?!\\p{Ll})|\\p{Lu}?\\p{Ll}+|\\p{L}+|\\d+");

  private static final Pattern CURRENCY = Pattern.compile("\\p{Sc}");
  private static final Pattern BRACKET = Pattern.compile("[(\\[]");
  private static final int MOST_TOKENS_IN_A_WORD = 4;

  /** Shorter words turn up inside others by chance. */
  private static final int SHORTEST_PART = 3;

  private static final Set<String> SHORT_PARTS = Set.of("id", "nr", "no", "kg", "km", "tw", "to");

  /**
   * A word, or several that the vocabulary lists as one.
   *
   * @param isRemark whether it stands in brackets or after them
   */
  public record Word(String text, Set<Term> terms, boolean isRemark) {
    /** Whether it has any of some meanings. */
    public boolean isAny(Set<Term> some) {
      return !Collections.disjoint(terms, some);
    }
  }

  /** Takes a text apart. */
  public static Phrase of(String text) {
    String plain =
        Vocabulary.unaccented(Vocabulary.start(text)).replace("#", " no ").replace("'s ", " ");
    String[] parts = BRACKET.split(CURRENCY.matcher(plain).replaceAll(" eur "), 2);
    List<Word> words = words(parts[0], false);
    markLast(words);
    if (parts.length > 1) {
      words.addAll(words(parts[1], true));
    }
    return new Phrase(words);
  }

  private static List<Word> words(String text, boolean isRemark) {
    List<String> tokens =
        TOKEN.matcher(text).results().map(token -> token.group().toLowerCase(Locale.ROOT)).toList();
    List<Word> words = new ArrayList<>();
    for (int first = 0, end; first < tokens.size(); first = end) {
      end = Math.min(tokens.size(), first + MOST_TOKENS_IN_A_WORD);
      // In "service s", the s is a unit and no plural.
      while (end > first + 1
          && (tokens.get(end - 1).equals("s")
              || Vocabulary.terms(joined(tokens, first, end)).isEmpty())) {
        end--;
      }
      String word = joined(tokens, first, end);
      if (Character.isDigit(word.charAt(0))) {
        words.add(new Word(word, Set.of(Term.DIGITS), isRemark));
      } else {
        for (String part : parts(word)) {
          Set<Term> terms = Vocabulary.terms(part);
          words.add(new Word(part, terms.isEmpty() ? Set.of(Term.UNKNOWN) : terms, isRemark));
        }
      }
    }
    return words;
  }

  private static String joined(List<String> tokens, int first, int end) {
    return String.join("", tokens.subList(first, end));
  }

  /** The fewest known words that make up a compound such as "lieferdatum", or else the word. */
  private static List<String> parts(String word) {
    Map<Integer, List<String>> upTo = new HashMap<>(Map.of(0, List.of()));
    for (int end = 1; end <= word.length(); end++) {
      for (int start = 0; start < end; start++) {
        List<String> before = upTo.get(start);
        List<String> best = upTo.get(end);
        if (before != null && (best == null || before.size() + 1 < best.size())) {
          String part = word.substring(start, end);
          boolean isLongEnough = part.length() >= SHORTEST_PART || SHORT_PARTS.contains(part);
          if (isLongEnough && !Vocabulary.terms(part).isEmpty()) {
            upTo.put(end, Stream.concat(before.stream(), Stream.of(part)).toList());
          }
        }
      }
    }
    return upTo.getOrDefault(word.length(), List.of(word));
  }

  /** "No. boxes" counts boxes and "Box no." names one; "Livraison de" ends in a start. */
  private static void markLast(List<Word> words) {
    int last = words.size() - 1;
    while (last >= 0 && words.get(last).terms().contains(Term.DIGITS)) {
      last--;
    }
    if (last >= 0) {
      Set<Term> terms = EnumSet.copyOf(words.get(last).terms());
      terms.remove(Term.NUMBER_OF);
      if (terms.contains(Term.START_IF_LAST)) {
        terms.add(Term.START);
      }
      if (terms.contains(Term.END_IF_LAST)) {
        terms.add(Term.END);
      }
      words.set(last, new Word(words.get(last).text(), terms, false));
    }
  }

  /** Whether any word has any of these meanings. */
  public boolean has(Term... terms) {
    return indexOf(terms) >= 0;
  }

  /** Whether it names the longitude before the latitude. */
  public boolean hasLongitudeFirst() {
    return has(Term.LNG) && indexOf(Term.LNG) < indexOf(Term.LAT);
  }

  private int indexOf(Term... terms) {
    for (int i = 0; i < words.size(); i++) {
      for (Term term : terms) {
        if (words.get(i).terms().contains(term)) {
          return i;
        }
      }
    }
    return -1;
  }

  /** Whether it has a word for a term, and beside that only words for some others. */
  public boolean isOnly(Term term, Term... others) {
    Set<Term> allowed = EnumSet.of(term, others);
    return has(term) && words.stream().allMatch(word -> word.isAny(allowed));
  }

  /** Whether it is one of several, as "from 2" and "afternoon from" are. */
  public boolean isNumbered() {
    return words.stream()
        .anyMatch(word -> !word.isRemark() && word.isAny(Set.of(Term.DIGITS, Term.ORDINAL)));
  }

  /** The seconds in the unit of time that it names, or 0. "Hora" in front only means a time. */
  public int timeUnit() {
    if (words.size() < 2) {
      return has(Term.MINUTES) ? Times.MINUTE : 0;
    }
    Word last = words.get(words.size() - 1);
    return last.text().equals("openinghours")
        ? 0
        : Math.max(
            TimeText.unit(last.text()), words.get(0).text().startsWith("minut") ? Times.MINUTE : 0);
  }
}
