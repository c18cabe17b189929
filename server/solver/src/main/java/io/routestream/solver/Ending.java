package io.routestream.solver;

/** Why a solve ended. */
public enum Ending {
  /** The algorithm ran to its end, or for as long as suits the problem when no rule was given. */
  COMPLETED,
  TIME_LIMIT,
  ITERATION_LIMIT,
  STALLED,
  TARGET_COST,
  MIN_GAIN,
  CEILING,
  /** The host asked for it. */
  STOPPED
}
