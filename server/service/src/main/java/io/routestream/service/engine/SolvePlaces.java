package io.routestream.service.engine;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The solves that run. Short ones have places of their own, and so never wait for long ones to end.
 * Not thread-safe.
 */
final class SolvePlaces {
  private final int count;
  private final Map<SolveHandle, SolverHost> shortSolves = new HashMap<>();
  private final Map<SolveHandle, SolverHost> longSolves = new HashMap<>();

  /** There are this many places of each kind. */
  SolvePlaces(int count) {
    this.count = count;
  }

  int free(boolean isShort) {
    return Math.max(count - longSolves.size(), isShort ? count - shortSolves.size() : 0);
  }

  int taken() {
    return shortSolves.size() + longSolves.size();
  }

  @Nullable SolverHost hostOf(SolveHandle handle) {
    return shortSolves.getOrDefault(handle, longSolves.get(handle));
  }

  List<SolveHandle> handles() {
    return Stream.concat(shortSolves.keySet().stream(), longSolves.keySet().stream()).toList();
  }

  /** Needs a free place. */
  void add(SolverHost host) {
    AdmittedSolve admitted = host.admitted();
    boolean amongShort = admitted.isShort() && shortSolves.size() < count;
    (amongShort ? shortSolves : longSolves).put(admitted.handle(), host);
  }

  /** A solve that gets revised may last for hours, so it leaves the short ones if it can. */
  void replace(SolverHost revised) {
    SolveHandle handle = revised.admitted().handle();
    remove(handle);
    (longSolves.size() < count ? longSolves : shortSolves).put(handle, revised);
  }

  void remove(SolveHandle handle) {
    shortSolves.remove(handle);
    longSolves.remove(handle);
  }
}
