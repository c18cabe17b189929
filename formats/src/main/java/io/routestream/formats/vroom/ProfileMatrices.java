package io.routestream.formats.vroom;

import io.routestream.formats.json.Json;
import io.routestream.v1.Matrix;
import org.jspecify.annotations.Nullable;

/** The matrices that a file gives for one profile. */
record ProfileMatrices(Matrix durations, @Nullable Matrix distances, @Nullable Matrix costs) {
  /** The durations come apart from the others, since older files have them at the top. */
  static ProfileMatrices read(Json durations, Json others) {
    if (durations.isEmpty()) {
      throw durations.expected("a matrix");
    }
    Matrix seconds = durations.matrix();
    return new ProfileMatrices(
        seconds, beside(seconds, others.get("distances")), beside(seconds, others.get("costs")));
  }

  private static @Nullable Matrix beside(Matrix durations, Json json) {
    if (!json.isPresent()) {
      return null;
    }
    Matrix matrix = json.matrix();
    if (matrix.getRowsCount() != durations.getRowsCount()) {
      throw json.fault(
          "has " + matrix.getRowsCount() + " rows, but durations has " + durations.getRowsCount());
    }
    return matrix;
  }

  /** These matrices with only their first rows and columns. */
  ProfileMatrices cutTo(int size) {
    return new ProfileMatrices(
        cut(durations, size),
        distances == null ? null : cut(distances, size),
        costs == null ? null : cut(costs, size));
  }

  private static Matrix cut(Matrix matrix, int size) {
    return matrix.getRowsCount() == size ? matrix : tabulate(size, (a, b) -> entry(matrix, a, b));
  }

  /** The durations, multiplied by a factor. */
  Matrix seconds(double factor) {
    return factor == 1
        ? durations
        : tabulate(durations.getRowsCount(), (a, b) -> weigh(entry(durations, a, b), factor));
  }

  /** What each arc costs at some rates, given its distance. */
  Matrix costsAt(VehicleRates rates, Matrix metres) {
    double perEntry = rates.perSecond() * rates.timeFactor();
    return tabulate(
        durations.getRowsCount(),
        (a, b) ->
            weigh(entry(metres, a, b), rates.perMetre()) + weigh(entry(durations, a, b), perEntry));
  }

  static double entry(Matrix matrix, int from, int to) {
    return matrix.getRows(from).getValues(to);
  }

  /** The API's marks for impassable arcs stay such. */
  private static double weigh(double entry, double weight) {
    boolean impassable = entry >= 1e12 || entry == Integer.MAX_VALUE || entry == 0xffff_ffffL;
    return impassable ? Double.POSITIVE_INFINITY : entry * weight;
  }

  private interface ArcValue {
    double at(int from, int to);
  }

  private static Matrix tabulate(int size, ArcValue value) {
    Matrix.Builder matrix = Matrix.newBuilder();
    for (int from = 0; from < size; from++) {
      Matrix.Row.Builder row = Matrix.Row.newBuilder();
      for (int to = 0; to < size; to++) {
        row.addValues(value.at(from, to));
      }
      matrix.addRows(row);
    }
    return matrix.build();
  }
}
