package io.routestream.formats.sheet.columns;

import io.routestream.formats.sheet.notation.Phrase;
import io.routestream.formats.sheet.notation.Term;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/**
 * The words that make a heading mean a role. Every word has to be accounted for, which is what
 * keeps "Order Value" from being a load and "Time Zone" from being a time.
 *
 * @param needs the heading has a word from each of these
 * @param allows what its other words may mean
 * @param content what the column has to hold
 */
record HeadingRule(Role role, List<Set<Term>> needs, Set<Term> allows, CellKind content) {
  private static final Set<Term> HARMLESS = EnumSet.of(Term.FILLER, Term.DIGITS, Term.ORDINAL);

  /** The only meanings that count against a rule when they stand in brackets. */
  private static final Set<Term> HARMFUL = EnumSet.of(Term.MONEY, Term.OTHER, Term.RECORD);

  static HeadingRule rule(Role role, Term first, Term... alternatives) {
    return new HeadingRule(role, List.of(), HARMLESS, role.content()).and(first, alternatives);
  }

  HeadingRule and(Term first, Term... alternatives) {
    List<Set<Term>> more = new ArrayList<>(needs);
    more.add(EnumSet.of(first, alternatives));
    return new HeadingRule(role, more, allows, content).allowing(first).allowing(alternatives);
  }

  HeadingRule allowing(Term... terms) {
    Set<Term> more = EnumSet.copyOf(allows);
    more.addAll(List.of(terms));
    return new HeadingRule(role, needs, more, content);
  }

  HeadingRule holding(CellKind other) {
    return new HeadingRule(role, needs, allows, other);
  }

  /** The same rule for another role. */
  HeadingRule as(Role other) {
    return new HeadingRule(other, needs, allows, content);
  }

  boolean matches(Phrase heading) {
    List<Phrase.Word> words = heading.words();
    return needs.stream().allMatch(need -> words.stream().anyMatch(word -> word.isAny(need)))
        && words.stream()
            .allMatch(word -> word.isAny(allows) || (word.isRemark() && !word.isAny(HARMFUL)));
  }
}
