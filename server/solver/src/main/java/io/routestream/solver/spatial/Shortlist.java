package io.routestream.solver.spatial;

/** The few lowest-scoring items that it is shown, lowest first; among equals, the first shown. */
public final class Shortlist {
  private final int[] items;
  private final double[] scores;
  private int size;

  /** A list with room for at least one item. */
  public Shortlist(int room) {
    items = new int[room];
    scores = new double[room];
  }

  public void clear() {
    size = 0;
  }

  public int size() {
    return size;
  }

  public int item(int rank) {
    return items[rank];
  }

  public double score(int rank) {
    return scores[rank];
  }

  /** Whether an item with this score would get a place. */
  boolean admits(double score) {
    return size < items.length || score < scores[size - 1];
  }

  public void consider(int item, double score) {
    if (!admits(score)) {
      return;
    }
    int place = size < items.length ? size++ : size - 1;
    for (; place > 0 && scores[place - 1] > score; place--) {
      items[place] = items[place - 1];
      scores[place] = scores[place - 1];
    }
    items[place] = item;
    scores[place] = score;
  }

  /** A copy of the items, once the list is full. */
  int[] items() {
    return items.clone();
  }
}
