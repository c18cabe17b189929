package io.routestream.service;

import io.grpc.BindableService;
import io.grpc.ServerServiceDefinition;
import io.routestream.roads.RoadNetwork;
import io.routestream.service.access.BadSetting;
import io.routestream.service.engine.Engine;
import io.routestream.service.engine.EngineLimits;
import io.routestream.service.engine.Evaluator;
import io.routestream.service.engine.MemoryBudget;
import io.routestream.service.engine.Observer;
import io.routestream.service.rpc.RoutingRpcs;
import io.routestream.service.solves.LocalSolves;
import io.routestream.service.solves.Retention;
import io.routestream.service.telemetry.LogFormat;
import io.routestream.service.telemetry.Logs;
import io.routestream.v1.EndReason;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.Map;
import java.util.spi.ToolProvider;
import org.jspecify.annotations.Nullable;

/**
 * RoutingService for the process that it runs in, found through {@link java.util.ServiceLoader}. It
 * has no ports, limits or metrics. To give it roads, {@link #run} it before it is bound.
 */
public final class PrivateService implements BindableService, ToolProvider, AutoCloseable {
  private static final int BAD_USAGE = 2;
  private static final Retention RETENTION = new Retention(Duration.ofHours(1), 64 << 20);
  private static final RoutingRpcs.Streaming STREAMING =
      new RoutingRpcs.Streaming(Integer.MAX_VALUE, Duration.ofSeconds(1));

  private final Threads threads = new Threads();
  private final EngineLimits limits;
  private @Nullable RoadNetwork roads;
  private @Nullable Engine engine;
  private @Nullable RoutingRpcs rpcs;

  public PrivateService() {
    this(EngineLimits.unlimited());
  }

  PrivateService(EngineLimits limits) {
    this.limits = limits;
  }

  @Override
  public String name() {
    return "routestream-private";
  }

  /** Opens the roads that the flags of {@code serve} name, and tells of progress and faults. */
  @Override
  public int run(PrintWriter out, PrintWriter err, String... flags) {
    try {
      roads = ServeTool.parse(Map.of(), flags).roads.open(err::println);
      if (roads != null && roads.isRemote()) {
        // Only the log has a router's own words, and here the caller is the operator.
        Logs.sendTo(err, LogFormat.TEXT, Logs.Verbosity.WARN);
      }
      return 0;
    } catch (BadSetting failure) {
      err.println("routestream: " + failure.getMessage());
      return BAD_USAGE;
    }
  }

  @Override
  public ServerServiceDefinition bindService() {
    return rpcs().unguarded();
  }

  RoutingRpcs rpcs() {
    if (rpcs == null) {
      MemoryBudget heap = new MemoryBudget(Long.MAX_VALUE, "");
      engine =
          new Engine(
              limits, roads, heap, threads.search(), Runnable::run, threads.timer(), Observer.NONE);
      rpcs =
          new RoutingRpcs(
              new LocalSolves(engine, RETENTION, threads.timer()),
              new Evaluator(limits, heap, roads),
              STREAMING,
              threads.calls(),
              threads.evaluations(),
              threads.timer());
    }
    return rpcs;
  }

  /** Cancels the solves that are still running. */
  @Override
  public void close() {
    if (engine != null) {
      engine.drain(EndReason.END_REASON_CANCELLED);
    }
    if (roads != null) {
      roads.close();
    }
    threads.close();
  }
}
