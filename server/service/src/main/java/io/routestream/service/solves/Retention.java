package io.routestream.service.solves;

import java.time.Duration;

/**
 * How finished solves are kept.
 *
 * @param time for how long
 * @param bytes in how much memory; beyond it, the caller who holds most has some forgotten early
 */
public record Retention(Duration time, long bytes) {}
