package io.routestream.formats.sheet;

import io.routestream.formats.model.Instance;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Collects what the user should know about how a sheet was read. */
final class Notices {
  /** More than this make the one line that lists them hard to read. */
  private static final int MOST_LISTED = 5;

  private final Set<String> notes = new LinkedHashSet<>();
  private final Set<String> warnings = new LinkedHashSet<>();

  void note(String text) {
    notes.add(text);
  }

  /** For something that may make the plan differ from the one that the user means. */
  void warn(String text) {
    warnings.add(text);
  }

  Instance addedTo(Instance instance) {
    return instance.noting(List.copyOf(notes)).warning(List.copyOf(warnings));
  }

  /** The first few of some texts, and how many more there are. */
  static String some(List<String> texts, String separator) {
    int listed = Math.min(texts.size(), MOST_LISTED);
    String more =
        listed < texts.size() ? separator + "and " + (texts.size() - listed) + " more" : "";
    return String.join(separator, texts.subList(0, listed)) + more;
  }

  static String capitalised(String text) {
    return Character.toUpperCase(text.charAt(0)) + text.substring(1);
  }
}
