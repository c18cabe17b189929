package io.routestream.solver.spatial;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.IntStream;

/**
 * Joins nodes into paths, end to end and cheapest link first: the common core of savings and of the
 * greedy tour. Links are sought among an end's nearest other ends, in rounds, because the ends that
 * are left over have new neighbours.
 */
public final class GreedyPaths {
  /** What a link between two nodes costs, the same both ways. */
  public interface LinkCost {
    /** Infinite for a link that must not be made. */
    double between(int a, int b);
  }

  private static final int NONE = -1;

  /** Ordinary maps need half as many; a matrix with a few hubs could go on for very long. */
  private static final int MOST_ROUNDS = 12;

  private final int[] nodes;
  private final long capacity;

  /** Node i's links are at 2i and 2i + 1, and the first is filled first. */
  private final int[] links;

  /** Kept for the ends of paths only, as is {@link #load}. */
  private final int[] otherEnd;

  private final long[] load;

  /** Paths of one node each, whose loads may add up to {@code capacity} as they are joined. */
  public GreedyPaths(int[] nodes, long[] loads, long capacity) {
    this.nodes = nodes;
    this.capacity = capacity;
    links = new int[2 * nodes.length];
    Arrays.fill(links, NONE);
    otherEnd = IntStream.range(0, nodes.length).toArray();
    load = loads.clone();
  }

  /** Joins what it can. When {@code proximity} cancels it, the paths so far remain valid. */
  public void join(Proximity proximity, int neighbourCount, LinkCost cost) {
    boolean joined = true;
    for (int round = 0; joined && round < MOST_ROUNDS; round++) {
      joined = new Round(proximity, neighbourCount, cost).run();
    }
  }

  /** The nodes of each path, from end to end. */
  public List<int[]> paths() {
    List<int[]> paths = new ArrayList<>();
    int[] path = new int[nodes.length];
    for (int end = 0; end < nodes.length; end++) {
      if (isEnd(end) && end <= otherEnd[end]) {
        int size = 0;
        int previous = NONE;
        int at = end;
        while (at != NONE) {
          path[size++] = nodes[at];
          int next = links[2 * at] == previous ? links[2 * at + 1] : links[2 * at];
          previous = at;
          at = next;
        }
        paths.add(Arrays.copyOf(path, size));
      }
    }
    return paths;
  }

  /** All the nodes, path after path. */
  public int[] sequence() {
    return paths().stream().flatMapToInt(Arrays::stream).toArray();
  }

  private boolean isEnd(int i) {
    return links[2 * i + 1] == NONE;
  }

  private boolean canLink(int a, int b) {
    return isEnd(a) && isEnd(b) && otherEnd[a] != b && load[a] + load[b] <= capacity;
  }

  private void link(int a, int b) {
    links[links[2 * a] == NONE ? 2 * a : 2 * a + 1] = b;
    links[links[2 * b] == NONE ? 2 * b : 2 * b + 1] = a;
    int first = otherEnd[a];
    int last = otherEnd[b];
    otherEnd[first] = last;
    otherEnd[last] = first;
    load[first] = load[a] + load[b];
    load[last] = load[first];
  }

  /** The link that the end at a position in a round's list would like best. */
  private record Wish(int position, int partner, double cost) implements Comparable<Wish> {
    @Override
    public int compareTo(Wish other) {
      int order = Double.compare(cost, other.cost);
      return order != 0 ? order : Integer.compare(position, other.position);
    }
  }

  /** A link that is ruled out stays so, so each end's best wish stands in for all its links. */
  private final class Round {
    private final Proximity proximity;
    private final LinkCost cost;
    private final int[] ends;
    private final Neighbours neighbours;
    private final PriorityQueue<Wish> wishes = new PriorityQueue<>();
    private int wishesMade;

    Round(Proximity proximity, int neighbourCount, LinkCost cost) {
      this.proximity = proximity;
      this.cost = cost;
      ends = IntStream.range(0, nodes.length).filter(GreedyPaths.this::isEnd).toArray();
      int[] endNodes = Arrays.stream(ends).map(end -> nodes[end]).toArray();
      neighbours = proximity.among(endNodes, neighbourCount);
    }

    boolean run() {
      for (int position = 0; position < ends.length; position++) {
        wish(position);
      }
      boolean joined = !wishes.isEmpty();
      while (!wishes.isEmpty()) {
        Wish wish = wishes.remove();
        if (canLink(ends[wish.position], wish.partner)) {
          link(ends[wish.position], wish.partner);
        }
        wish(wish.position);
      }
      return joined;
    }

    private void wish(int position) {
      proximity.checkpoint(wishesMade++);
      int end = ends[position];
      if (!isEnd(end)) {
        return;
      }
      int partner = NONE;
      double least = Double.POSITIVE_INFINITY;
      for (int near : neighbours.of(position)) {
        if (canLink(end, ends[near])) {
          double linkCost = cost.between(nodes[end], nodes[ends[near]]);
          if (linkCost < least) {
            least = linkCost;
            partner = ends[near];
          }
        }
      }
      if (partner != NONE) {
        wishes.add(new Wish(position, partner, least));
      }
    }
  }
}
