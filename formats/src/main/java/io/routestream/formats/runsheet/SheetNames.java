package io.routestream.formats.runsheet;

import io.routestream.formats.input.Printable;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;

/** Gives drivers' sheets names that Excel accepts, and that differ in more than letter case. */
final class SheetNames {
  private static final int LONGEST = 31;

  /** Excel keeps the name History for itself. */
  private final Set<String> taken =
      new HashSet<>(Set.of(key("History"), key(DriverSheet.UNASSIGNED), key(StatusRows.SHEET)));

  String claim(String title) {
    // fastexcel does not double an apostrophe where it refers to a sheet.
    String wanted =
        Printable.line(title.replaceAll("\\s+", " "))
            .replaceAll("[/\\\\?*\\[\\]:]", "-")
            .replace('\'', '\u2019')
            .strip();
    String name = cut(wanted, LONGEST);
    for (int count = 2; name.isEmpty() || !taken.add(key(name)); count++) {
      String suffix = " (" + count + ")";
      name = cut(wanted, LONGEST - suffix.length()) + suffix;
    }
    return name;
  }

  private static String key(String name) {
    return name.toUpperCase(Locale.ROOT);
  }

  /** The text's beginning, without half of a character at its end. */
  static String cut(String text, int longest) {
    if (text.length() <= longest) {
      return text;
    }
    return text.substring(
        0, longest - (Character.isHighSurrogate(text.charAt(longest - 1)) ? 1 : 0));
  }
}
