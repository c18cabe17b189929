package io.routestream.service.redis;

import io.routestream.service.engine.Capacity;
import io.routestream.service.engine.Engine;
import io.routestream.service.engine.MemoryBudget;

/** A replica's engine, with the capacity and the heap that it was given. */
public record Machine(Engine engine, Capacity capacity, MemoryBudget heap) {}
