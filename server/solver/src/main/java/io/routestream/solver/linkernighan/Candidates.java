package io.routestream.solver.linkernighan;

import io.routestream.solver.spatial.Neighbours;
import io.routestream.solver.spatial.Proximity;
import io.routestream.solver.spatial.Shortlist;

/** The neighbour lists: the cities that a move may link each city to, shortest link first. */
final class Candidates {
  /** Longer lists find a few more moves, more slowly. */
  static final int COUNT = 8;

  private final int count;
  private final int[] cities;
  private final double[] lengths;

  Candidates(Tour tour, Proximity proximity) {
    Neighbours neighbours = proximity.among(tour.nodes(), COUNT);
    count = neighbours.of(0).length;
    cities = new int[tour.size() * count];
    lengths = new double[cities.length];
    Shortlist nearest = new Shortlist(count);
    for (int city = 0; city < tour.size(); city++) {
      nearest.clear();
      // The tour counts the depot as nearer than it is, which may earn it a place.
      if (city != Tour.DEPOT) {
        nearest.consider(Tour.DEPOT, tour.distance(city, Tour.DEPOT));
      }
      for (int other : neighbours.of(city)) {
        if (other != Tour.DEPOT) {
          nearest.consider(other, tour.distance(city, other));
        }
      }
      for (int rank = 0; rank < count; rank++) {
        cities[city * count + rank] = nearest.item(rank);
        lengths[city * count + rank] = nearest.score(rank);
      }
    }
  }

  /** How many of the city's candidates have a link shorter than the budget. */
  int within(int city, double budget) {
    int rank = 0;
    while (rank < count && length(city, rank) < budget) {
      rank++;
    }
    return rank;
  }

  int city(int from, int rank) {
    return cities[from * count + rank];
  }

  double length(int from, int rank) {
    return lengths[from * count + rank];
  }
}
