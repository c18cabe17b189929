package io.routestream.bench.roads;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;

/**
 * Writes a square of streets, about 100 m apart, as an OpenStreetMap file. Every tenth is a main
 * road and every hundredth a trunk road. Between those, the streets from west to east run through,
 * and half of the pieces from south to north are missing. A turn is forbidden at one in fifty of
 * the junctions on a main road.
 */
final class GeneratedNetwork {
  private static final double STEP_DEGREES = 0.0009;
  private static final int BLOCK = 10;

  /** The share of the grid's points at which streets meet. */
  private static final double JUNCTION_SHARE = 0.775;

  private final Writer out;
  private final int side;
  private final Random random = new Random(1);

  private GeneratedNetwork(Writer out, int side) {
    this.out = out;
    this.side = side;
  }

  static Path write(Path folder, int junctions) throws IOException {
    Path file = folder.resolve("generated.osm");
    int blocks = (int) Math.ceil(Math.sqrt(junctions / JUNCTION_SHARE) / BLOCK);
    try (Writer out = Files.newBufferedWriter(file)) {
      out.write("<osm version='0.6'>\n");
      GeneratedNetwork network = new GeneratedNetwork(out, blocks * BLOCK + 1);
      network.nodes();
      network.ways();
      network.restrictions();
      out.write("</osm>\n");
    }
    return file;
  }

  private void nodes() throws IOException {
    for (int row = 0; row < side; row++) {
      for (int column = 0; column < side; column++) {
        float lat = (float) ((row + random.nextDouble() / 2) * STEP_DEGREES);
        float lng = (float) ((column + random.nextDouble() / 2) * STEP_DEGREES);
        out.write("<node id='" + node(row, column) + "' lat='" + lat + "' lon='" + lng + "'/>\n");
      }
    }
  }

  /** A way has twice the number of its first node, and one more if it leads north. */
  private void ways() throws IOException {
    for (int row = 0; row < side; row++) {
      for (int column = 0; column < side; column++) {
        long node = node(row, column);
        if (column % BLOCK == 0 && column + 1 < side) {
          way(2 * node, node, 1, BLOCK, row);
        }
        if (row + 1 < side && (column % BLOCK == 0 || random.nextBoolean())) {
          way(2 * node + 1, node, side, 1, column);
        }
      }
    }
  }

  private void way(long id, long first, int stride, int pieces, int line) throws IOException {
    out.write("<way id='" + id + "'>");
    for (int i = 0; i <= pieces; i++) {
      out.write("<nd ref='" + (first + (long) i * stride) + "'/>");
    }
    String kind = line % BLOCK != 0 ? "residential" : line % 100 == 0 ? "trunk" : "secondary";
    out.write("<tag k='highway' v='" + kind + "'/></way>\n");
  }

  private void restrictions() throws IOException {
    String relation =
        "<relation id='%d'><member type='way' ref='%d' role='from'/>"
            + "<member type='node' ref='%d' role='via'/><member type='way' ref='%d' role='to'/>"
            + "<tag k='type' v='restriction'/><tag k='restriction' v='no_left_turn'/></relation>\n";
    for (int row = 0; row + 1 < side; row++) {
      for (int column = BLOCK; column < side; column += BLOCK) {
        long via = node(row, column);
        if (random.nextInt(50) == 0) {
          out.write(relation.formatted(via, 2 * (via - BLOCK), via, 2 * via + 1));
        }
      }
    }
  }

  private long node(int row, int column) {
    return 1 + (long) row * side + column;
  }
}
