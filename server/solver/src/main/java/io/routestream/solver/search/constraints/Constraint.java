package io.routestream.solver.search.constraints;

/**
 * A limit or a cost on single routes: the seam between the one search and the variants of the
 * problem. It keeps a summary of each route's prefixes and suffixes, and so can judge a proposed
 * route, made of a prefix, a few activities and a suffix, in time that does not grow with the
 * route.
 *
 * <p>A violation is counted in typical stops' worth of the thing that is exceeded, so that one
 * weight suits any units. It is infinite for a constraint that is never worth relaxing.
 */
interface Constraint {
  /** Stands for no activity. */
  int NONE = -1;

  /** Sums up a route's head and tail alone, after its vehicle or much else has changed. */
  void restart(int route);

  /** Sums up the prefixes that end after {@code known}, as far as {@code wanted}. */
  void extendPrefix(int route, int known, int wanted);

  /** Sums up the suffixes that follow the nodes before {@code known}, back to {@code wanted}. */
  void extendSuffix(int route, int known, int wanted);

  /** Begins a proposal with a route's vehicle and its prefix up to a node. */
  void begin(int route, int last);

  /** Adds an activity to the proposal. */
  void append(int activity);

  /** A violation that the proposal will have however it goes on. */
  double violationSoFar();

  /**
   * The violation of the proposal, which stays as it is, if it went on with an activity (or {@link
   * #NONE}) and then with {@code first} and its suffix. It only guides the search, so it may be an
   * estimate.
   */
  double finish(int activity, int first);

  /** The exact violation of a route whose prefixes are all summed up. */
  double measure(int route);

  /** What the route last finished or measured adds to the plan's real cost. */
  default double cost() {
    return 0;
  }

  /** The part of that cost that more stops on the route may take away. */
  default double recoverableCost() {
    return 0;
  }

  /** Whether {@link #cost()} can be anything but zero. */
  default boolean hasCost() {
    return false;
  }

  /** That route's total of whatever this constraint adds up. */
  default double total() {
    return 0;
  }
}
