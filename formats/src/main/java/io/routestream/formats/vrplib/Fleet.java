package io.routestream.formats.vrplib;

import io.routestream.formats.input.Decimals;
import io.routestream.v1.VehicleType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A VRPLIB file's vehicles, with those that are alike grouped into types.
 *
 * @param types in the order of their first vehicles
 * @param vehicles the file's number for each vehicle, type by type; empty if there is one type
 * @param skills what each node asks for, by node; nodes that any vehicle may serve have no entry
 */
record Fleet(List<VehicleType> types, List<Integer> vehicles, Map<Integer, String> skills) {
  static final String RELOADS = "VEHICLES_RELOAD_DEPOT_SECTION";

  private static final String MAX_RELOADS = "VEHICLES_MAX_RELOADS";
  private static final String SIZE = "VEHICLES";
  private static final String ALLOWED = "VEHICLES_ALLOWED_CLIENTS_SECTION";

  private static final List<String> SECTIONS =
      List.of(
          ALLOWED,
          RELOADS,
          MAX_RELOADS + "_SECTION",
          "CAPACITY_SECTION",
          "VEHICLES_DEPOT_SECTION",
          "VEHICLES_FIXED_COST_SECTION",
          "VEHICLES_UNIT_DISTANCE_COST_SECTION",
          "VEHICLES_MAX_DISTANCE_SECTION",
          "VEHICLES_MAX_DURATION_SECTION");

  /** Everything that tells one vehicle from another. */
  private record VehicleKind(VehicleType type, BitSet allowed) {}

  /** Takes a vehicle for each depot, by node, with all but the fleet's own fields filled in. */
  static Fleet read(KeywordIndex file, Map<Integer, VehicleType> atDepots) {
    boolean listed = false;
    for (String section : SECTIONS) {
      listed |= file.has(section);
    }
    Vehicles described = new Vehicles(file, atDepots);
    if (!listed) {
      VehicleType.Builder type = described.at(0).toBuilder().setId("vehicle");
      if (file.has(SIZE)) {
        type.setCount(file.count(SIZE));
      }
      return new Fleet(List.of(type.build()), List.of(), Map.of());
    }
    double[][] allowed = file.has(ALLOWED) ? file.table(ALLOWED, SIZE, 0) : null;
    Map<VehicleKind, List<Integer>> kinds = new LinkedHashMap<>();
    int size = file.count(SIZE);
    for (int vehicle = 0; vehicle < size; vehicle++) {
      BitSet nodes = allowed == null ? new BitSet() : nodes(file, allowed[vehicle]);
      kinds
          .computeIfAbsent(new VehicleKind(described.at(vehicle), nodes), kind -> new ArrayList<>())
          .add(vehicle + 1);
    }
    List<VehicleType.Builder> types = new ArrayList<>();
    List<Integer> vehicles = new ArrayList<>();
    for (Map.Entry<VehicleKind, List<Integer>> kind : kinds.entrySet()) {
      VehicleType.Builder type = kind.getKey().type().toBuilder();
      types.add(type.setId("type " + (types.size() + 1)).setCount(kind.getValue().size()));
      vehicles.addAll(kind.getValue());
    }
    Map<Integer, String> skills =
        allowed == null
            ? Map.of()
            : grantSkills(types, List.copyOf(kinds.keySet()), file.count("DIMENSION"));
    return new Fleet(types.stream().map(VehicleType.Builder::build).toList(), vehicles, skills);
  }

  private static BitSet nodes(KeywordIndex file, double[] numbers) {
    int size = file.count("DIMENSION");
    BitSet nodes = new BitSet();
    for (double number : numbers) {
      if (!Decimals.isWhole(number, 1, size)) {
        throw file.fault(ALLOWED, "names " + Decimals.exact(number) + ", which is no node");
      }
      nodes.set((int) number - 1);
    }
    return nodes;
  }

  /** Nodes that the same types may serve share one skill, which just those types have. */
  private static Map<Integer, String> grantSkills(
      List<VehicleType.Builder> types, List<VehicleKind> kinds, int size) {
    Map<BitSet, String> names = new HashMap<>();
    Map<Integer, String> skills = new HashMap<>();
    for (int node = 0; node < size; node++) {
      BitSet able = new BitSet();
      for (int type = 0; type < kinds.size(); type++) {
        able.set(type, kinds.get(type).allowed().get(node));
      }
      if (able.cardinality() < kinds.size()) {
        String name = "site group " + (names.size() + 1);
        if (names.putIfAbsent(able, name) == null) {
          able.stream().forEach(type -> types.get(type).addSkills(name));
        }
        skills.put(node, names.getOrDefault(able, name));
      }
    }
    return skills;
  }

  /** The headers and sections that describe single vehicles. */
  private static final class Vehicles {
    private final KeywordIndex file;
    private final Map<Integer, VehicleType> atDepots;
    private final KeywordIndex.Values depot;
    private final KeywordIndex.Values capacity;
    private final KeywordIndex.Values fixedCost;
    private final KeywordIndex.Values distanceCost;
    private final KeywordIndex.Values maxDistance;
    private final List<KeywordIndex.Values> maxDurations;
    private final KeywordIndex.Values maxReloads;
    private final double @Nullable [][] reloadDepots;

    Vehicles(KeywordIndex file, Map<Integer, VehicleType> atDepots) {
      this.file = file;
      this.atDepots = atDepots;
      depot = file.values("VEHICLES_DEPOT", SIZE);
      capacity = file.values("CAPACITY", SIZE);
      fixedCost = file.values("VEHICLES_FIXED_COST", SIZE);
      distanceCost = file.values("VEHICLES_UNIT_DISTANCE_COST", SIZE);
      maxDistance = file.values("VEHICLES_MAX_DISTANCE", SIZE);
      maxReloads = file.values(MAX_RELOADS, SIZE);
      reloadDepots = file.has(RELOADS) ? file.table(RELOADS, SIZE, 0) : null;
      // DISTANCE counts service times too, as in Christofides, Mingozzi and Toth's instances.
      maxDurations =
          List.of(file.values("DISTANCE", SIZE), file.values("VEHICLES_MAX_DURATION", SIZE));
    }

    VehicleType at(int vehicle) {
      VehicleType.Builder type = atDepot(vehicle).toBuilder();
      if (capacity.isGiven()) {
        type.addCapacity(capacity.at(vehicle));
      }
      if (fixedCost.isGiven()) {
        type.setFixedCost(fixedCost.at(vehicle));
      }
      if (distanceCost.isGiven()) {
        type.setCostPerDistance(distanceCost.at(vehicle));
      }
      if (maxDistance.isGiven()) {
        type.setMaxDistance(maxDistance.at(vehicle));
      }
      for (KeywordIndex.Values limit : maxDurations) {
        if (limit.isGiven()
            && (!type.hasMaxDuration() || limit.at(vehicle) < type.getMaxDuration())) {
          type.setMaxDuration(limit.at(vehicle));
        }
      }
      if (reloadDepots != null) {
        addReloads(type, vehicle, reloadDepots[vehicle]);
      }
      return type.build();
    }

    private void addReloads(VehicleType.Builder type, int vehicle, double[] depots) {
      for (double node : Arrays.stream(depots).distinct().toArray()) {
        if (node != Math.rint(node) || !atDepots.containsKey((int) node - 1)) {
          throw file.fault(RELOADS, "names " + Decimals.exact(node) + ", which is no depot");
        }
        type.addReloadPlaceIds(Integer.toString((int) node - 1));
      }
      if (maxReloads.isGiven()) {
        double most = maxReloads.at(vehicle);
        if (most < 0 || most != Math.rint(most)) {
          String section = MAX_RELOADS + "_SECTION";
          throw file.fault(
              file.has(section) ? section : MAX_RELOADS,
              "needs a whole number from 0 up, not " + Decimals.exact(most));
        }
        if (most == 0 || depots.length == 0) {
          type.clearReloadPlaceIds();
        } else {
          type.setMaxReloads((int) most);
        }
      }
    }

    private VehicleType atDepot(int vehicle) {
      if (!depot.isGiven()) {
        return atDepots.values().iterator().next();
      }
      double node = depot.at(vehicle);
      VehicleType type = node == Math.rint(node) ? atDepots.get((int) node - 1) : null;
      if (type == null) {
        throw file.fault(
            "VEHICLES_DEPOT_SECTION", "names " + Decimals.exact(node) + ", which is no depot");
      }
      return type;
    }
  }
}
