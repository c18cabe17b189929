package io.routestream.formats;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a dispatcher knows when a day is planned again. A vehicle goes by its number in the plan's
 * run sheet, or by its name.
 *
 * @param now the time, as the problem's file writes times
 * @param delayed each as VEHICLE=TIME, with the time at which it can go on
 * @param positions each as VEHICLE=LAT,LNG or VEHICLE=X,Y
 * @param unloaded the vehicles whose goods others may load
 * @param reassignmentCost for each stop that moves to another vehicle
 */
public record ReplanSettings(
    @Nullable String now,
    List<String> delayed,
    List<String> positions,
    List<String> outOfService,
    List<String> unloaded,
    boolean interchangeableGoods,
    @Nullable Double reassignmentCost) {}
