package io.routestream.roads;

import java.util.Map;

/**
 * The ways between some locations, as {@code [from][to]}. No entry is negative, and the diagonal is
 * 0. Both tables are infinite where there is no way, and so for all other entries of a location
 * that is off the road. The caller owns the arrays.
 *
 * @param offRoad the locations that no road stands for, by their position in the list
 */
@SuppressWarnings("ArrayRecordComponent")
public record RoadMatrix(double[][] metres, double[][] seconds, Map<Integer, OffRoad> offRoad) {}
