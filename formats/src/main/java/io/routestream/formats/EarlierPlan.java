package io.routestream.formats;

import io.routestream.v1.Plan;

/**
 * A plan to go on from, with its times and its breaks.
 *
 * @param name what messages call it
 */
public record EarlierPlan(String name, Plan plan) {}
