package io.routestream.roads.map;

import io.routestream.roads.RoadVehicle;
import java.nio.file.Path;
import java.util.Set;

/**
 * Which map to load, and how.
 *
 * @param vehicles at least one
 * @param turnRestrictions whether to honour them, which makes an import many times slower
 */
public record MapSettings(
    Path extract, Path cacheFolder, Set<RoadVehicle> vehicles, boolean turnRestrictions) {}
