package io.routestream.roads;

/** A point on the globe, in degrees. */
public record LatLng(double lat, double lng) {}
