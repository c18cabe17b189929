package io.routestream.solver.linkernighan;

import io.routestream.solver.model.Route;
import io.routestream.solver.model.Travel;
import io.routestream.solver.spatial.Proximity;
import io.routestream.solver.stage.Stage;
import io.routestream.solver.stage.StageContext;
import io.routestream.solver.stage.StageName;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Chained Lin-Kernighan (Martin, Otto and Felten, 1991) for a plan of one route. An iteration kicks
 * the tour, repairs it, and undoes both if the tour is longer. It runs on one thread until told to
 * stop or out of iterations.
 */
public final class ChainedLinKernighan implements Stage {
  /** Longer tours get more kicks between offers, so that offering stays a small share. */
  private static final int STOPS_OFFERED_PER_KICK = 50;

  @Override
  public StageName name() {
    return StageName.LIN_KERNIGHAN;
  }

  @Override
  public void run(StageContext context) {
    Route route = context.best().routes().get(0);
    Travel travel = context.problem().travel();
    Tour tour =
        new Tour(travel, context.problem().vehicleTypes().get(0).start(), route.activities());
    if (tour.size() < DoubleBridge.LEAST_CITIES) {
      return;
    }
    Proximity proximity = new Proximity(travel, context::shouldStop);
    Descent descent = new Descent(tour, proximity, context::shouldStop);
    SplittableRandom random = new SplittableRandom(context.seed());
    while (context.iterationsLeft() > 0 && !context.shouldStop()) {
      long kicks = Math.min(context.iterationsLeft(), 1 + tour.size() / STOPS_OFFERED_PER_KICK);
      double gain = 0;
      for (; kicks > 0 && !context.shouldStop(); kicks--) {
        gain += kickAndRepair(tour, descent, random);
        context.countIterations(1);
      }
      if (gain > 0) {
        context.offer(List.of(new Route(0, tour.stops())));
      }
    }
  }

  /** Returns the gain. A tour of equal length is kept, so that the search drifts over plateaus. */
  static double kickAndRepair(Tour tour, Descent descent, SplittableRandom random) {
    tour.keep();
    double loss = DoubleBridge.kick(tour, random, descent::wake);
    double gain = descent.run() - loss;
    if (gain < 0) {
      tour.undo();
      return 0;
    }
    return gain;
  }
}
