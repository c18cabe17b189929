package io.routestream.solver.stage;

/** The stages that callers see. */
public enum StageName {
  CLUSTERING,
  LIN_KERNIGHAN,
  SAVINGS,
  OSMAN,
  INSERTION,
  RUIN_RECREATE
}
