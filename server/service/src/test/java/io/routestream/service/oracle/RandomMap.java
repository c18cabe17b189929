package io.routestream.service.oracle;

import io.routestream.v1.Location;
import io.routestream.v1.Matrix;
import io.routestream.v1.Metric;
import io.routestream.v1.Rounding;
import io.routestream.v1.Travel;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Locations that are up to about 100 time units apart, and the travel between them. */
final class RandomMap {
  private static final double[] IMPASSABLE = {
    Double.POSITIVE_INFINITY, 1e12, Double.MAX_VALUE, 2147483647.0, 4294967295.0
  };

  private static final int LARGEST_MATRIX = 600;

  private final Random random;
  private final List<Location> locations = new ArrayList<>();
  private final Travel.Builder travel = Travel.newBuilder();
  private double speed = 1;

  /** A {@code plain} map is symmetric and passable. */
  RandomMap(Random random, int size, boolean plain) {
    this.random = random;
    switch (random.nextInt(size > LARGEST_MATRIX ? 3 : 5)) {
      case 0, 1 -> onPlane(size);
      case 2 -> onGlobe(size);
      default -> byMatrix(size, plain);
    }
  }

  Location location(int number) {
    return locations.get(number);
  }

  Travel travel() {
    return travel.build();
  }

  /** Another way to travel between the same locations. */
  Travel otherTravel() {
    Travel.Builder other = Travel.newBuilder();
    if (hasMatrices()) {
      other.setDurations(matrix(locations.size(), false));
      return (random.nextBoolean() ? other : other.setDistances(matrix(locations.size(), false)))
          .build();
    }
    if (locations.get(0).hasX()) {
      other.setMetric(Metric.forNumber(random.nextInt(4)));
    }
    other.setRounding(Rounding.forNumber(random.nextInt(5)));
    return (random.nextBoolean() ? other : other.setSpeed(speed * 0.8)).build();
  }

  boolean hasMatrices() {
    return travel.hasDistances() || travel.hasDurations();
  }

  Matrix arcCosts() {
    return matrix(locations.size(), random.nextInt(4) > 0);
  }

  /** About the distance that takes one time unit. */
  double speed() {
    return speed;
  }

  private void onPlane(int size) {
    double step = random.nextBoolean() ? 1 : 10;
    for (int i = 0; i < size; i++) {
      double x = step * random.nextInt((int) (80 / step)) - 40;
      double y = step * random.nextInt((int) (80 / step));
      locations.add(Location.newBuilder().setX(x).setY(y).build());
    }
    travel.setMetric(Metric.forNumber(random.nextInt(4)));
    travel.setRounding(Rounding.forNumber(random.nextInt(5)));
    if (random.nextInt(3) == 0) {
      speed = random.nextBoolean() ? 0.7 : 2;
      travel.setSpeed(speed);
    }
  }

  /** Half of these maps lie across the date line. */
  private void onGlobe(int size) {
    double lat = random.nextDouble(-60, 60);
    double west = random.nextBoolean() ? 179.995 : random.nextDouble(-180, 170);
    for (int i = 0; i < size; i++) {
      double lng = west + random.nextDouble(0.01);
      Location.Builder location = Location.newBuilder().setLat(lat + random.nextDouble(0.01));
      locations.add(location.setLng(lng > 180 ? lng - 360 : lng).build());
    }
    travel.setRounding(random.nextInt(4) == 0 ? Rounding.ROUNDING_NEAREST : Rounding.ROUNDING_NONE);
    speed = 13.89;
    if (random.nextBoolean()) {
      speed = 20;
      travel.setSpeed(speed);
    }
  }

  private void byMatrix(int size, boolean plain) {
    for (int i = 0; i < size; i++) {
      locations.add(Location.newBuilder().setIndex(i).build());
    }
    int given = random.nextInt(4);
    if (given != 0) {
      travel.setDistances(matrix(size, plain));
    }
    if (given <= 1) {
      travel.setDurations(matrix(size, plain));
    } else if (given == 2) {
      speed = 1.5;
      travel.setSpeed(speed);
    }
  }

  /** Its entries are unrelated, so it breaks the triangle inequality everywhere. */
  private Matrix matrix(int size, boolean plain) {
    boolean symmetric = plain || random.nextInt(3) == 0;
    double closed = plain || random.nextBoolean() ? 0 : random.nextDouble(0.7);
    double step = List.of(0.1, 1.0, 30.0).get(random.nextInt(3));
    Matrix.Builder matrix = Matrix.newBuilder();
    for (int from = 0; from < size; from++) {
      Matrix.Row.Builder row = Matrix.Row.newBuilder();
      for (int to = 0; to < size; to++) {
        if (symmetric && to < from) {
          row.addValues(matrix.getRows(to).getValues(from));
        } else if (random.nextDouble() < closed) {
          row.addValues(IMPASSABLE[random.nextInt(IMPASSABLE.length)]);
        } else {
          row.addValues(step * random.nextInt((int) (90 / step)));
        }
      }
      matrix.addRows(row);
    }
    return matrix.build();
  }
}
