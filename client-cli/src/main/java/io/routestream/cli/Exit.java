package io.routestream.cli;

/** The exit codes. */
final class Exit {
  static final int DONE = 0;
  static final int FAILURE = 1;
  static final int BAD_INPUT = 2;

  /** Required stops are unassigned, or a checked plan breaks a rule. */
  static final int INFEASIBLE = 3;

  private Exit() {}
}
