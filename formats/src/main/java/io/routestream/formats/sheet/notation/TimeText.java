package io.routestream.formats.sheet.notation;

import io.routestream.formats.input.Decimals;
import io.routestream.formats.input.Times;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Times of day, durations and windows, without their dates. */
public final class TimeText {
  /** Seconds in a day. */
  public static final int DAY = 24 * Times.HOUR;

  private static final int NOON = 12 * Times.HOUR;

  /** Longer texts are remarks, and would only keep the patterns busy. */
  private static final int LONGEST = 2000;

  private static final Pattern PLAIN_CLOCK = Pattern.compile("\\d\\d?:[0-5]\\d");
  private static final Pattern BARE = Pattern.compile("\\+?\\d[\\d.,'\\h]*(?:e\\+?\\d+)?|\\.\\d+");
  private static final Pattern AMOUNT =
      Pattern.compile("\\G(\\d{1,9}(?:[.,]\\d{1,9})?)([a-z]+)\\.?");

  /** 8.30 Uhr, 8.30am and 8u30, but not 1.50h, which is an hour and a half. */
  private static final Pattern ODD_COLON =
      Pattern.compile("^(\\d\\d?)(?:u(?=\\d\\d$)|\\.(?=\\d\\d(?:[ap]|u))|\\.(?=(?:15|30|45)h$))");

  private static final Pattern SUFFIX = Pattern.compile("(?<=\\d) ?(?:uhr|uur|u|hs|hrs?|horas|h)$");
  private static final Pattern HALF_OF_DAY = Pattern.compile("[ap]\\.? ?m\\.?$");
  private static final Pattern TUPLE = Pattern.compile("^[(\\[]([^,]+),([^,]+)[)\\]]$");
  private static final Pattern ARTICLE = words("(?<=[a-z][a-z] | [aey] )%s ", Term.ARTICLE);
  private static final Pattern BETWEEN = words("%s(.{1,20}?) %s", Term.BETWEEN, Term.AND);
  private static final Pattern AFTER = words("^%s", Term.AFTER);
  private static final Pattern BEFORE = words("^(?:%s|<=?)", Term.BEFORE);
  private static final Pattern UNTIL = words("~|%s(?!\\.? ?m\\b)", Term.UNTIL);
  private static final Pattern NEXT_WINDOW =
      words("[;|/&\\n]|,\\s|,(?=\\d+:)|(?<=-\\d\\d?),(?=\\d\\d?-)| \\+ | %s ", Term.AND);

  /** A window's ends as texts, of which one may be empty. */
  public record Ends(String from, String to) {}

  private TimeText() {}

  private static Pattern words(String template, Term... terms) {
    return Pattern.compile(
        template.formatted(Arrays.stream(terms).map(Vocabulary::pattern).toArray()));
  }

  /** The seconds in the unit that a folded word names, or 0. */
  public static int unit(String word) {
    Set<Term> terms = Vocabulary.terms(word);
    if (terms.contains(Term.HOURS)) {
      return Times.HOUR;
    }
    return terms.contains(Term.MINUTES) ? Times.MINUTE : terms.contains(Term.SECONDS) ? 1 : 0;
  }

  /** Whether a text is a number, whose unit something else has to give. */
  public static boolean isBare(String text) {
    return BARE.matcher(text).matches();
  }

  /** Whether a cell sets no limit: it is empty, a dash, or words such as "any time". */
  public static boolean isAnyTime(String cell) {
    if (cell.isEmpty() || Character.isDigit(cell.charAt(0)) || cell.startsWith("#")) {
      return cell.isEmpty() || cell.equals("24/7");
    }
    return cell.chars().noneMatch(Character::isLetterOrDigit) || Vocabulary.means(cell, Term.ANY);
  }

  /** The seconds in a time of day or a duration with its unit. NaN for a bare number. */
  public static double seconds(String text) {
    if (PLAIN_CLOCK.matcher(text).matches()) {
      return Times.seconds(text);
    }
    if (text.isEmpty() || text.length() > LONGEST || isBare(text)) {
      return Double.NaN;
    }
    String compact =
        ODD_COLON.matcher(Vocabulary.folded(text).replace(" ", "")).replaceFirst("$1:");
    double seconds = Times.seconds(compact);
    if (Double.isNaN(seconds)) {
      seconds = Times.seconds(SUFFIX.matcher(compact).replaceFirst("h"));
    }
    if (Double.isNaN(seconds)) {
      seconds = sum(compact.replaceFirst("^pt", "").replace("'", "min"));
    }
    if (Double.isNaN(seconds) && Vocabulary.means(compact.replace("12", ""), Term.NOON)) {
      return NOON;
    }
    return Double.isNaN(seconds) && Vocabulary.means(compact, Term.MIDNIGHT) ? DAY : seconds;
  }

  /** Such as 1h15min, in any language. */
  private static double sum(String compact) {
    double seconds = 0;
    int end = 0;
    for (Matcher amount = AMOUNT.matcher(compact); amount.find() && unit(amount.group(2)) > 0; ) {
      seconds += Decimals.parse(amount.group(1).replace(',', '.')) * unit(amount.group(2));
      end = amount.end();
    }
    return end > 0 && end == compact.length() ? seconds : Double.NaN;
  }

  /** Whether a text is a time of some kind, with a unit or without. */
  public static boolean isTime(String text) {
    return isBare(text) || !Double.isNaN(seconds(text));
  }

  /** Whether a time could as well be meant twelve hours later, as the 5 in "9-5" is. */
  public static boolean lacksHalfOfDay(String text) {
    return text.matches("[1-9](?:[:.]\\d\\d)?|1[01](?:[:.]\\d\\d)?");
  }

  /** The windows in a cell such as "8-12, 14-17" or "before 10:00". Empty if it is none of that. */
  public static Optional<List<Ends>> windows(String cell) {
    if (cell.length() > LONGEST) {
      return Optional.empty();
    }
    String text = TUPLE.matcher(Vocabulary.folded(cell)).replaceFirst("$1-$2").replace(",-", "-");
    if (text.chars().anyMatch(Character::isLetter)) {
      text = BETWEEN.matcher(ARTICLE.matcher(text).replaceAll("")).replaceAll("$1-");
    }
    List<Ends> windows = new ArrayList<>();
    for (String part : NEXT_WINDOW.split(text, -1)) {
      List<String> ends = ends(part.strip());
      if (ends.size() == 2 && ends.stream().allMatch(end -> end.isEmpty() || isTime(end))) {
        windows.add(shareSuffix(ends.get(0), ends.get(1)));
      } else if (!part.isBlank()) {
        return Optional.empty();
      }
    }
    return Optional.of(windows);
  }

  private static List<String> ends(String window) {
    Matcher before = BEFORE.matcher(window);
    if (before.find()) {
      return List.of("", window.substring(before.end()).strip());
    }
    Matcher after = AFTER.matcher(window);
    boolean opens = after.find();
    String rest = opens ? window.substring(after.end()) : window;
    List<String> ends = Times.ends(UNTIL.matcher(rest).replaceFirst("-"));
    return opens && ends.size() == 1 ? List.of(ends.get(0), "") : ends;
  }

  /** In "9-11am" and "8-12 Uhr", what follows the end holds for the start too. */
  private static Ends shareSuffix(String from, String to) {
    Matcher half = HALF_OF_DAY.matcher(to);
    if (half.find() && from.matches("(?:[1-9]|1[012])(?:[:.]\\d\\d)?")) {
      String other = half.group().startsWith("a") ? "pm" : "am";
      return new Ends(
          from + (seconds(from + half.group()) <= seconds(to) ? half.group() : other), to);
    }
    boolean sharesHours = isBare(from) && SUFFIX.matcher(to).find();
    return new Ends(sharesHours ? from + "h" : from, to);
  }
}
