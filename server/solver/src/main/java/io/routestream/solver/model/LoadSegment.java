package io.routestream.solver.model;

/**
 * The load, in one dimension, of a run of consecutive activities. Two segments merge in constant
 * time (Vidal, Crainic, Gendreau and Prins, 2014). Only one trip is open to merging; of the trips
 * that a reload has closed, the segment keeps the excess.
 *
 * <p>A segment is overwritten rather than made anew, so that the search allocates nothing. It may
 * be one of its own operands.
 */
public final class LoadSegment {
  private long delivery;
  private long pickup;
  private long peak;
  private long shipped;
  private long closedExcess;

  /** Makes this a visit to a stop. */
  public LoadSegment set(Problem problem, int stop, int dimension) {
    Stop visited = problem.stops().get(stop);
    delivery = visited.demand().get(dimension);
    shipped = problem.shippedAt(stop, dimension);
    pickup = visited.pickup().get(dimension) + shipped;
    peak = Math.max(delivery, pickup);
    closedExcess = 0;
    return this;
  }

  /** What the open trip must have on board for this segment's demands. */
  public long delivery() {
    return delivery;
  }

  /** What the open trip gains by this segment's pickups and shipments. It may be negative. */
  public long pickup() {
    return pickup;
  }

  /** By how much the trips' highest loads pass a capacity, in all. */
  public long excess(long capacity) {
    return peak > capacity ? closedExcess + peak - capacity : closedExcess;
  }

  /** Makes this one segment followed by another. */
  public LoadSegment merge(LoadSegment first, LoadSegment second) {
    peak = Math.max(first.peak + second.delivery, first.pickup + second.peak);
    delivery = first.delivery + second.delivery;
    pickup = first.pickup + second.pickup;
    shipped = first.shipped + second.shipped;
    closedExcess = first.closedExcess + second.closedExcess;
    return this;
  }

  /** Makes this the beginning of a route followed by a reload. */
  public LoadSegment reloadAfter(LoadSegment beginning, long capacity) {
    closedExcess = beginning.excess(capacity);
    shipped = beginning.shipped;
    delivery = 0;
    pickup = shipped;
    peak = shipped;
    return this;
  }

  /** Makes this a reload followed by the rest of a route, which unloads all shipments on board. */
  public LoadSegment reloadBefore(LoadSegment rest, long capacity) {
    closedExcess = rest.excess(capacity + rest.shipped);
    shipped = rest.shipped;
    delivery = 0;
    pickup = 0;
    peak = 0;
    return this;
  }
}
