package io.routestream.solver.search.state;

import io.routestream.solver.model.Stop;
import io.routestream.solver.search.constraints.CostScale;
import io.routestream.solver.search.routes.IndexSet;
import io.routestream.solver.search.routes.LinkedRoutes;
import io.routestream.solver.search.routes.RouteEditor;
import io.routestream.solver.search.routes.SearchData;
import java.util.Arrays;

/**
 * What the unassigned stops cost. Each saves its least service cost. An optional stop costs its
 * penalty. A required one has a whole weight, which holds its priority, so that a move that leaves
 * out as much as before changes nothing however large the cost of a weight is.
 */
public final class Absences {
  /** The weight of a required stop without priority. */
  private static final int WEIGHT = 1024;

  /** What a stop gains in weight for each iteration of an ejection search that it is left out. */
  private static final int RAISE = 4;

  /** When large stops are the ones to leave out, the largest weighs this much less. */
  private static final double LARGE_STOP_DISCOUNT = 0.3;

  private final SearchData data;
  private final RouteEditor editor;
  private final double costPerWeight;
  private final double[] penalty;
  private final double[] service;
  private final long[] weight;
  private long priority;
  private int missing;
  private double penalties;
  private double servedCost;

  // What the move in progress has changed.
  private long weightChange;
  private long priorityChange;
  private int missingChange;
  private double penaltyChange;
  private double servedChange;

  Absences(RouteEditor editor, CostScale scale) {
    this.editor = editor;
    data = editor.routes().data();
    costPerWeight = scale.absenceCost() / WEIGHT;
    penalty = new double[data.stopCount()];
    Arrays.setAll(penalty, stop -> data.stop(stop).required() ? 0 : data.stop(stop).penalty());
    service = new double[data.stopCount()];
    Arrays.setAll(service, data::leastServiceCost);
    weight = new long[data.stopCount()];
    reset(false);
  }

  public boolean required(int stop) {
    return weight[stop] > 0;
  }

  /** The cost of leaving out a request. Infinite for the delivery of goods that are on board. */
  public double cost(int request) {
    int partner = data.partner(request);
    if (partner == SearchData.NO_PARTNER) {
      return stopCost(request);
    }
    return data.isDelivery(request)
        ? Double.POSITIVE_INFINITY
        : stopCost(request) + stopCost(partner);
  }

  /** Makes an unassigned request a removed one, which the move may insert. */
  public void takeUp(int request) {
    mark(request, LinkedRoutes.REMOVED, -1);
  }

  /** Leaves a removed request unassigned. */
  public void leaveOut(int request) {
    mark(request, LinkedRoutes.UNASSIGNED, 1);
  }

  /**
   * Makes the required stops that are now unassigned dearer, so that in time those that are hard to
   * place push out others (the absence counters of Christiaens and Vanden Berghe, 2020).
   */
  public void raiseUnassigned() {
    IndexSet unassigned = editor.unassigned();
    for (int i = 0; i < unassigned.size(); i++) {
      weight[unassigned.get(i)] += required(unassigned.get(i)) ? RAISE : 0;
    }
  }

  /**
   * With {@code shedLargeStops}, large stops are cheaper to leave out, which makes room for more.
   */
  void reset(boolean shedLargeStops) {
    double[] sizes = shedLargeStops ? StopSizes.of(data) : new double[weight.length];
    for (int s = 0; s < weight.length; s++) {
      Stop stop = data.stop(s);
      double stops = 1 + (double) CostScale.STOPS_PER_PRIORITY * stop.priority();
      weight[s] = stop.required() ? (long) (WEIGHT * (stops - LARGE_STOP_DISCOUNT * sizes[s])) : 0;
    }
  }

  /** Counts the unassigned stops afresh. */
  void recount() {
    priority = 0;
    missing = 0;
    penalties = 0;
    servedCost = 0;
    for (int i = 0; i < editor.stopCount(); i++) {
      servedCost += service[editor.stop(i)];
    }
    IndexSet unassigned = editor.unassigned();
    for (int i = 0; i < unassigned.size(); i++) {
      count(unassigned.get(i), 1);
    }
    keep();
  }

  long priority() {
    return priority;
  }

  /** How many required stops the last move left unassigned. */
  public int missing() {
    return missing;
  }

  double penalties() {
    return penalties;
  }

  /** The least service costs of the stops that are on routes, the move in progress included. */
  double servedCost() {
    return servedCost + servedChange;
  }

  /** The same, as the last move left it. */
  double keptServedCost() {
    return servedCost;
  }

  double change() {
    return penaltyChange + servedChange + (double) weightChange * costPerWeight;
  }

  void keep() {
    priority += priorityChange;
    missing += missingChange;
    servedCost += servedChange;
    penalties = editor.unassigned().size() == missing ? 0 : penalties + penaltyChange;
    undo();
  }

  void undo() {
    weightChange = 0;
    priorityChange = 0;
    missingChange = 0;
    penaltyChange = 0;
    servedChange = 0;
  }

  private double stopCost(int stop) {
    return penalty[stop] - service[stop] + (double) weight[stop] * costPerWeight;
  }

  private void mark(int request, int status, int sign) {
    editor.mark(request, status);
    count(request, sign);
    if (data.partner(request) != SearchData.NO_PARTNER) {
      editor.mark(data.partner(request), status);
      count(data.partner(request), sign);
    }
  }

  private void count(int stop, int sign) {
    servedChange -= sign * service[stop];
    if (required(stop)) {
      weightChange += sign * weight[stop];
      priorityChange += (long) sign * data.stop(stop).priority();
      missingChange += sign;
    } else {
      penaltyChange += sign * penalty[stop];
    }
  }
}
