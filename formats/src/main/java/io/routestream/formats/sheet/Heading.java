package io.routestream.formats.sheet;

import io.routestream.formats.input.Times;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * A column's name, taken apart.
 *
 * @param words its runs of letters and of digits, in lower case and without accents
 */
public record Heading(List<String> words) {
  /** Words after a name that do not change what the column means. So are numbers and time units. */
  private static final Set<String> UNITS =
      Set.of("in", "kg", "t", "lb", "lbs", "l", "km", "deg", "degrees", "weight", "volume", "qty");

  private static final Pattern WORD = Pattern.compile("\\p{L}+|\\d+|[(\\[]");
  private static final Pattern ACCENT = Pattern.compile("\\p{M}");
  private static final int LONGEST = 80;

  /** Takes a name apart. */
  public static Heading of(String name) {
    String start = name.substring(0, Math.min(name.length(), LONGEST));
    String plain = ACCENT.matcher(Normalizer.normalize(start, Normalizer.Form.NFKD)).replaceAll("");
    return new Heading(
        WORD.matcher(plain.toLowerCase(Locale.ROOT)).results().map(word -> word.group()).toList());
  }

  /** The whole name, for comparing. */
  public String key() {
    return String.join("", words);
  }

  /** The role that the name gives, once a unit, a remark in brackets or a number is taken off. */
  Optional<Role> role() {
    int end = 0;
    while (end < words.size() && !"([".contains(words.get(end))) {
      end++;
    }
    for (; end > 0; end--) {
      String name = String.join("", words.subList(0, end));
      String last = words.get(end - 1);
      boolean numbered = end < words.size() && Character.isDigit(words.get(end).charAt(0));
      for (Role role : Role.values()) {
        if (role.rank(name) >= 0 && (role.repeats() || !numbered)) {
          return Optional.of(role);
        }
      }
      if (attachedUnit(name) > 0) {
        return Optional.of(Role.SERVICE);
      }
      if (!isUnit(last) && !Character.isDigit(last.charAt(0))) {
        break;
      }
    }
    return Optional.empty();
  }

  /** Whether a lower-case word is a unit of time, or another that may follow a column's name. */
  static boolean isUnit(String word) {
    return UNITS.contains(word) || Times.unit(word) > 0;
  }

  /** As in ServiceMinutes, which has no break between its words once it is in lower case. */
  private static int attachedUnit(String name) {
    for (int split = 1; split < name.length() - 2; split++) {
      if (Role.SERVICE.rank(name.substring(0, split)) >= 0
          && Times.unit(name.substring(split)) > 0) {
        return Times.unit(name.substring(split));
      }
    }
    return 0;
  }

  /** The seconds in the time unit that the name ends with, or 0. */
  int timeUnit() {
    int unit =
        words.size() > 1 && !key().equals("openinghours")
            ? Times.unit(words.get(words.size() - 1))
            : 0;
    return unit > 0 ? unit : attachedUnit(key());
  }
}
