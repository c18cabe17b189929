package io.routestream.cli.format.input;

/** A file or flag that cannot be used. The message is the one line to show, and safe to print. */
public final class BadInput extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** The message should name the cause and the place. */
  public BadInput(String message) {
    super(Printable.line(message));
  }
}
