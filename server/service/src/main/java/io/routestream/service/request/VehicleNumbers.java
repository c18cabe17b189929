package io.routestream.service.request;

import io.routestream.solver.model.VehicleType;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * The vehicles' numbers. Types with a count take theirs first, in order and from 1; all higher
 * numbers are shared by the unlimited types.
 */
final class VehicleNumbers {
  static final int NO_NUMBER = 0;

  private final Ids ids;
  private final List<VehicleType> types;
  private final int[] firstNumber;
  private final int counted;

  VehicleNumbers(Ids ids, List<VehicleType> types) {
    this.ids = ids;
    this.types = types;
    firstNumber = new int[types.size()];
    int taken = 0;
    for (int type = 0; type < types.size(); type++) {
      firstNumber[type] = taken + 1;
      taken += unlimited(type) ? 0 : count(type);
    }
    counted = taken;
  }

  Ids ids() {
    return ids;
  }

  int typeCount() {
    return types.size();
  }

  int count(int type) {
    return types.get(type).count();
  }

  /** Whether a vehicle of this type may have this number. */
  boolean includes(int type, int number) {
    return unlimited(type)
        ? number > counted
        : number >= firstNumber[type] && number - firstNumber[type] < count(type);
  }

  /** The type that a caller's route names or implies, or {@link Ids#UNKNOWN}. */
  int typeOf(io.routestream.v1.Route route) {
    if (!route.getVehicleType().isEmpty()) {
      return ids.find(route.getVehicleType());
    }
    return types.size() == 1 ? 0 : typeOf(route.getVehicle());
  }

  /** The one type that has a vehicle of this number, or {@link Ids#UNKNOWN}. */
  int typeOf(int number) {
    int[] candidates = IntStream.range(0, types.size()).filter(t -> includes(t, number)).toArray();
    return candidates.length == 1 ? candidates[0] : Ids.UNKNOWN;
  }

  static String untyped(int number) {
    return "vehicle " + number + " does not belong to exactly one type of the fleet";
  }

  /**
   * A number for each route: the one it has, or else the lowest free one of its type. Routes beyond
   * their type's count are numbered like those of an unlimited type.
   *
   * @param reserved numbers that are not free, though no route may have them
   */
  int[] number(int[] routeTypes, int[] held, Set<Integer> reserved) {
    Set<Integer> taken = new HashSet<>(reserved);
    Arrays.stream(held).forEach(taken::add);
    int[] numbers = held.clone();
    int[] next = firstNumber.clone();
    int nextShared = counted + 1;
    for (int r = 0; r < numbers.length; r++) {
      if (numbers[r] != NO_NUMBER) {
        continue;
      }
      int type = routeTypes[r];
      int own = firstFree(next[type], taken);
      if (!unlimited(type) && includes(type, own)) {
        numbers[r] = own;
        next[type] = own + 1;
      } else {
        next[type] = own;
        numbers[r] = firstFree(nextShared, taken);
        nextShared = numbers[r] + 1;
      }
    }
    return numbers;
  }

  private boolean unlimited(int type) {
    return count(type) == VehicleType.UNLIMITED;
  }

  private static int firstFree(int from, Set<Integer> taken) {
    int number = from;
    while (taken.contains(number)) {
      number++;
    }
    return number;
  }
}
