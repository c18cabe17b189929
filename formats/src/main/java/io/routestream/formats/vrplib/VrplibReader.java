package io.routestream.formats.vrplib;

import io.routestream.formats.input.Decimals;
import io.routestream.formats.input.Printable;
import io.routestream.formats.input.Setting;
import io.routestream.formats.input.Source;
import io.routestream.formats.model.Instance;
import io.routestream.formats.model.Numbering;
import io.routestream.v1.Problem;
import io.routestream.v1.ReloadPlace;
import io.routestream.v1.Rounding;
import io.routestream.v1.Stop;
import io.routestream.v1.TimeWindow;
import io.routestream.v1.VehicleType;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads VRPLIB and TSPLIB. A stop's id is its node number from 0, as in a solution file. */
public final class VrplibReader {
  private static final String SIZE = "DIMENSION";
  private static final String DEPOTS = "DEPOT_SECTION";
  private static final String WINDOWS = "TIME_WINDOW_SECTION";

  private static final Set<String> KEYWORDS =
      words(
          """
          NAME TYPE DIMENSION CAPACITY DISTANCE SERVICE_TIME VEHICLES EDGE_WEIGHT_TYPE \
          EDGE_WEIGHT_FORMAT NODE_COORD_TYPE DISPLAY_DATA_TYPE VEHICLES_FIXED_COST \
          VEHICLES_UNIT_DISTANCE_COST VEHICLES_MAX_DISTANCE VEHICLES_MAX_DURATION \
          NODE_COORD_SECTION DISPLAY_DATA_SECTION EDGE_WEIGHT_SECTION DEPOT_SECTION DEMAND_SECTION \
          SERVICE_TIME_SECTION TIME_WINDOW_SECTION PRIZE_SECTION CAPACITY_SECTION \
          VEHICLES_DEPOT_SECTION VEHICLES_FIXED_COST_SECTION VEHICLES_UNIT_DISTANCE_COST_SECTION \
          VEHICLES_MAX_DISTANCE_SECTION VEHICLES_MAX_DURATION_SECTION \
          VEHICLES_ALLOWED_CLIENTS_SECTION VEHICLES_RELOAD_DEPOT_SECTION VEHICLES_MAX_RELOADS \
          VEHICLES_MAX_RELOADS_SECTION RELEASE_TIME RELEASE_TIME_SECTION""");

  /** Other types, such as VRPB or SOP, imply rules that no section spells out. */
  private static final Set<String> TYPES =
      words(
          """
          TSP ATSP TSPTW VRP CVRP ACVRP DCVRP ADCVRP OVRP VRPTW CVRPTW HFVRP HVRP HFVRPTW MDVRP \
          MDVRPTW SDVRPTW PCVRP PCVRPTW MTVRP MTVRPTW MTVRPTWR""");

  private final KeywordIndex file;
  private final String type;
  private final Geometry geometry;
  private final double @Nullable [][] windows;
  private final List<String> notes = new ArrayList<>();

  private VrplibReader(Source source, Rounding rounding) {
    file = new KeywordIndex(source, KEYWORDS);
    type = file.has("TYPE") ? file.word("TYPE") : "VRP";
    if (!TYPES.contains(type)) {
      throw file.fault("TYPE", Printable.quote(type) + " is not supported");
    }
    geometry = Geometry.read(file, rounding);
    notes.addAll(geometry.notes());
    if (type.startsWith("MT") && !file.has(Fleet.RELOADS)) {
      throw file.fault("TYPE", type + " has several trips, and needs " + Fleet.RELOADS);
    }
    windows = file.has(WINDOWS) || type.contains("TW") ? file.table(WINDOWS, SIZE, 2) : null;
  }

  /** Whether a file's first lines hold one of the keywords that every such file has. */
  public static boolean recognises(List<String> head) {
    for (String line : head) {
      String keyword = line.replace('\t', ' ').replace(':', ' ').split(" ", 2)[0];
      keyword = keyword.toUpperCase(Locale.ROOT);
      if (KEYWORDS.contains(keyword) && (keyword.endsWith("_SECTION") || keyword.equals(SIZE))) {
        return true;
      }
    }
    return false;
  }

  /** The rounding, unless unspecified, replaces the one that the file's distance type implies. */
  public static Instance read(Source source, Rounding rounding) {
    VrplibReader reader = new VrplibReader(source, rounding);
    return reader.instance(reader.file.has("NAME") ? reader.file.text("NAME") : source.stem());
  }

  private Instance instance(String name) {
    Map<Integer, VehicleType> atDepots = vehiclesAtDepots();
    Fleet fleet = Fleet.read(file, atDepots);
    Problem.Builder problem =
        Problem.newBuilder()
            .setDepot(geometry.nodes().get(atDepots.keySet().iterator().next()))
            .setTravel(geometry.travel())
            .addAllVehicleTypes(fleet.types());
    addStops(problem, atDepots.keySet(), fleet);
    addReloadPlaces(problem, atDepots.keySet());
    if (type.contains("TSP") && !file.has("VEHICLES")) {
      problem.getVehicleTypesBuilder(0).setCount(1);
    }
    if (atDepots.size() > 1 && !file.has("VEHICLES_DEPOT_SECTION")) {
      notes.add("There is no VEHICLES_DEPOT_SECTION, so every vehicle starts at the first depot.");
    }
    Numbering numbering = new Numbering(true, fleet.vehicles(), List.of());
    return Instance.of(name, problem.build(), numbering, notes);
  }

  /** For each depot's node, a vehicle that is based there and works while it is open. */
  private Map<Integer, VehicleType> vehiclesAtDepots() {
    Map<Integer, VehicleType> vehicles = new LinkedHashMap<>();
    for (int depot : depots()) {
      VehicleType.Builder vehicle = VehicleType.newBuilder();
      if (!vehicles.isEmpty()) {
        vehicle.setStart(geometry.nodes().get(depot)).setEnd(geometry.nodes().get(depot));
      }
      if (type.equals("OVRP")) {
        vehicle.clearEnd().setOpenEnd(true);
      }
      if (windows != null) {
        vehicle.setShift(window(windows[depot]));
      }
      vehicles.put(depot, vehicle.build());
    }
    return vehicles;
  }

  /** A depot's window matters only to vehicles from elsewhere, since it is its own ones' shift. */
  private void addReloadPlaces(Problem.Builder problem, Set<Integer> depots) {
    for (int depot : depots) {
      String id = Integer.toString(depot);
      List<VehicleType> users =
          problem.getVehicleTypesList().stream()
              .filter(vehicle -> vehicle.getReloadPlaceIdsList().contains(id))
              .toList();
      if (users.isEmpty()) {
        continue;
      }
      ReloadPlace.Builder place =
          problem.addReloadPlacesBuilder().setId(id).setLocation(geometry.nodes().get(depot));
      if (windows != null) {
        TimeWindow open = window(windows[depot]);
        if (!users.stream().map(VehicleType::getShift).allMatch(open::equals)) {
          place.addTimeWindows(open);
        }
      }
    }
  }

  private Set<Integer> depots() {
    if (!file.has(DEPOTS)) {
      return Set.of(0);
    }
    Set<Integer> depots = new LinkedHashSet<>();
    for (Tokens tokens = file.tokens(DEPOTS); tokens.hasNext(); ) {
      double node = tokens.next();
      if (Decimals.isWhole(node, 1, geometry.nodes().size())) {
        depots.add((int) node - 1);
      } else if (node != -1) {
        throw tokens.fault(DEPOTS + " names " + Decimals.exact(node) + ", which is no node");
      }
    }
    if (depots.isEmpty()) {
      throw file.fault(DEPOTS, "names no depot");
    }
    return depots;
  }

  private void addStops(Problem.Builder problem, Set<Integer> depots, Fleet fleet) {
    boolean loaded = file.has("CAPACITY") || file.has("CAPACITY_SECTION");
    double[][] demands =
        loaded || file.has("DEMAND_SECTION") ? file.table("DEMAND_SECTION", SIZE, 1) : null;
    if (demands != null && !loaded) {
      notes.add(
          "The file has demands but no CAPACITY; without "
              + file.wording().name(Setting.CAPACITY)
              + ", loads have no limit.");
    }
    KeywordIndex.Values service = file.values("SERVICE_TIME", SIZE);
    KeywordIndex.Values release = file.values("RELEASE_TIME", SIZE);
    KeywordIndex.Values prize = file.values("PRIZE", SIZE);
    for (int node = 0; node < geometry.nodes().size(); node++) {
      if (depots.contains(node)) {
        if (demands != null && demands[node][0] != 0) {
          notes.add("Node " + (node + 1) + " is a depot, so its demand is not delivered.");
        }
        continue;
      }
      Stop.Builder stop =
          Stop.newBuilder().setId(Integer.toString(node)).setLocation(geometry.nodes().get(node));
      if (demands != null) {
        stop.addDemand(demands[node][0]);
      }
      if (service.isGiven()) {
        stop.setServiceTime(service.at(node));
      }
      if (windows != null) {
        stop.addTimeWindows(window(windows[node]));
      }
      if (release.isGiven()) {
        stop.setReleaseTime(release.at(node));
      }
      // As in PyVRP, a stop without a prize is required.
      if (prize.isGiven() && prize.at(node) != 0) {
        stop.setPenalty(prize.at(node));
      }
      String skill = fleet.skills().get(node);
      if (skill != null) {
        stop.addSkills(skill);
      }
      problem.addStops(stop);
    }
  }

  private static TimeWindow window(double[] row) {
    return TimeWindow.newBuilder().setStart(row[0]).setEnd(row[1]).build();
  }

  private static Set<String> words(String text) {
    return Set.of(text.split(" ", -1));
  }
}
