package io.routestream.service.dashboard;

import com.google.common.primitives.Ints;
import com.google.protobuf.util.Durations;
import io.routestream.service.engine.RequestRules;
import io.routestream.v1.Location;
import io.routestream.v1.Problem;
import io.routestream.v1.SolveOptions;
import io.routestream.v1.StartSolveRequest;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Stream;

/** Makes up deliveries to some towns and the country between them, the same for the same size. */
final class Demo {
  static final int USUAL_STOPS = 1000;

  private static final int MOST_STOPS = 20_000;
  private static final int MINUTES = 2;
  private static final double WIDTH = 1100;
  private static final double HEIGHT = 1000;
  private static final double SHARE_IN_TOWNS = 0.6;
  private static final int LARGEST_DEMAND = 9;

  private Demo() {}

  private record Town(Location centre, double radius) {}

  /** Reads a number of stops, or refuses it. */
  static int size(String text) {
    Integer stops = Ints.tryParse(text);
    if (stops == null || stops < 1 || stops > MOST_STOPS) {
      throw RequestRules.invalid("stops", "must be a whole number from 1 to " + MOST_STOPS);
    }
    return stops;
  }

  static StartSolveRequest request(int stops) {
    return StartSolveRequest.newBuilder()
        .setDisplayName(String.format(Locale.ROOT, "Demo with %,d stops", stops))
        .setProblem(problem(stops))
        .setOptions(SolveOptions.newBuilder().setTimeLimit(Durations.fromMinutes(MINUTES)))
        .build();
  }

  /** Routes grow longer and more numerous alike, so that each size makes a readable picture. */
  private static Problem problem(int stops) {
    Random random = new Random(stops);
    int stopsPerRoute = (int) Math.ceil(Math.sqrt(stops));
    List<Town> towns =
        Stream.generate(() -> new Town(anywhere(random), random.nextDouble(25, 70)))
            .limit(3 + stopsPerRoute / 4)
            .toList();
    Problem.Builder problem =
        Problem.newBuilder()
            .setDepot(at(WIDTH / 2, HEIGHT / 2))
            .addCapacity(stopsPerRoute * (LARGEST_DEMAND + 1));
    for (int i = 1; i <= stops; i++) {
      Town town = towns.get(random.nextInt(towns.size()));
      problem
          .addStopsBuilder()
          .setId("order-" + i)
          .setLocation(random.nextDouble() < SHARE_IN_TOWNS ? in(town, random) : anywhere(random))
          .addDemand(1 + random.nextInt(LARGEST_DEMAND));
    }
    return problem.build();
  }

  private static Location in(Town town, Random random) {
    double x = random.nextGaussian(town.centre().getX(), town.radius());
    double y = random.nextGaussian(town.centre().getY(), town.radius());
    return x >= 0 && x <= WIDTH && y >= 0 && y <= HEIGHT ? at(x, y) : anywhere(random);
  }

  private static Location anywhere(Random random) {
    return at(random.nextDouble(WIDTH), random.nextDouble(HEIGHT));
  }

  private static Location at(double x, double y) {
    return Location.newBuilder().setX(Math.rint(x * 10) / 10).setY(Math.rint(y * 10) / 10).build();
  }
}
