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

  /** Whether the open trip has left already, with {@link #stock} for its demands. */
  private boolean loaded;

  private long stock;

  /** Makes this a visit to a stop. */
  public LoadSegment set(Problem problem, int stop, int dimension) {
    Stop visited = problem.stops().get(stop);
    delivery = visited.demand().get(dimension);
    Anchor anchor = visited.anchor();
    loaded = anchor != null;
    stock = anchor == null ? 0 : anchor.stock().get(dimension);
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

  /** What the open trip has left with, and no demand takes. */
  long leftOver() {
    return stock > delivery ? stock - delivery : 0;
  }

  /** By how much the trips' highest loads pass a capacity, and their demands a stock, in all. */
  public long excess(long capacity) {
    if (loaded) {
      return closedExcess + Math.max(0, Math.max(delivery - stock, peak + leftOver() - capacity));
    }
    return peak > capacity ? closedExcess + peak - capacity : closedExcess;
  }

  /** Makes this one segment followed by another. */
  public LoadSegment merge(LoadSegment first, LoadSegment second) {
    peak = Math.max(first.peak + second.delivery, first.pickup + second.peak);
    delivery = first.delivery + second.delivery;
    pickup = first.pickup + second.pickup;
    shipped = first.shipped + second.shipped;
    closedExcess = first.closedExcess + second.closedExcess;
    loaded = first.loaded || second.loaded;
    stock = first.stock + second.stock;
    return this;
  }

  /** Makes this the beginning of a route followed by a reload. */
  public LoadSegment reloadAfter(LoadSegment beginning, long capacity) {
    closedExcess = beginning.excess(capacity);
    shipped = beginning.shipped;
    delivery = 0;
    pickup = shipped;
    peak = shipped;
    loaded = false;
    stock = 0;
    return this;
  }

  /** Makes this a reload followed by the rest of a route, which unloads all shipments on board. */
  public LoadSegment reloadBefore(LoadSegment rest, long capacity) {
    closedExcess = rest.excess(capacity + rest.shipped);
    shipped = rest.shipped;
    delivery = 0;
    pickup = 0;
    peak = 0;
    loaded = false;
    stock = 0;
    return this;
  }
}
