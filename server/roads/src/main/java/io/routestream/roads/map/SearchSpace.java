package io.routestream.roads.map;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.IntHashSet;
import com.carrotsearch.hppc.IntIntHashMap;
import com.graphhopper.storage.RoutingCHEdgeExplorer;
import com.graphhopper.storage.RoutingCHEdgeIterator;
import com.graphhopper.storage.RoutingCHGraph;
import com.graphhopper.util.EdgeExplorer;
import com.graphhopper.util.EdgeIterator;
import com.graphhopper.util.GHUtility;
import io.routestream.roads.RoadWork;
import io.routestream.roads.map.RoadPosition.EdgePoint;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The part of a contraction hierarchy that the best ways between some positions can use. Each such
 * way climbs the hierarchy and then descends, so the links can be put in an order in which one pass
 * finds all the ways from a source. This is RPHAST, by Delling, Goldberg and Werneck, with the
 * climb laid out like the descent.
 *
 * <p>A state is the beginning or the end of a directed edge. An arc leads from the beginning of its
 * first edge to the end of its last, and a turn from the end of one edge to the beginning of the
 * next. A forbidden turn has no link. Where no turn is forbidden, a state is simply a junction.
 */
final class SearchSpace {
  /** A state's entry in the table of numbers, and its labels on each thread. */
  private static final int BYTES_PER_STATE = 32;

  private static final int ANY_EDGE = 0;

  private final RoutingCHGraph hierarchy;
  private final ArcLengths lengths;
  private final RoadWork work;
  private final RoutingCHEdgeExplorer arcsOut;
  private final RoutingCHEdgeExplorer arcsIn;
  private final EdgeExplorer edges;
  private final IntIntHashMap states = new IntIntHashMap();
  private final Links links = new Links();

  SearchSpace(
      RoutingCHGraph hierarchy, ArcLengths lengths, List<RoadPosition> positions, RoadWork work) {
    this.hierarchy = hierarchy;
    this.lengths = lengths;
    this.work = work;
    arcsOut = hierarchy.createOutEdgeExplorer();
    arcsIn = hierarchy.createInEdgeExplorer();
    edges = hierarchy.getBaseGraph().createEdgeExplorer();
    IntStream sources = positions.stream().flatMap(p -> p.exits().stream()).mapToInt(EdgePoint::to);
    for (int junction : climbFrom(sources, arcsOut)) {
      checkpoint();
      links.beginGroup(statesReaching(junction));
      addTurns(junction);
      addArcsUp(junction);
    }
    links.endGroups();
    IntStream targets =
        positions.stream().flatMap(p -> p.entries().stream()).mapToInt(EdgePoint::from);
    int[] descent = climbFrom(targets, arcsIn);
    for (int i = descent.length - 1; i >= 0; i--) {
      checkpoint();
      addArcsDown(descent[i]);
      addTurns(descent[i]);
    }
  }

  Links links() {
    return links;
  }

  int stateCount() {
    return states.size();
  }

  /** The state of leaving a junction by an edge. */
  int leaving(int junction, int edgeKey) {
    return state(hierarchy.isEdgeBased() ? 2 * edgeKey : junction);
  }

  /** The state of reaching a junction by an edge. */
  int reaching(int junction, int edgeKey) {
    return state(hierarchy.isEdgeBased() ? 2 * edgeKey + 1 : junction);
  }

  private void checkpoint() {
    work.checkpoint();
    work.reserve(links.heapBytes() + (long) states.size() * BYTES_PER_STATE * (1 + work.threads()));
  }

  private int state(int name) {
    int slot = states.indexOf(name);
    if (states.indexExists(slot)) {
      return states.indexGet(slot);
    }
    states.indexInsert(slot, name, states.size());
    return states.size() - 1;
  }

  /** The junctions that these arcs reach from the given ones without descending, lowest first. */
  private int[] climbFrom(IntStream starts, RoutingCHEdgeExplorer arcs) {
    IntHashSet seen = new IntHashSet();
    IntArrayList reached = IntArrayList.from(starts.filter(seen::add).toArray());
    for (int i = 0; i < reached.size(); i++) {
      work.checkpoint();
      RoutingCHEdgeIterator arc = arcs.setBaseNode(reached.get(i));
      while (arc.next()) {
        if (leadsToHigher(arc) && seen.add(arc.getAdjNode())) {
          reached.add(arc.getAdjNode());
        }
      }
    }
    return Arrays.stream(reached.toArray())
        .mapToLong(junction -> (long) hierarchy.getLevel(junction) << Integer.SIZE | junction)
        .sorted()
        .mapToInt(levelAndJunction -> (int) levelAndJunction)
        .toArray();
  }

  private boolean leadsToHigher(RoutingCHEdgeIterator arc) {
    return hierarchy.getLevel(arc.getAdjNode()) > hierarchy.getLevel(arc.getBaseNode());
  }

  private void addArcsUp(int junction) {
    RoutingCHEdgeIterator arc = arcsOut.setBaseNode(junction);
    while (arc.next()) {
      if (leadsToHigher(arc)) {
        addForward(arc);
      }
    }
  }

  private void addForward(RoutingCHEdgeIterator arc) {
    links.add(
        leaving(arc.getBaseNode(), firstKey(arc)),
        reaching(arc.getAdjNode(), lastKey(arc)),
        arc.getWeight(false),
        lengths.of(arc.getEdge(), arc.getAdjNode()));
  }

  /** A shortcut's keys are in driving order, but a plain edge is seen from this junction. */
  private void addArcsDown(int junction) {
    RoutingCHEdgeIterator arc = arcsIn.setBaseNode(junction);
    while (arc.next()) {
      if (leadsToHigher(arc)) {
        int first = arc.isShortcut() ? firstKey(arc) : GHUtility.reverseEdgeKey(firstKey(arc));
        links.add(
            leaving(arc.getAdjNode(), first),
            reaching(junction, arc.isShortcut() ? lastKey(arc) : first),
            arc.getWeight(true),
            lengths.of(arc.getEdge(), junction));
      }
    }
  }

  private int firstKey(RoutingCHEdgeIterator arc) {
    return hierarchy.isEdgeBased() ? arc.getOrigEdgeKeyFirst() : ANY_EDGE;
  }

  private int lastKey(RoutingCHEdgeIterator arc) {
    return hierarchy.isEdgeBased() ? arc.getOrigEdgeKeyLast() : ANY_EDGE;
  }

  /**
   * A loop, such as a way round the block, can replace a turn. A best way may take several in a
   * row, but it comes back by each edge at most once.
   */
  private void addTurns(int junction) {
    if (!hierarchy.isEdgeBased()) {
      return;
    }
    int[] keysOut = keysOut(junction);
    int firstTurn = links.size();
    for (int back : keysOut) {
      for (int out : keysOut) {
        double weight = hierarchy.getTurnWeight(edgeOf(back), junction, edgeOf(out));
        if (Double.isFinite(weight)) {
          links.add(
              reaching(junction, GHUtility.reverseEdgeKey(back)),
              leaving(junction, out),
              weight,
              0);
        }
      }
    }
    int firstLoop = links.size();
    RoutingCHEdgeIterator arc = arcsOut.setBaseNode(junction);
    while (arc.next()) {
      if (arc.getAdjNode() == junction) {
        addForward(arc);
      }
    }
    int end = links.size();
    for (int round = 0; round < Math.min(end - firstLoop, keysOut.length); round++) {
      if (round > 0) {
        links.repeat(firstLoop, end);
      }
      links.repeat(firstTurn, firstLoop);
    }
  }

  private int[] statesReaching(int junction) {
    return Arrays.stream(keysOut(junction))
        .map(back -> reaching(junction, GHUtility.reverseEdgeKey(back)))
        .distinct()
        .toArray();
  }

  private int[] keysOut(int junction) {
    IntArrayList keys = new IntArrayList();
    EdgeIterator edge = edges.setBaseNode(junction);
    while (edge.next()) {
      keys.add(edge.getEdgeKey());
    }
    return keys.toArray();
  }

  private static int edgeOf(int key) {
    return GHUtility.getEdgeFromEdgeKey(key);
  }
}
