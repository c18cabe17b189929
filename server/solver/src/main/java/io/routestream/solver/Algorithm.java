package io.routestream.solver;

/**
 * A list of stages. All but {@link #AUTO} are the paper's, and need a plain capacitated problem.
 */
public enum Algorithm {
  AUTO,
  BALANCED,
  OSMAN,
  COMBINED
}
