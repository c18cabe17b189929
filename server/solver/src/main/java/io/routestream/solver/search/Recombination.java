package io.routestream.solver.search;

import io.routestream.solver.model.Objective;
import io.routestream.solver.model.Problem;
import io.routestream.solver.model.Route;
import io.routestream.solver.search.routes.Subproblem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Improves a plan with the routes of another. Routes fall into groups that serve the same stops on
 * both sides, and each group may be taken from the side where it is cheaper. That takes linear time
 * and never loses. It is the partition crossover of Whitley, Hains and Howe (2009), for routes.
 */
final class Recombination {
  /** A gain below this share of a group's cost may be rounding error. */
  private static final double NOISE = 1e-9;

  /** A subproblem that costs less by so much than the one that it was made from. */
  record Gain(Subproblem subproblem, double saved) {}

  private final Problem problem;
  private final Group[] groupOf;

  Recombination(Problem problem) {
    this.problem = problem;
    groupOf = new Group[problem.stopCount()];
  }

  /**
   * Null if there is nothing to gain.
   *
   * @param other feasible routes and unassigned stops, for all of the base's stops or for some
   */
  @Nullable Gain improve(Subproblem base, Subproblem other) {
    // Balance is a cost of the whole plan, which no group can answer for.
    if (problem.objective().balance() != Objective.Balance.NONE) {
      return null;
    }
    List<Route> routes = new ArrayList<>();
    List<Integer> unassigned = new ArrayList<>();
    int[] spare = new int[problem.vehicleTypes().size()];
    Arrays.setAll(spare, base::spare);
    int spareRoutes = base.spareRoutes();
    double saved = 0;
    for (Group group : groups(base, other)) {
      int opened = group.theirs.routes.size() - group.ours.routes.size();
      double saving = opened <= spareRoutes ? saving(group) : 0;
      boolean taken = saving > 0 && changeVehicles(group, spare);
      if (taken) {
        spareRoutes -= opened;
        saved += saving;
      }
      routes.addAll((taken ? group.theirs : group.ours).routes);
      unassigned.addAll((taken ? group.theirs : group.ours).unassigned);
    }
    int[] leftOut = unassigned.stream().mapToInt(Integer::intValue).toArray();
    return saved > 0 ? new Gain(new Subproblem(routes, leftOut, spare, spareRoutes), saved) : null;
  }

  private List<Group> groups(Subproblem base, Subproblem other) {
    List<Group> groups = new ArrayList<>();
    for (Route route : base.routes()) {
      Group group = new Group();
      groups.add(group);
      stops(route).forEach(stop -> groupOf[stop] = group);
    }
    base.unassigned().forEach(stop -> groupOf[stop] = new Group());
    base.unassigned().forEach(stop -> groups.add(groupOf[stop]));
    for (Route route : other.routes()) {
      Group joined = group(route.firstStop(problem));
      stops(route).forEach(stop -> group(stop).parent = joined);
    }
    base.routes().forEach(route -> group(route.firstStop(problem)).ours.routes.add(route));
    other.routes().forEach(route -> group(route.firstStop(problem)).theirs.routes.add(route));
    base.unassigned().forEach(stop -> group(stop).ours.unassigned.add(stop));
    other.unassigned().forEach(stop -> group(stop).theirs.unassigned.add(stop));
    groups.removeIf(group -> group.parent != group);
    return groups;
  }

  private IntStream stops(Route route) {
    return IntStream.range(0, route.size()).map(route::activity).filter(problem::isStop);
  }

  private Group group(int stop) {
    Group group = groupOf[stop];
    for (; group.parent != group; group = group.parent) {
      group.parent = group.parent.parent;
    }
    return group;
  }

  /** Zero unless the other side has all the group's stops, and differs by its cost alone. */
  private double saving(Group group) {
    Side ours = group.ours;
    Side theirs = group.theirs;
    if (stopCount(ours) != stopCount(theirs)
        || ours.routes.equals(theirs.routes)
        || (problem.objective().fewestVehicles() && ours.routes.size() != theirs.routes.size())) {
      return 0;
    }
    double cost = cost(ours);
    double saving = cost - cost(theirs);
    return Double.isFinite(cost) && saving > NOISE * cost ? saving : 0;
  }

  private int stopCount(Side side) {
    return side.unassigned.size() + side.routes.stream().mapToInt(r -> r.stopCount(problem)).sum();
  }

  /** Infinite if a required stop is unassigned, which rules the group out. */
  private double cost(Side side) {
    double cost = 0;
    for (Route route : side.routes) {
      cost += route.cost(problem) + route.reassignmentCost(problem);
    }
    for (int stop : side.unassigned) {
      cost += problem.stops().get(stop).penalty();
    }
    return cost;
  }

  /** Takes the other side's vehicles in place of ours, if enough are spare, and says so. */
  private static boolean changeVehicles(Group group, int[] spare) {
    int[] left = spare.clone();
    group.ours.routes.forEach(route -> left[route.vehicleType()]++);
    group.theirs.routes.forEach(route -> left[route.vehicleType()]--);
    if (group.theirs.routes.stream().anyMatch(route -> left[route.vehicleType()] < 0)) {
      return false;
    }
    System.arraycopy(left, 0, spare, 0, spare.length);
    return true;
  }

  /** A set of stops in a union-find forest. Only a root has sides. */
  private static final class Group {
    private final Side ours = new Side();
    private final Side theirs = new Side();
    private Group parent = this;
  }

  private static final class Side {
    private final List<Route> routes = new ArrayList<>();
    private final List<Integer> unassigned = new ArrayList<>();
  }
}
