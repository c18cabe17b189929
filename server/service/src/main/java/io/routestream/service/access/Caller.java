package io.routestream.service.access;

/**
 * Who made a call.
 *
 * @param name what its solves are filed under
 * @param operator whether it sees everyone's solves
 */
public record Caller(String name, boolean operator) {
  /** Every caller of a server without authentication. */
  public static final Caller ANYONE = new Caller("", true);

  public boolean maySee(String owner) {
    return operator || name.equals(owner);
  }
}
