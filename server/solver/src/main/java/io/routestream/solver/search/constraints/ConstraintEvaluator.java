package io.routestream.solver.search.constraints;

import io.routestream.solver.search.routes.IntactEnds;
import io.routestream.solver.search.routes.LinkedRoutes;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * What all of a problem's constraints together add to the penalised cost of a route, or of a
 * proposed one. A proposal {@linkplain #begin begins} with a prefix of some route, whose vehicle it
 * takes, may have activities {@linkplain #append appended}, and is {@linkplain #finish finished}
 * with a suffix of any route.
 */
public final class ConstraintEvaluator {
  /** Stands for no activity. */
  public static final int NONE = Constraint.NONE;

  /**
   * A route that passes this many estimates in a row is far from its limits. Changes to it go
   * unasked until an exact measure finds a violation, so a limit that seldom binds costs little.
   */
  private static final int PASSES_UNTIL_SLACK = 200;

  private final LinkedRoutes routes;
  private final IntactEnds ends;
  private final ProposedRoute proposal;
  private final Constraint[] constraints;
  private final @Nullable TimeConstraint time;
  private final @Nullable Constraint balanced;
  private final PenaltyManager penalties;
  private final BalanceGuide balanceGuide = new BalanceGuide();
  private final boolean hasCosts;
  private final int[] passes;
  private int route;

  public ConstraintEvaluator(LinkedRoutes routes, CostScale scale) {
    this.routes = routes;
    ends = routes.intactEnds();
    passes = new int[routes.routeSlots()];
    proposal = new ProposedRoute(routes);
    Constraints needed = new Constraints(routes, proposal);
    constraints = needed.toArray();
    time = needed.time();
    balanced = needed.balanced();
    penalties = new PenaltyManager(scale, constraints.length, routes.routeSlots());
    hasCosts = balanced != null || Arrays.stream(constraints).anyMatch(Constraint::hasCost);
  }

  public boolean isEmpty() {
    return constraints.length == 0;
  }

  /** Whether a feasible route may cost anything here. */
  public boolean hasCosts() {
    return hasCosts;
  }

  /** Whether a change to a route is worth an estimate. */
  public boolean mayBind(int asked) {
    return hasCosts || passes[asked] < PASSES_UNTIL_SLACK;
  }

  public PenaltyManager penalties() {
    return penalties;
  }

  public BalanceGuide balanceGuide() {
    return balanceGuide;
  }

  /** Begins a proposal with a route up to and including a node. */
  public void begin(int last) {
    beginAt(last);
    for (Constraint constraint : constraints) {
      constraint.begin(route, last);
    }
  }

  public void append(int activity) {
    proposal.append(activity);
    for (Constraint constraint : constraints) {
      constraint.append(activity);
    }
  }

  /** A penalty that the proposal will have however it goes on. */
  public double penaltySoFar() {
    double total = 0;
    for (int i = 0; i < constraints.length; i++) {
      total += penalties.of(i, route, constraints[i].violationSoFar());
    }
    return total;
  }

  /**
   * An estimate for the proposal, which stays as it is, if it went on with an activity (or {@link
   * #NONE}) and then with {@code first} and all that follows it. Past {@code limit}, any figure
   * that is no lower may come instead.
   */
  public double finish(int activity, int first, double limit) {
    int next = routes.isActivity(first) ? first : routes.tail(route);
    sumUpSuffix(next);
    double total = 0;
    for (int i = 0; i < constraints.length && total < limit; i++) {
      total += penalised(i, constraints[i].finish(activity, next));
    }
    return total + unevenness();
  }

  /** The same as beginning at a node, and finishing with an activity and what follows the node. */
  public double withActivity(int activity, int after, double limit) {
    int next = routes.next(after);
    beginAt(after);
    sumUpSuffix(next);
    double total = 0;
    for (int i = 0; i < constraints.length && total < limit; i++) {
      Constraint constraint = constraints[i];
      constraint.begin(route, after);
      total += penalised(i, constraint.finish(activity, next));
    }
    passes[route] = total > 0 ? 0 : Math.min(PASSES_UNTIL_SLACK, passes[route] + 1);
    return total + unevenness();
  }

  /** Sums up all of a route, as {@link #outOfOrder} and {@link #latePenalty} need. */
  public void sumUp(int whole) {
    beginAt(routes.previous(routes.tail(whole)));
    sumUpSuffix(routes.next(routes.head(whole)));
  }

  /** Whether the windows alone rule out a stop after a node of the route last summed up. */
  public boolean outOfOrder(int stop, int after) {
    return time != null
        && (time.closesBefore(stop, after) || time.opensAfter(stop, route, routes.next(after)));
  }

  /** The penalty for lateness that the route last summed up would have with one more stop. */
  public double latePenalty(int stop, int after) {
    return time == null ? 0 : penalties.of(0, route, time.latenessWith(route, stop, after));
  }

  /** Estimates the constraints' share in a route that has been edited. */
  public void estimate(int edited, RouteCost result) {
    result.ofConstraints = withActivity(NONE, ends.lastEdit(edited), Double.POSITIVE_INFINITY);
    result.recoverable = recoverable();
  }

  /** Measures a route exactly, and returns the constraints' share in its real cost. */
  public double measure(int measured, RouteCost result) {
    beginAt(routes.tail(measured));
    double cost = 0;
    double total = 0;
    result.violations = 0;
    for (int i = 0; i < constraints.length; i++) {
      double violation = constraints[i].measure(measured);
      cost += constraints[i].cost();
      total += penalised(i, violation);
      result.violations |= violation > 0 ? PenaltyManager.bit(i) : 0;
    }
    passes[measured] = result.violations == 0 ? passes[measured] : 0;
    result.ofConstraints = total + unevenness();
    result.recoverable = recoverable();
    result.balanced = balanced == null ? 0 : balanced.total();
    return cost;
  }

  private double penalised(int index, double violation) {
    double penalty = penalties.of(index, route, violation);
    return hasCosts ? penalty + constraints[index].cost() : penalty;
  }

  private double unevenness() {
    return balanced == null ? 0 : balanceGuide.of(balanced.total());
  }

  private double recoverable() {
    double total = unevenness();
    for (int i = 0; hasCosts && i < constraints.length; i++) {
      total += constraints[i].recoverableCost();
    }
    return total;
  }

  private void beginAt(int last) {
    route = routes.routeOf(last);
    proposal.begin(last);
    restartIfStale(route);
    int known = ends.extendPrefix(route, last);
    for (int i = 0; known != last && i < constraints.length; i++) {
      constraints[i].extendPrefix(route, known, last);
    }
  }

  private void sumUpSuffix(int first) {
    int own = routes.routeOf(first);
    restartIfStale(own);
    int known = ends.extendSuffix(own, first);
    for (int i = 0; known != first && i < constraints.length; i++) {
      constraints[i].extendSuffix(own, known, first);
    }
  }

  private void restartIfStale(int asked) {
    if (ends.isStale(asked)) {
      ends.restart(asked);
      for (Constraint constraint : constraints) {
        constraint.restart(asked);
      }
    }
  }
}
