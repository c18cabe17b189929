package io.routestream.solver;

/** How to search, and when to stop. */
public record Settings(
    Algorithm algorithm, boolean tenureSweep, long seed, int threads, Limits limits) {}
