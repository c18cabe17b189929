package io.routestream.service.solves;

import io.routestream.roads.RoadNetwork;
import io.routestream.service.engine.Engine;
import io.routestream.service.engine.EngineLimits;
import io.routestream.service.engine.MemoryBudget;
import io.routestream.service.engine.Observer;
import io.routestream.v1.EndReason;
import java.time.Duration;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadPoolExecutor;

/** An engine of one core with its threads. Closing cancels its solves. */
public record TestEngine(
    Engine engine, EngineLimits limits, MemoryBudget heap, ScheduledExecutorService timer)
    implements AutoCloseable {
  public static final int MOST_STOPS = 2000;
  public static final Retention AMPLE = new Retention(Duration.ofHours(1), 64 << 20);

  public static TestEngine withPlaces(int running, int queued) {
    return of(new EngineLimits(1, running, queued, MOST_STOPS, 1, Duration.ofHours(1)), 256 << 20);
  }

  public static TestEngine withRoads(RoadNetwork roads) {
    return of(new EngineLimits(1, 2, 8, MOST_STOPS, 1, Duration.ofHours(1)), 256 << 20, roads);
  }

  public static TestEngine of(EngineLimits limits, long heapBytes) {
    return of(limits, heapBytes, null);
  }

  private static TestEngine of(EngineLimits limits, long heapBytes, RoadNetwork roads) {
    MemoryBudget heap = new MemoryBudget(heapBytes, "buy more");
    ScheduledExecutorService timer =
        new ScheduledThreadPoolExecutor(1, new ThreadPoolExecutor.DiscardPolicy());
    Engine engine =
        new Engine(
            limits,
            roads,
            heap,
            Executors.newCachedThreadPool(),
            Runnable::run,
            timer,
            Observer.NONE);
    return new TestEngine(engine, limits, heap, timer);
  }

  @Override
  public void close() {
    engine.drain(EndReason.END_REASON_CANCELLED);
    timer.shutdownNow();
  }
}
