package io.routestream.service.telemetry;

import io.grpc.Metadata;
import io.grpc.ServerStreamTracer;
import io.grpc.Status;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.binder.MeterBinder;
import io.micrometer.core.instrument.binder.jvm.JvmGcMetrics;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.core.instrument.binder.jvm.JvmThreadMetrics;
import io.micrometer.core.instrument.binder.system.FileDescriptorMetrics;
import io.micrometer.core.instrument.binder.system.ProcessorMetrics;
import io.micrometer.core.instrument.binder.system.UptimeMetrics;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import io.routestream.service.engine.MemoryBudget;
import io.routestream.service.engine.Observer;
import io.routestream.v1.RoutingServiceGrpc;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.slf4j.LoggerFactory;

/** The server's metrics. Every label takes its values from a fixed set. */
public final class Metrics implements AutoCloseable {
  private final PrometheusMeterRegistry registry =
      new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
  private final JvmGcMetrics collections = new JvmGcMetrics();
  private final Observer solves = new SolveReports(registry);

  public Metrics() {
    collections.bindTo(registry);
    new JvmMemoryMetrics().bindTo(registry);
    new JvmThreadMetrics().bindTo(registry);
    new ProcessorMetrics().bindTo(registry);
    new FileDescriptorMetrics().bindTo(registry);
    new UptimeMetrics().bindTo(registry);
  }

  /** Measures and logs an engine's solves. */
  public Observer solves() {
    return solves;
  }

  /** Counts a gRPC server's calls. Those of health, reflection and unknown methods are "other". */
  public ServerStreamTracer.Factory calls() {
    Map<String, String> names = new HashMap<>();
    RoutingServiceGrpc.getServiceDescriptor()
        .getMethods()
        .forEach(method -> names.put(method.getFullMethodName(), method.getBareMethodName()));
    names.values().forEach(name -> calls(name, Status.Code.OK));
    return new ServerStreamTracer.Factory() {
      @Override
      public ServerStreamTracer newServerStreamTracer(String fullName, Metadata headers) {
        return new ServerStreamTracer() {
          @Override
          public void streamClosed(Status status) {
            String method = names.getOrDefault(fullName, "other");
            calls(method, status.getCode()).increment();
            LoggerFactory.getLogger(Metrics.class)
                .atDebug()
                .addKeyValue("method", method)
                .addKeyValue("code", status.getCode())
                .log("call ended");
          }
        };
      }
    };
  }

  /** Adds the meters of a part that keeps its own. */
  public void include(MeterBinder meters) {
    meters.bindTo(registry);
  }

  public void gauge(String name, String description, Supplier<Number> value) {
    Gauge.builder("routestream." + name, value).description(description).register(registry);
  }

  public void memory(String pool, MemoryBudget budget) {
    memory(pool, budget::lent, budget.capacity());
  }

  public void memory(String pool, Supplier<Number> reserved, long limit) {
    Gauge.builder("routestream.memory.reserved.bytes", reserved)
        .description("Memory set aside for calls and solves")
        .tag("pool", pool)
        .register(registry);
    Gauge.builder("routestream.memory.limit.bytes", () -> limit)
        .description("The most memory that may be set aside")
        .tag("pool", pool)
        .register(registry);
  }

  /** Everything, in Prometheus's text format. */
  public String scrape() {
    return registry.scrape();
  }

  @Override
  public void close() {
    collections.close();
    registry.close();
  }

  private Counter calls(String method, Status.Code code) {
    return Counter.builder("routestream.rpcs")
        .description("gRPC calls that have ended, by method and status")
        .tags("method", method, "code", code.name())
        .register(registry);
  }
}
