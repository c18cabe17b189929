package io.routestream.roads;

/**
 * Roads could not answer. The message is a clause for callers, in lower case: it never holds a
 * path, an address, a secret or a router's own text. Such details go to the operator's log.
 */
public final class RoadFailure extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final Kind kind;

  /** What a caller can do about it. */
  public enum Kind {
    /** The router is down, overloaded or slow, or its answer makes no sense. Try again later. */
    UNAVAILABLE,
    /** {@link RoadWork#timeLeft()} ran out. */
    OUT_OF_TIME,
    /** These roads cannot answer this question, however often it is asked. */
    UNSUPPORTED
  }

  public RoadFailure(Kind kind, String message) {
    super(message, null, false, false);
    this.kind = kind;
  }

  public Kind kind() {
    return kind;
  }
}
