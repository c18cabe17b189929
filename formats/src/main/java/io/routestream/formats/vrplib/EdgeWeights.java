package io.routestream.formats.vrplib;

import io.routestream.formats.input.Printable;
import io.routestream.v1.Matrix;

/** EDGE_WEIGHT_SECTION in each of TSPLIB's layouts, wrapped over lines in any way. */
final class EdgeWeights {
  private static final String SECTION = "EDGE_WEIGHT_SECTION";
  private static final String FORMAT = "EDGE_WEIGHT_FORMAT";

  private EdgeWeights() {}

  static Matrix read(KeywordIndex file) {
    int size = file.count("DIMENSION");
    String layout = file.word(FORMAT);
    // The matrix is symmetric, so one triangle by columns is the other by rows.
    boolean lower =
        switch (layout) {
          case "LOWER_ROW", "LOWER_DIAG_ROW", "UPPER_COL", "UPPER_DIAG_COL" -> true;
          case "UPPER_ROW", "UPPER_DIAG_ROW", "LOWER_COL", "LOWER_DIAG_COL", "FULL_MATRIX" -> false;
          default -> throw file.fault(FORMAT, Printable.quote(layout) + " is not supported");
        };
    boolean full = layout.equals("FULL_MATRIX");
    int diagonal = layout.contains("DIAG") ? 1 : 0;
    long needed = full ? (long) size * size : size * (size - 1L) / 2 + (long) diagonal * size;
    Tokens tokens = file.tokens(SECTION);
    int found = tokens.count();
    if (found != needed) {
      throw file.fault(
          SECTION,
          "has %d numbers, but %s with DIMENSION %d needs %d"
              .formatted(found, layout, size, needed));
    }
    Matrix.Row.Builder[] rows = new Matrix.Row.Builder[size];
    for (int a = 0; a < size; a++) {
      rows[a] = Matrix.Row.newBuilder();
    }
    // In every layout, a row's entries and their mirror images come in the order of its columns.
    Matrix.Builder matrix = Matrix.newBuilder();
    for (int a = 0; a < size; a++) {
      int end = lower ? a + 1 : size;
      for (int b = lower || full ? 0 : a; b < end; b++) {
        double weight = full || a != b || diagonal == 1 ? next(tokens) : 0;
        rows[a].addValues(a == b ? 0 : weight);
        if (!full && a != b) {
          rows[b].addValues(weight);
        }
      }
    }
    for (Matrix.Row.Builder row : rows) {
      matrix.addRows(row);
    }
    return matrix.build();
  }

  private static double next(Tokens tokens) {
    if (!tokens.hasNext()) {
      throw new IllegalStateException("the weights were counted");
    }
    return tokens.next();
  }
}
