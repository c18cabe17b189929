package io.routestream.bench.harness;

/**
 * A plan of a stream.
 *
 * @param seconds when it reached the client, from the start of the call
 */
public record PlanArrival(double seconds, Merit merit) {}
