package io.routestream.solver.search.routes;

import java.util.Arrays;

/** A set of small numbers that adds, removes, clears and lists in constant time per member. */
public final class IndexSet {
  private final int[] members;
  private final int[] placeOf;
  private int size;

  /** For members from 0 to {@code bound - 1}. */
  public IndexSet(int bound) {
    members = new int[bound];
    placeOf = new int[bound];
  }

  public int size() {
    return size;
  }

  /** Members keep the order in which they were added, until one is removed. */
  public int get(int place) {
    return members[place];
  }

  public boolean contains(int member) {
    int place = placeOf[member];
    return place < size && members[place] == member;
  }

  public void add(int member) {
    if (!contains(member)) {
      placeOf[member] = size;
      members[size++] = member;
    }
  }

  public void remove(int member) {
    if (contains(member)) {
      int last = members[--size];
      members[placeOf[member]] = last;
      placeOf[last] = placeOf[member];
    }
  }

  public int[] toArray() {
    return Arrays.copyOf(members, size);
  }

  public void clear() {
    size = 0;
  }
}
