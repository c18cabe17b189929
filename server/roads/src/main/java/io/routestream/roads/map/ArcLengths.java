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

  /** Two floats each. Threads that race write the same value. */
  private final AtomicLongArray shortcuts;

  ArcLengths(RoutingCHGraph hierarchy) {
    this.hierarchy = hierarchy;
    firstShortcut = hierarchy.getBaseGraph().getEdges();
    shortcuts = new AtomicLongArray(hierarchy.getShortcuts());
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
    long lengths = shortcuts.get(arc - firstShortcut);
    if (lengths == UNKNOWN) {
      RoutingCHEdgeIteratorState shortcut = hierarchy.getEdgeIteratorState(arc, to);
      int skipped = hierarchy.getEdgeIteratorState(shortcut.getSkippedEdge2(), to).getBaseNode();
      long first = of(shortcut.getSkippedEdge1(), skipped);
      long second = of(shortcut.getSkippedEdge2(), to);
      lengths = pack(metres(first) + metres(second), seconds(first) + seconds(second));
      shortcuts.lazySet(arc - firstShortcut, lengths);
    }
    return lengths;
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
