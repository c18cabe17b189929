package io.routestream.formats.input;

/** Keeps users' text from being taken for HTML or SVG. */
public final class Markup {
  private Markup() {}

  /** The text on one line, as the content of an element. It is not safe within an attribute. */
  public static String escape(String text) {
    return Printable.line(text).replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
  }
}
