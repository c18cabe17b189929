package io.routestream.service.solves;

import java.time.Duration;

/**
 * How finished solves are kept.
 *
 * @param time for how long
 * @param bytes in how much memory; beyond it, those that ended first are forgotten early
 */
public record Retention(Duration time, long bytes) {}
