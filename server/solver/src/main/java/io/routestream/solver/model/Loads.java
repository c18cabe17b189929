package io.routestream.solver.model;

/** What a route's vehicle carries on each leg. */
public final class Loads {
  private final int dimensions;
  private final long[] units;

  public Loads(Problem problem, Route route) {
    dimensions = problem.dimensions();
    units = new long[(route.size() + 1) * dimensions];
    for (int d = 0; d < dimensions; d++) {
      add(problem, route, d);
    }
  }

  /** The load once this many activities are done; with none, the load at the start. */
  public long after(int done, int dimension) {
    return units[done * dimensions + dimension];
  }

  /** How many activities are done when the load is first at its greatest. */
  public int peak(int dimension) {
    int peak = 0;
    for (int done = 1; done < units.length / dimensions; done++) {
      if (after(done, dimension) > after(peak, dimension)) {
        peak = done;
      }
    }
    return peak;
  }

  /** Whether a break may be taken with the load that follows this many activities. */
  public boolean allow(Break pause, int done) {
    Amounts most = pause.maxLoad();
    for (int d = 0; most != null && d < dimensions; d++) {
      if (after(done, d) > most.get(d)) {
        return false;
      }
    }
    return true;
  }

  /** On board are the pickups of the activities before a leg, and the demands of those after it. */
  private void add(Problem problem, Route route, int d) {
    LoadSegment visit = new LoadSegment();
    LoadSegment before = new LoadSegment();
    LoadSegment after = new LoadSegment();
    for (int i = 0, j = route.size() - 1; j >= 0; i++, j--) {
      if (problem.isStop(route.activity(i))) {
        before.merge(before, visit.set(problem, route.activity(i), d));
      } else {
        before.reloadAfter(before, Amounts.UNLIMITED);
      }
      if (problem.isStop(route.activity(j))) {
        after.merge(visit.set(problem, route.activity(j), d), after);
      } else {
        after.reloadBefore(after, Amounts.UNLIMITED);
      }
      units[(i + 1) * dimensions + d] += before.pickup();
      units[j * dimensions + d] += after.delivery();
    }
    long leftOver = after.leftOver();
    for (int i = 0; leftOver > 0 && i < route.size() && problem.isStop(route.activity(i)); i++) {
      units[(i + 1) * dimensions + d] += leftOver;
    }
  }
}
