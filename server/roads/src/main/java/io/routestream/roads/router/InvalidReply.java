package io.routestream.roads.router;

/** A reply that makes no sense. The message is for the log, and may quote the router. */
final class InvalidReply extends RuntimeException {
  private static final long serialVersionUID = 1L;

  InvalidReply(String message) {
    super(message, null, false, false);
  }
}
