package io.routestream.service.redis;

import io.routestream.service.engine.Engine;
import io.routestream.service.engine.EngineLimits;
import io.routestream.service.engine.MemoryBudget;

/** A replica's engine, with the limits and the heap that it was given. */
public record LocalEngine(Engine engine, EngineLimits limits, MemoryBudget heap) {}
