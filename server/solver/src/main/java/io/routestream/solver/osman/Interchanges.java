package io.routestream.solver.osman;

import io.routestream.solver.model.PlainProblem;
import io.routestream.solver.model.Travel;
import io.routestream.solver.spatial.Shortlist;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Evaluates every shift and exchange between two routes, by removal and cheapest insertion.
 *
 * <p>Removing a stop spoils at most two legs, so the cheapest insertion beside it is one of the
 * three cheapest before, or the gap that it leaves (Vidal, 2022). An exchange thus costs constant
 * time.
 */
final class Interchanges {
  private final PlainProblem problem;
  private final Travel travel;
  private final WorkingPlan plan;
  private final Vicinity vicinity;
  private final TabuList tabuList;
  private final Leaver[] outbound = leavers();
  private final Leaver[] inbound = leavers();
  private final Shortlist borderStops = new Shortlist(Vicinity.SHORT_ROUTE);
  private long now;
  private @Nullable Move allowed;
  private @Nullable Move tabu;
  private double allowedDelta;
  private long expiry;

  Interchanges(PlainProblem problem, WorkingPlan plan, Vicinity vicinity, TabuList tabuList) {
    this.problem = problem;
    this.travel = problem.travel();
    this.plan = plan;
    this.vicinity = vicinity;
    this.tabuList = tabuList;
  }

  RoutePair evaluate(int first, int second, long iteration) {
    now = iteration;
    allowed = null;
    tabu = null;
    allowedDelta = Double.POSITIVE_INFINITY;
    expiry = Long.MAX_VALUE;
    int outCount = prepare(outbound, first, second);
    int inCount = prepare(inbound, second, first);
    priceShifts(outbound, outCount, first, second);
    priceShifts(inbound, inCount, second, first);
    for (int i = 0; i < outCount; i++) {
      priceExchanges(outbound[i], inCount, first, second);
    }
    vicinity.countWork((long) outCount * inCount);
    boolean tabuIsBest = tabu != null && tabu.delta() < allowedDelta;
    return new RoutePair(first, second, allowed, tabuIsBest ? tabu : null, expiry);
  }

  private void priceShifts(Leaver[] leavers, int count, int from, int to) {
    long nullStopExpiry = tabuList.expiry(Move.NULL_STOP, from);
    for (int i = 0; i < count; i++) {
      Leaver leaver = leavers[i];
      double delta = leaver.shiftDelta();
      if (delta < allowedDelta && leaver.demand <= plan.room(to)) {
        Move shift = new Move(from, leaver.stop, to, Move.NULL_STOP, delta);
        consider(shift, Math.min(leaver.tabuExpiry, nullStopExpiry));
      }
    }
  }

  private void priceExchanges(Leaver out, int inCount, int first, int second) {
    long leastDemand = out.demand - plan.room(second);
    long mostDemand = out.demand + plan.room(first);
    for (int j = 0; j < inCount; j++) {
      Leaver in = inbound[j];
      if (in.demand < leastDemand || in.demand > mostDemand) {
        continue;
      }
      double delta = out.removal + in.removal + out.insertionFor(in) + in.insertionFor(out);
      if (delta < allowedDelta) {
        Move exchange = new Move(first, out.stop, second, in.stop, delta);
        consider(exchange, Math.min(out.tabuExpiry, in.tabuExpiry));
      }
    }
  }

  /**
   * A move is tabu while both of its stops are, so it is free from the earlier of their expiries.
   */
  private void consider(Move move, long freeFrom) {
    if (freeFrom <= now) {
      allowed = move;
      allowedDelta = move.delta();
      return;
    }
    expiry = Math.min(expiry, freeFrom);
    if (tabu == null || move.delta() < tabu.delta()) {
      tabu = move;
    }
  }

  /** All stops of a short route; of a long one, those on the border that are cheapest to shift. */
  private int prepare(Leaver[] leavers, int from, int to) {
    int[] path = plan.path(from);
    if (vicinity.isShort(from)) {
      for (int i = 0; i < plan.size(from); i++) {
        leavers[i].set(path[i + 1], from, to);
      }
      return plan.size(from);
    }
    borderStops.clear();
    for (int position = 1; position <= plan.size(from); position++) {
      if (vicinity.borders(path[position], to)) {
        leavers[0].set(path[position], from, to);
        borderStops.consider(path[position], leavers[0].shiftDelta());
      }
    }
    for (int i = 0; i < borderStops.size(); i++) {
      leavers[i].set(borderStops.item(i), from, to);
    }
    return borderStops.size();
  }

  private Leaver[] leavers() {
    Leaver[] leavers = new Leaver[Vicinity.SHORT_ROUTE];
    Arrays.setAll(leavers, i -> new Leaver());
    return leavers;
  }

  /** A stop that may leave its route for the other. The objects are used again for each pair. */
  private final class Leaver {
    private final Shortlist insertions = new Shortlist(3);
    private int stop;
    private int position;
    private int before;
    private int after;
    private long demand;
    private long tabuExpiry;
    private double gap;
    private double removal;

    void set(int leaving, int from, int to) {
      stop = leaving;
      position = plan.positionOf(stop);
      before = plan.path(from)[position - 1];
      after = plan.path(from)[position + 1];
      demand = problem.demand(stop);
      tabuExpiry = tabuList.expiry(stop, to);
      gap = travel.distance(before, after);
      removal = gap - plan.legs(from)[position - 1] - plan.legs(from)[position];
      vicinity.findInsertions(stop, to, insertions);
    }

    double shiftDelta() {
      return removal + insertions.score(0);
    }

    /** The cheapest insertion of this stop into the other route, once {@code gone} has left it. */
    double insertionFor(Leaver gone) {
      double inGap =
          travel.distance(stop, gone.before) + travel.distance(stop, gone.after) - gone.gap;
      for (int rank = 0; rank < insertions.size(); rank++) {
        int leg = insertions.item(rank);
        if (leg != gone.position - 1 && leg != gone.position) {
          return Math.min(inGap, insertions.score(rank));
        }
      }
      return inGap;
    }
  }
}
