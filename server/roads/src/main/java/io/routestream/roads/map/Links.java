package io.routestream.roads.map;

import com.carrotsearch.hppc.IntArrayList;
import java.util.Arrays;

/**
 * The turns and arcs of a {@link SearchSpace}, in the order of relaxing them. Those of the climb
 * are in groups, one for each junction, because one source reaches only a few of those junctions.
 */
final class Links {
  private static final int BYTES_PER_LINK = 2 * Integer.BYTES + Double.BYTES + Long.BYTES;

  /** While the arrays grow to twice their size, the old ones are there too. */
  private static final int GROWTH_ALLOWANCE = 3;

  private final IntArrayList groupStarts = new IntArrayList();
  private final IntArrayList inletStarts = new IntArrayList();
  private final IntArrayList inlets = new IntArrayList();
  private int[] from = new int[1024];
  private int[] to = new int[from.length];
  private double[] weight = new double[from.length];
  private long[] lengths = new long[from.length];
  private int size;

  int size() {
    return size;
  }

  long heapBytes() {
    return (long) size * BYTES_PER_LINK * GROWTH_ALLOWANCE;
  }

  /** The links that follow matter only to a source that has reached one of these states. */
  void beginGroup(int... states) {
    groupStarts.add(size);
    inletStarts.add(inlets.size());
    inlets.add(states);
  }

  /** The links that follow are relaxed for every source. */
  void endGroups() {
    beginGroup();
  }

  /** {@code packedLengths} are as {@link ArcLengths} gives them. */
  void add(int fromState, int toState, double linkWeight, long packedLengths) {
    if (size == from.length) {
      from = Arrays.copyOf(from, 2 * size);
      to = Arrays.copyOf(to, 2 * size);
      weight = Arrays.copyOf(weight, 2 * size);
      lengths = Arrays.copyOf(lengths, 2 * size);
    }
    from[size] = fromState;
    to[size] = toState;
    weight[size] = linkWeight;
    lengths[size++] = packedLengths;
  }

  /** Adds a range of the links again. */
  void repeat(int first, int end) {
    for (int link = first; link < end; link++) {
      add(from[link], to[link], weight[link], lengths[link]);
    }
  }

  /** Extends the ways that the labels hold to all the states that they can reach. */
  void relaxAll(StateLabels labels) {
    int groups = groupStarts.size() - 1;
    for (int group = 0; group < groups; group++) {
      if (isReached(group, labels)) {
        relax(groupStarts.get(group), groupStarts.get(group + 1), labels);
      }
    }
    relax(groupStarts.get(groups), size, labels);
  }

  private boolean isReached(int group, StateLabels labels) {
    for (int i = inletStarts.get(group); i < inletStarts.get(group + 1); i++) {
      if (labels.weight(inlets.get(i)) < Double.POSITIVE_INFINITY) {
        return true;
      }
    }
    return false;
  }

  private void relax(int first, int end, StateLabels labels) {
    for (int link = first; link < end; link++) {
      double sum = labels.weight(from[link]) + weight[link];
      if (sum < labels.weight(to[link])) {
        labels.set(
            to[link],
            sum,
            labels.metres(from[link]) + ArcLengths.metres(lengths[link]),
            labels.seconds(from[link]) + ArcLengths.seconds(lengths[link]));
      }
    }
  }
}
