package io.routestream.roads;

import java.util.List;

/**
 * A piece of road to draw.
 *
 * @param rank from 0 for motorways and trunk roads, over 1 for main roads and 2 for residential
 *     streets, to 3 for service roads and tracks
 * @param name empty if it has none
 */
public record Street(int rank, String name, List<LatLng> line) {}
