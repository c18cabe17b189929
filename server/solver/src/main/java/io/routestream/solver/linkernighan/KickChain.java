package io.routestream.solver.linkernighan;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;

/** One thread's tour. It kicks the tour, repairs it, and undoes both if the tour is longer. */
final class KickChain {
  /** A gain below this share of a kick's loss is the rounding error of undoing that kick. */
  private static final double NOISE = 1e-9;

  private final Tour tour;
  private final Descent descent;
  private final SplittableRandom random;
  private final BooleanSupplier stop;
  private final List<EdgeExchange> gains = new ArrayList<>();

  KickChain(Tour tour, Candidates candidates, SplittableRandom random, BooleanSupplier stop) {
    this.tour = tour;
    this.random = random;
    this.stop = stop;
    descent = new Descent(tour, candidates, stop);
  }

  Tour tour() {
    return tour;
  }

  /** What each kick of the last run changed, if it shortened the tour. */
  List<EdgeExchange> gains() {
    return gains;
  }

  /** Makes so many kicks, or fewer if told to stop, and returns how many. */
  int run(int kicks) {
    gains.clear();
    int done = 0;
    for (; done < kicks && !stop.getAsBoolean(); done++) {
      kickAndRepair();
    }
    return done;
  }

  /** Returns the gain. A tour of equal length is kept, so that the search drifts over plateaus. */
  double kickAndRepair() {
    tour.keep();
    double loss = DoubleBridge.kick(tour, random, descent::wake);
    double gain = descent.run() - loss;
    if (gain < 0) {
      tour.undo();
      return 0;
    }
    if (gain > NOISE * Math.abs(loss)) {
      gains.add(tour.changes());
    }
    return gain;
  }
}
