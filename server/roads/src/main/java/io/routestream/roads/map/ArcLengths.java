package io.routestream.roads.map;

import com.graphhopper.storage.RoutingCHEdgeIteratorState;
import com.graphhopper.storage.RoutingCHGraph;
import com.graphhopper.util.EdgeIteratorState;
import java.util.concurrent.atomic.AtomicLongArray;

/**
 * The metres and seconds of the hierarchy's arcs, of which GraphHopper stores only the weights. A
 * shortcut is unpacked when it is first needed. Safe for all threads.
 */
final class ArcLengths {
  private static final long UNKNOWN = 0;

  private final RoutingCHGraph hierarchy;
  private final int firstShortcut;

  /** Two floats for each direction of each shortcut. Threads that race write the same value. */
  private final AtomicLongArray shortcuts;

  ArcLengths(RoutingCHGraph hierarchy) {
    this.hierarchy = hierarchy;
    firstShortcut = hierarchy.getBaseGraph().getEdges();
    shortcuts = new AtomicLongArray(2 * hierarchy.getShortcuts());
  }

  long heapBytes() {
    return (long) shortcuts.length() * Long.BYTES;
  }

  /** Both lengths of an arc that is driven towards the junction {@code to}. */
  long of(int arc, int to) {
    if (arc < firstShortcut) {
      EdgeIteratorState edge = hierarchy.getBaseGraph().getEdgeIteratorState(arc, to);
      long millis = hierarchy.getWeighting().calcEdgeMillis(edge, false);
      return pack((float) edge.getDistance(), millis / 1000f);
    }
    RoutingCHEdgeIteratorState shortcut = hierarchy.getEdgeIteratorState(arc, to);
    int slot = 2 * (arc - firstShortcut) + (shortcut.getBaseNode() < to ? 0 : 1);
    long lengths = shortcuts.get(slot);
    if (lengths == UNKNOWN) {
      int one = shortcut.getSkippedEdge1();
      int other = shortcut.getSkippedEdge2();
      // A hierarchy of edges has the halves in driving order, but one of junctions may not.
      boolean inOrder = hierarchy.getEdgeIteratorState(other, to) != null;
      lengths = inOrder ? sum(one, other, to) : sum(other, one, to);
      shortcuts.lazySet(slot, lengths);
    }
    return lengths;
  }

  private long sum(int firstArc, int lastArc, int to) {
    long first = of(firstArc, hierarchy.getEdgeIteratorState(lastArc, to).getBaseNode());
    long last = of(lastArc, to);
    return pack(metres(first) + metres(last), seconds(first) + seconds(last));
  }

  static float metres(long lengths) {
    return Float.intBitsToFloat((int) (lengths >>> Integer.SIZE));
  }

  static float seconds(long lengths) {
    return Float.intBitsToFloat((int) lengths);
  }

  private static long pack(float metres, float seconds) {
    return (long) Float.floatToRawIntBits(metres) << Integer.SIZE
        | Integer.toUnsignedLong(Float.floatToRawIntBits(seconds));
  }
}
