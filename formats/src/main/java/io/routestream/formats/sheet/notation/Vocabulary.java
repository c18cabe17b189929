package io.routestream.formats.sheet.notation;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The words in vocabulary.txt, and what they mean. */
public final class Vocabulary {
  private static final Pattern ACCENT = Pattern.compile("\\p{M}");

  /** No word or heading is longer, so the rest of a long text is not looked at. */
  private static final int LONGEST = 80;

  private static final Map<Term, List<String>> ENTRIES = load();
  private static final Map<String, Set<Term>> TERMS = byWord();

  private Vocabulary() {}

  private static Map<Term, List<String>> load() {
    Map<Term, List<String>> entries = new EnumMap<>(Term.class);
    List<String> section = new ArrayList<>();
    try (InputStream in = Vocabulary.class.getResourceAsStream("vocabulary.txt")) {
      byte[] bytes = Objects.requireNonNull(in).readAllBytes();
      for (String line : new String(bytes, StandardCharsets.UTF_8).lines().toList()) {
        if (line.startsWith("[")) {
          section = new ArrayList<>();
          entries.put(Term.valueOf(line.substring(1, line.length() - 1)), section);
        } else if (!line.startsWith("#")) {
          Arrays.stream(line.split(" ", -1)).skip(1).forEach(section::add);
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return entries;
  }

  private static Map<String, Set<Term>> byWord() {
    Map<String, Set<Term>> terms = new HashMap<>();
    ENTRIES.forEach(
        (term, words) -> {
          for (String word : words) {
            terms.computeIfAbsent(key(word), unused -> EnumSet.noneOf(Term.class)).add(term);
          }
        });
    return terms;
  }

  /** The text without accents, and with plain forms for signs such as a raised 3. */
  static String unaccented(String text) {
    return text.chars().allMatch(c -> c < 0x80)
        ? text
        : ACCENT
            .matcher(Normalizer.normalize(text, Normalizer.Form.NFKD))
            .replaceAll("")
            .replace("\u00df", "ss");
  }

  /** The same in lower case. */
  public static String folded(String text) {
    return unaccented(text).toLowerCase(Locale.ROOT);
  }

  /** The part of a text that can be a word or a heading. */
  public static String start(String text) {
    return text.length() <= LONGEST
        ? text
        : text.substring(0, text.offsetByCodePoints(LONGEST, -1));
  }

  /** A word or a heading for comparing: its letters and digits, folded. */
  public static String key(String text) {
    StringBuilder key = new StringBuilder();
    folded(start(text)).chars().filter(Character::isLetterOrDigit).forEach(key::appendCodePoint);
    return key.toString();
  }

  /** What a key means, be it a listed word or its plural. */
  static Set<Term> terms(String key) {
    Set<Term> terms = TERMS.getOrDefault(key, Set.of());
    Set<Term> singular =
        key.length() > 2 && key.endsWith("s")
            ? TERMS.get(key.substring(0, key.length() - 1))
            : null;
    if (singular == null) {
      return terms;
    }
    Set<Term> both = EnumSet.copyOf(singular);
    both.addAll(terms);
    return both;
  }

  /** Whether a whole text, such as a cell, is a word for a term. */
  public static boolean means(String text, Term term) {
    return terms(key(text)).contains(term);
  }

  /** A regular expression for a term's words in folded text, the longest first. */
  static String pattern(Term term) {
    return Objects.requireNonNull(ENTRIES.get(term)).stream()
        .sorted(Comparator.comparing(String::length).reversed())
        .map(word -> word.replace("-", "[-'\u2019 ]?"))
        .collect(Collectors.joining("|", "(?<![a-z])(?:", ")(?![a-z])"));
  }
}
