package io.routestream.formats.input;

/** Names settings in the words of whoever is asking: as flags, or as the fields of a page. */
@FunctionalInterface
public interface Wording {
  /** The setting alone, such as "--depot". */
  String name(Setting setting);

  /** The setting with a value or a pattern for one, such as "--depot LAT,LNG". */
  default String given(Setting setting, String value) {
    return name(setting) + " " + value;
  }
}
