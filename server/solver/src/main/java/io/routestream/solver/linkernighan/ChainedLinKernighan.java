package io.routestream.solver.linkernighan;

import io.routestream.solver.model.Route;
import io.routestream.solver.model.Travel;
import io.routestream.solver.spatial.Proximity;
import io.routestream.solver.stage.Stage;
import io.routestream.solver.stage.StageContext;
import io.routestream.solver.stage.StageName;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Chained Lin-Kernighan (Martin, Otto and Felten, 1991) for a plan of one route, until told to stop
 * or out of iterations. An iteration is one kick and its repair.
 *
 * <p>In each round, every thread kicks its own copy of the tour. Kicks are local, so nearly all the
 * gains of the other threads can then be repeated on the first one's tour.
 */
public final class ChainedLinKernighan implements Stage {
  /** Longer tours get more kicks in a round, so that copying and offering stay a small share. */
  private static final int STOPS_PER_KICK = 50;

  /** In a shorter round, threads would spend much of their time waiting for each other. */
  private static final int FEWEST_KICKS = 50;

  /** The gains of fewer kicks, or of less than one for two stops, say little about later ones. */
  private static final int FIRST_ESTIMATE = 500;

  /**
   * A kick brings a tour about as far as this many iterations of ruin-and-recreate bring a plan.
   */
  private static final double ITERATIONS_PER_KICK = 50;

  @Override
  public StageName name() {
    return StageName.LIN_KERNIGHAN;
  }

  @Override
  public void run(StageContext context) {
    Route route = context.best().routes().get(0);
    if (route.size() + 1 < DoubleBridge.LEAST_CITIES) {
      return;
    }
    List<KickChain> chains = chains(route, context);
    Tour tour = chains.get(0).tour();
    long perRound = (long) chains.size() * Math.max(FEWEST_KICKS, tour.size() / STOPS_PER_KICK);
    long kicked = 0;
    int[] done = new int[chains.size()];
    while (context.iterationsLeft() > 0 && !context.shouldStop()) {
      long kicks = Math.min(context.iterationsLeft(), perRound);
      context.inParallel(
          done.length, i -> done[i] = chains.get(i).run((int) ((kicks + i) / done.length)));
      List<KickChain> others = chains.subList(1, chains.size());
      others.forEach(other -> other.gains().forEach(gain -> gain.applyTo(tour)));
      others.forEach(other -> other.tour().copy(tour));
      context.countIterations(Arrays.stream(done).sum());
      if (chains.stream().anyMatch(chain -> !chain.gains().isEmpty())) {
        context.offer(List.of(new Route(0, tour.stops())));
      }
      kicked += kicks;
      if (kicked >= Math.max(FIRST_ESTIMATE, tour.size() / 2)) {
        context.estimateGain(ITERATIONS_PER_KICK * kicked / tour.size());
      }
    }
  }

  private static List<KickChain> chains(Route route, StageContext context) {
    Travel travel = context.problem().travel();
    int depot = context.problem().vehicleTypes().get(0).start();
    Tour first = new Tour(travel, depot, route.activities());
    Candidates candidates = new Candidates(first, new Proximity(travel, context::shouldStop));
    SplittableRandom random = new SplittableRandom(context.seed());
    List<KickChain> chains = new ArrayList<>();
    for (int i = 0; i < context.threads(); i++) {
      Tour tour = i == 0 ? first : new Tour(travel, depot, route.activities());
      chains.add(new KickChain(tour, candidates, random.split(), context::shouldStop));
    }
    return chains;
  }
}
