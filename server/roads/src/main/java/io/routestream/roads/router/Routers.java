package io.routestream.roads.router;

import io.routestream.roads.RoadNetwork;
import io.routestream.roads.RoadVehicle;
import java.time.Duration;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the values of {@code --router}. */
public final class Routers {
  private static final Pattern SPEC =
      Pattern.compile("(osrm|valhalla)(?::([a-z]+))?=(.*)", Pattern.DOTALL);

  private Routers() {}

  /**
   * The roads of some routers. None of them is contacted yet.
   *
   * @param specs each {@code osrm=URL} for cars, {@code osrm:VEHICLE=URL} or {@code
   *     valhalla:VEHICLE=URL} for one vehicle, or {@code valhalla=URL} for all the other vehicles
   * @param requestTimeout for one request, from connecting to the last byte of its reply
   * @throws IllegalArgumentException with one line, which quotes no URL since it may hold a secret
   */
  public static RoadNetwork open(List<String> specs, Duration requestTimeout) {
    if (specs.isEmpty()) {
      throw new IllegalArgumentException("--router needs osrm=URL or valhalla=URL");
    }
    if (requestTimeout.isNegative() || requestTimeout.isZero()) {
      throw new IllegalArgumentException("--router-timeout must be more than 0");
    }
    Map<RoadVehicle, Router> routers = new EnumMap<>(RoadVehicle.class);
    RouterAddress forOthers = null;
    for (String spec : specs) {
      Matcher parts = SPEC.matcher(spec.strip());
      if (!parts.matches()) {
        throw new IllegalArgumentException(
            "--router must be osrm=URL, osrm:truck=URL, osrm:bicycle=URL or valhalla=URL");
      }
      boolean osrm = parts.group(1).equals("osrm");
      RouterAddress address = RouterAddress.parse(parts.group(1), parts.group(3));
      if (osrm || parts.group(2) != null) {
        RoadVehicle vehicle = vehicle(parts.group(2));
        RouterApi api = osrm ? new OsrmApi(vehicle) : new ValhallaApi(vehicle);
        if (routers.put(vehicle, Router.of(address, api)) != null) {
          throw new IllegalArgumentException(
              "--router names two routers for the profile " + vehicle.word());
        }
      } else if (forOthers == null) {
        forOthers = address;
      } else {
        throw new IllegalArgumentException("--router valhalla=URL is given twice");
      }
    }
    if (forOthers != null) {
      for (RoadVehicle vehicle : RoadVehicle.values()) {
        routers.putIfAbsent(vehicle, Router.of(forOthers, new ValhallaApi(vehicle)));
      }
    }
    return new RouterNetwork(routers, new RouterHttp(requestTimeout));
  }

  private static RoadVehicle vehicle(@Nullable String word) {
    if (word == null) {
      return RoadVehicle.CAR;
    }
    return Arrays.stream(RoadVehicle.values())
        .filter(vehicle -> vehicle.word().equals(word))
        .findAny()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "--router: the profile after the colon must be car, truck or bicycle"));
  }
}
