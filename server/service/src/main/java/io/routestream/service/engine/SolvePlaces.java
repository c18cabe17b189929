package io.routestream.service.engine;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The solves that run. Short ones have places of their own, and so never wait for long ones to end.
 * Not thread-safe.
 */
final class SolvePlaces {
  private final FairShare forShort;
  private final FairShare forAny;
  private final Map<SolveHandle, TakenPlace> taken = new HashMap<>();

  private record TakenPlace(SolverHost host, FairShare kind) {}

  /** There are {@code count} places of each kind, and {@code perCaller} of them for one caller. */
  SolvePlaces(int count, int perCaller) {
    forShort = new FairShare(count, perCaller);
    forAny = new FairShare(count, perCaller);
  }

  /** The places that nobody has. A caller with few solves may find one beyond these. */
  int free(boolean isShort) {
    long inUse = isShort ? Math.min(forAny.total(), forShort.total()) : forAny.total();
    return (int) Math.max(0, forAny.capacity() - inUse);
  }

  boolean hasOneFor(String caller, boolean isShort) {
    return forAny.available(caller) > 0 || (isShort && forShort.available(caller) > 0);
  }

  int taken() {
    return taken.size();
  }

  long takenBy(String caller) {
    return forShort.heldBy(caller) + forAny.heldBy(caller);
  }

  @Nullable SolverHost hostOf(SolveHandle handle) {
    TakenPlace place = taken.get(handle);
    return place == null ? null : place.host();
  }

  List<SolveHandle> handles() {
    return List.copyOf(taken.keySet());
  }

  /** Needs a place for the solve's caller. */
  void add(SolverHost host) {
    AdmittedSolve admitted = host.admitted();
    put(host, admitted.isShort() && forShort.available(admitted.caller()) > 0 ? forShort : forAny);
  }

  /** A solve that gets revised may last for hours, so it leaves the short ones if it can. */
  void replace(SolverHost revised) {
    AdmittedSolve admitted = revised.admitted();
    FairShare before = Objects.requireNonNull(taken.get(admitted.handle())).kind();
    remove(admitted.handle());
    put(revised, forAny.available(admitted.caller()) > 0 ? forAny : before);
  }

  void remove(SolveHandle handle) {
    TakenPlace place = taken.remove(handle);
    if (place != null) {
      place.kind().giveBack(place.host().admitted().caller(), 1);
    }
  }

  private void put(SolverHost host, FairShare kind) {
    kind.add(host.admitted().caller(), 1);
    taken.put(host.admitted().handle(), new TakenPlace(host, kind));
  }
}
