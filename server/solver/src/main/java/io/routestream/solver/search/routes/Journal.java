package io.routestream.solver.search.routes;

import java.util.Arrays;

/** The edits of the move in progress, with what it takes to undo each. */
final class Journal {
  enum Edit {
    REMOVED,
    INSERTED,
    MARKED,
    REVERSED,
    EXCHANGED,
    RETYPED
  }

  /** One edit: its two operands, and the lengths of the legs that it destroyed. Reused. */
  static final class Entry {
    Edit edit = Edit.MARKED;
    int first;
    int second;
    double firstArc;
    double secondArc;
  }

  private Entry[] entries = {};
  private int size;

  int size() {
    return size;
  }

  Entry get(int index) {
    return entries[index];
  }

  void add(Edit edit, int first, int second, double firstArc, double secondArc) {
    if (size == entries.length) {
      entries = Arrays.copyOf(entries, 2 * size + 64);
      Arrays.setAll(entries, index -> index < size ? entries[index] : new Entry());
    }
    Entry entry = entries[size++];
    entry.edit = edit;
    entry.first = first;
    entry.second = second;
    entry.firstArc = firstArc;
    entry.secondArc = secondArc;
  }

  void clear() {
    size = 0;
  }
}
