package io.routestream.roads;

/**
 * Who drives, and how locations reach the road.
 *
 * @param maxSnapMetres how far a location may be from the road that stands for it
 */
public record RoadRules(RoadVehicle vehicle, double maxSnapMetres) {}
