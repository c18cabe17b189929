package io.routestream.service.request;

import io.routestream.v1.Matrix;
import org.jspecify.annotations.Nullable;

/** Makes the solver's only copy of a matrix, which is infinite where an arc is impassable. */
final class MatrixReader {
  private static final double IMPASSABLE_FROM = 1e12;
  private static final double LARGEST_INT32 = 2147483647.0;
  private static final double LARGEST_UINT32 = 4294967295.0;

  private MatrixReader() {}

  /** Null unless the matrix is square. It allocates no more than the message holds. */
  static double @Nullable [][] read(Field field, Matrix matrix, boolean countDiagonal) {
    field.refuseUnknownFields(matrix);
    int size = matrix.getRowsCount();
    double[][] table = new double[size][];
    boolean square = true;
    for (int from = 0; from < size; from++) {
      Field rowField = field.get("rows").at(from);
      Matrix.Row row = matrix.getRows(from);
      rowField.refuseUnknownFields(row);
      table[from] = readRow(rowField.get("values"), row, countDiagonal ? -1 : from);
      if (row.getValuesCount() != size) {
        rowField.fault(
            () -> "has " + row.getValuesCount() + " values, but the matrix has " + size + " rows");
        square = false;
      }
    }
    return square ? table : null;
  }

  /** Closes in all three tables each arc that is impassable in one. They may be the same table. */
  static void shareImpassableArcs(double[][] distances, double[][] durations, double[][] costs) {
    if (durations == distances && costs == distances) {
      return;
    }
    for (int from = 0; from < distances.length; from++) {
      double[] distance = distances[from];
      double[] duration = durations[from];
      double[] cost = costs[from];
      for (int to = 0; to < distance.length; to++) {
        if (distance[to] + duration[to] + cost[to] == Double.POSITIVE_INFINITY) {
          distance[to] = Double.POSITIVE_INFINITY;
          duration[to] = Double.POSITIVE_INFINITY;
          cost[to] = Double.POSITIVE_INFINITY;
        }
      }
    }
  }

  private static double[] readRow(Field field, Matrix.Row row, int ignoredColumn) {
    double[] values = new double[row.getValuesCount()];
    for (int to = 0; to < values.length; to++) {
      double value = to == ignoredColumn ? 0 : row.getValues(to);
      if (value >= IMPASSABLE_FROM || value == LARGEST_INT32 || value == LARGEST_UINT32) {
        values[to] = Double.POSITIVE_INFINITY;
      } else {
        values[to] = value >= 0 ? value : field.at(to).number(value, Range.LIMIT);
      }
    }
    return values;
  }
}
