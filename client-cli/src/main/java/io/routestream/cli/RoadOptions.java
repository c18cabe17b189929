package io.routestream.cli;

import io.routestream.v1.Problem;
import io.routestream.v1.Profile;
import io.routestream.v1.RoadProfile;
import io.routestream.v1.Roads;
import io.routestream.v1.Travel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The flags that put a problem on roads, and give the private server its map or router. */
final class RoadOptions {
  @Option(
      names = "--map",
      paramLabel = "FILE",
      description = "Plan on the roads of an OpenStreetMap extract: .osm.pbf, .osm or .osm.gz.")
  private @Nullable Path map;

  @Option(
      names = "--map-cache",
      paramLabel = "FOLDER",
      description = "Where imported maps are kept. Default: ~/.cache/routestream/maps.")
  private @Nullable Path cache;

  @Option(
      names = "--no-turn-restrictions",
      description = "Ignore the map's turn restrictions, to import a large one sooner.")
  private boolean noTurnRestrictions;

  @Option(
      names = "--router",
      paramLabel = "KIND=URL",
      description = "Plan on the roads of a router: osrm=URL, osrm:PROFILE=URL or valhalla=URL.")
  private List<String> routers = new ArrayList<>();

  @Option(
      names = "--router-timeout",
      paramLabel = "TIME",
      description = "How long the router may take over one request. Default: 30s.")
  private @Nullable String routerTimeout;

  @Option(names = "--roads", description = "Plan on the roads that the server was started with.")
  private boolean onServersRoads;

  @Option(
      names = "--profile",
      paramLabel = "car|truck|bicycle",
      converter = ProfileName.class,
      description = "What drives on the roads, unless the file says. Default: car.")
  private @Nullable RoadProfile profile;

  @Option(
      names = "--max-snap-distance",
      paramLabel = "METRES",
      description = "How far a stop may be from its road. Default: 500.")
  private @Nullable Double maxSnapDistance;

  @Option(
      names = "--geometry",
      description =
          "Add the roads of each route to a JSON plan. Formats with a map always have them.")
  private boolean geometry;

  /** What the problem is to ask for, or null for no roads. */
  @Nullable Roads roads() {
    if (!hasOwnRoads() && !onServersRoads) {
      if (profile != null || maxSnapDistance != null || geometry) {
        throw new Failure(
            Exit.BAD_INPUT,
            "--profile, --max-snap-distance and --geometry need --map, --router or --roads");
      }
      return null;
    }
    Roads.Builder roads = Roads.newBuilder().setGeometry(geometry);
    if (profile != null) {
      roads.setProfile(profile);
    }
    if (maxSnapDistance != null) {
      roads.setMaxSnapDistance(maxSnapDistance);
    }
    return roads.build();
  }

  /** A server that is called has the roads that its operator chose. */
  void requireNoOwnRoads() {
    if (hasOwnRoads()) {
      throw new Failure(
          Exit.BAD_INPUT,
          "--map and --router are for the private server; to use another server's roads, give"
              + " --roads, and start that server with --map or --router");
    }
  }

  /** The flags with which the private server opens its roads, for this problem's vehicles alone. */
  List<String> serverFlags(Problem problem) {
    List<String> profiles =
        Stream.concat(
                Stream.of(problem.getTravel()),
                problem.getProfilesList().stream().map(Profile::getTravel))
            .filter(Travel::hasRoads)
            .map(travel -> "--map-profiles=" + word(travel.getRoads().getProfile()))
            .toList();
    if (profiles.isEmpty()) {
      return List.of();
    }
    if (!hasOwnRoads()) {
      throw new Failure(
          Exit.BAD_INPUT, "planning on roads needs --map, --router, or a --server that has roads");
    }
    List<String> flags = new ArrayList<>(profiles);
    routers.forEach(router -> flags.add("--router=" + router));
    addIfGiven(flags, "--map=", map);
    addIfGiven(flags, "--map-cache=", cache);
    addIfGiven(flags, "--router-timeout=", routerTimeout);
    if (noTurnRestrictions) {
      flags.add("--no-turn-restrictions");
    }
    return flags;
  }

  private boolean hasOwnRoads() {
    return map != null || !routers.isEmpty();
  }

  private static void addIfGiven(List<String> flags, String flag, @Nullable Object value) {
    if (value != null) {
      flags.add(flag + value);
    }
  }

  private static String word(RoadProfile profile) {
    return switch (profile) {
      case ROAD_PROFILE_TRUCK -> "truck";
      case ROAD_PROFILE_BICYCLE -> "bicycle";
      default -> "car";
    };
  }

  static final class ProfileName implements ITypeConverter<RoadProfile> {
    @Override
    public RoadProfile convert(String name) {
      return switch (name.toLowerCase(Locale.ROOT)) {
        case "car" -> RoadProfile.ROAD_PROFILE_CAR;
        case "truck" -> RoadProfile.ROAD_PROFILE_TRUCK;
        case "bicycle", "bike" -> RoadProfile.ROAD_PROFILE_BICYCLE;
        default -> throw new TypeConversionException("expected car, truck or bicycle");
      };
    }
  }
}
