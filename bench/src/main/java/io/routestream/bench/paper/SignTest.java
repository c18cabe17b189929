package io.routestream.bench.paper;

/** The one-sided sign test of "the challenger finds shorter plans than the baseline". */
record SignTest(int wins, int ties, int losses) {
  static final SignTest EMPTY = new SignTest(0, 0, 0);

  /** The same routes, summed in another order, differ by less than this share. */
  private static final double TIE = 1e-9;

  SignTest with(double challenger, double baseline) {
    if (Math.abs(challenger - baseline) <= TIE * baseline) {
      return new SignTest(wins, ties + 1, losses);
    }
    return challenger < baseline
        ? new SignTest(wins + 1, ties, losses)
        : new SignTest(wins, ties, losses + 1);
  }

  /** The chance of this many wins or more from a fair coin. Ties are left out. */
  double p() {
    int tosses = wins + losses;
    double exactly = Math.pow(0.5, tosses);
    double atMost = exactly;
    for (int lost = 1; lost <= losses; lost++) {
      exactly *= (tosses - lost + 1.0) / lost;
      atMost += exactly;
    }
    return atMost;
  }
}
