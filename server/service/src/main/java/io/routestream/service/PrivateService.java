package io.routestream.service;

import io.grpc.BindableService;
import io.grpc.ServerServiceDefinition;
import io.routestream.service.engine.Engine;
import io.routestream.service.engine.EngineLimits;
import io.routestream.service.engine.MemoryBudget;
import io.routestream.service.engine.Observer;
import io.routestream.service.rpc.RoutingRpcs;
import io.routestream.service.solves.LocalSolves;
import io.routestream.service.solves.Retention;
import io.routestream.v1.EndReason;
import java.time.Duration;

/**
 * RoutingService for the process that it runs in, found through {@link java.util.ServiceLoader}. It
 * has no ports, limits, logs or metrics.
 */
public final class PrivateService implements BindableService, AutoCloseable {
  private static final Retention RETENTION = new Retention(Duration.ofHours(1), 64 << 20);
  private static final RoutingRpcs.Streaming STREAMING =
      new RoutingRpcs.Streaming(Integer.MAX_VALUE, Duration.ofSeconds(1));

  private final Threads threads = new Threads();
  private final Engine engine;
  private final RoutingRpcs rpcs;

  public PrivateService() {
    this(EngineLimits.unlimited());
  }

  PrivateService(EngineLimits limits) {
    MemoryBudget heap = new MemoryBudget(Long.MAX_VALUE, "");
    engine = new Engine(limits, heap, threads.search(), threads.timer(), Observer.NONE);
    LocalSolves solves = new LocalSolves(engine, RETENTION, threads.timer());
    rpcs =
        new RoutingRpcs(
            solves, limits, STREAMING, threads.calls(), threads.evaluations(), threads.timer());
  }

  @Override
  public ServerServiceDefinition bindService() {
    return rpcs.unguarded();
  }

  RoutingRpcs rpcs() {
    return rpcs;
  }

  /** Cancels the solves that are still running. */
  @Override
  public void close() {
    engine.drain(EndReason.END_REASON_CANCELLED);
    threads.close();
  }
}
