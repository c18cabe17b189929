package io.routestream.service;

import io.routestream.roads.RoadNetwork;
import io.routestream.roads.RoadVehicle;
import io.routestream.roads.map.MapSettings;
import io.routestream.roads.map.RoadMap;
import io.routestream.roads.router.Routers;
import io.routestream.service.access.BadSetting;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that choose a server's roads. Nothing in a request can change them. */
final class RoadSettings {
  @Option(
      names = "--map",
      paramLabel = "FILE",
      description = "Roads from an OpenStreetMap extract: .osm.pbf, .osm or .osm.gz.")
  @Nullable Path map;

  @Option(
      names = "--map-profiles",
      paramLabel = "NAME",
      split = ",",
      description = "The vehicles to load the map for (car,truck,bicycle).")
  List<RoadVehicle> profiles = new ArrayList<>();

  @Option(
      names = "--map-cache",
      paramLabel = "FOLDER",
      description = "Where imported maps are kept (~/.cache/routestream/maps).")
  @Nullable Path cache;

  @Option(
      names = "--no-turn-restrictions",
      description = "Ignore the map's turn restrictions, to import a large one sooner.")
  boolean noTurnRestrictions;

  @Option(
      names = "--router",
      paramLabel = "KIND=URL",
      split = "\\s+",
      splitSynopsisLabel = " ",
      description = "Roads from a router: osrm=URL, osrm:PROFILE=URL or valhalla=URL.")
  List<String> routers = new ArrayList<>();

  @Option(
      names = "--router-timeout",
      paramLabel = "TIME",
      description = "How long a router may take over one request (30s).")
  Duration routerTimeout = Duration.ofSeconds(30);

  /**
   * Null where no flag asks for roads. Importing a large map takes minutes.
   *
   * @throws BadSetting if the flags or the map are at fault
   */
  @Nullable RoadNetwork open(Consumer<String> progress) {
    if (map != null && !routers.isEmpty()) {
      throw new BadSetting("give --map or --router, not both");
    }
    if (map != null) {
      try {
        Set<RoadVehicle> vehicles =
            Set.copyOf(profiles.isEmpty() ? List.of(RoadVehicle.values()) : profiles);
        Path folder = cache == null ? usersCache() : cache;
        return RoadMap.open(new MapSettings(map, folder, vehicles, !noTurnRestrictions), progress);
      } catch (IOException failure) {
        throw new BadSetting(String.valueOf(failure.getMessage()));
      }
    }
    try {
      return routers.isEmpty() ? null : Routers.open(routers, routerTimeout);
    } catch (IllegalArgumentException failure) {
      throw new BadSetting(String.valueOf(failure.getMessage()));
    }
  }

  private static Path usersCache() {
    String named = System.getenv("XDG_CACHE_HOME");
    String home = System.getenv().getOrDefault("HOME", System.getProperty("user.home"));
    Path caches = named == null || named.isEmpty() ? Path.of(home, ".cache") : Path.of(named);
    return caches.resolve("routestream").resolve("maps");
  }
}
