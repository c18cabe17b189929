package io.routestream.roads.map;

import io.routestream.roads.OffRoad;
import io.routestream.roads.RoadMatrix;
import io.routestream.roads.RoadWork;
import io.routestream.roads.map.RoadPosition.EdgePoint;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.atomic.AtomicInteger;

/** Fills a matrix row by row, each with one pass over a {@link SearchSpace}. */
final class MatrixSweep {
  private final SearchSpace space;
  private final List<RoadPosition> positions;
  private final RoadWork work;

  /** For each position, the states at the ends of its exits and the beginnings of its entries. */
  private final int[][] exitStates;

  private final int[][] entryStates;
  private final double[][] metres;
  private final double[][] seconds;
  private final AtomicInteger nextRow = new AtomicInteger();

  MatrixSweep(SearchSpace space, List<RoadPosition> positions, RoadWork work) {
    this.space = space;
    this.positions = positions;
    this.work = work;
    exitStates =
        positions.stream()
            .map(
                at ->
                    at.exits().stream()
                        .mapToInt(exit -> space.reaching(exit.to(), exit.key()))
                        .toArray())
            .toArray(int[][]::new);
    entryStates =
        positions.stream()
            .map(
                at ->
                    at.entries().stream()
                        .mapToInt(in -> space.leaving(in.from(), in.key()))
                        .toArray())
            .toArray(int[][]::new);
    metres = new double[positions.size()][];
    seconds = new double[positions.size()][];
  }

  /** Returns, or throws, only when all its threads have ended. */
  RoadMatrix run(Map<Integer, OffRoad> offRoad) {
    List<CompletableFuture<Void>> threads = new ArrayList<>();
    for (int thread = 1; thread < Math.min(work.threads(), positions.size()); thread++) {
      threads.add(CompletableFuture.runAsync(this::fillRows, work.executor()));
    }
    threads.add(CompletableFuture.runAsync(this::fillRows, Runnable::run));
    try {
      CompletableFuture.allOf(threads.toArray(CompletableFuture<?>[]::new)).join();
    } catch (CompletionException wrapped) {
      if (wrapped.getCause() instanceof Error error) {
        throw error;
      }
      throw wrapped.getCause() instanceof RuntimeException cause ? cause : wrapped;
    }
    return new RoadMatrix(metres, seconds, offRoad);
  }

  private void fillRows() {
    StateLabels labels = new StateLabels(space.stateCount());
    for (int row = nextRow.getAndIncrement();
        row < metres.length;
        row = nextRow.getAndIncrement()) {
      work.checkpoint();
      sweepFrom(row, labels);
      metres[row] = new double[metres.length];
      seconds[row] = new double[metres.length];
      Arrays.fill(metres[row], Double.POSITIVE_INFINITY);
      Arrays.fill(seconds[row], Double.POSITIVE_INFINITY);
      for (int column = 0; column < metres.length; column++) {
        fill(row, column, labels);
      }
    }
  }

  private void sweepFrom(int row, StateLabels labels) {
    labels.clear();
    List<EdgePoint> exits = positions.get(row).exits();
    for (int i = 0; i < exits.size(); i++) {
      EdgePoint exit = exits.get(i);
      double weight = exit.ahead() * exit.weightPerMetre();
      if (weight < labels.weight(exitStates[row][i])) {
        labels.set(exitStates[row][i], weight, exit.ahead(), exit.ahead() * exit.secondsPerMetre());
      }
    }
    space.links().relaxAll(labels);
  }

  /** A way enters the target's edge at its beginning, or else began on that edge. */
  private void fill(int row, int column, StateLabels labels) {
    RoadPosition source = positions.get(row);
    RoadPosition target = positions.get(column);
    if (row == column || source.isAt(target)) {
      metres[row][column] = 0;
      seconds[row][column] = 0;
      return;
    }
    double best = Double.POSITIVE_INFINITY;
    for (int i = 0; i < entryStates[column].length; i++) {
      EdgePoint entry = target.entries().get(i);
      int state = entryStates[column][i];
      double weight = labels.weight(state) + entry.behind() * entry.weightPerMetre();
      if (weight < best) {
        best = weight;
        metres[row][column] = labels.metres(state) + entry.behind();
        seconds[row][column] = labels.seconds(state) + entry.behind() * entry.secondsPerMetre();
      }
      double direct = source.metresAlongEdgeTo(entry);
      if (direct * entry.weightPerMetre() < best) {
        best = direct * entry.weightPerMetre();
        metres[row][column] = direct;
        seconds[row][column] = direct * entry.secondsPerMetre();
      }
    }
  }
}
