package io.routestream.solver.model;

/**
 * What ties a stop to single vehicles, each of which is a type of its own.
 *
 * @param carrier the only type that may serve the stop, or {@link #NO_TYPE}
 * @param goods what the carrier has on board for the stop, apart from its demand
 * @param planned the type that an earlier plan gave the stop to, or {@link #NO_TYPE}
 * @param reassignmentCost what it costs if any other type serves the stop
 */
public record Commitment(int carrier, Amounts goods, int planned, double reassignmentCost) {
  public static final int NO_TYPE = -1;
  public static final Commitment NONE = new Commitment(NO_TYPE, Amounts.NONE, NO_TYPE, 0);

  public boolean allows(int type) {
    return carrier == NO_TYPE || carrier == type;
  }

  public double costOn(int type) {
    return type == planned ? 0 : reassignmentCost;
  }
}
