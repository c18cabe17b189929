package io.routestream.service.access;

/** A setting that the server cannot use. The message is the one line to show. */
public final class BadSetting extends RuntimeException {
  private static final long serialVersionUID = 1;

  public BadSetting(String message) {
    super(message, null, false, false);
  }
}
