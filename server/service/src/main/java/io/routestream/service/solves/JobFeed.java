package io.routestream.service.solves;

import io.routestream.service.engine.FoundPlan;
import io.routestream.service.engine.Job;
import io.routestream.service.engine.Listener;
import io.routestream.v1.Solve;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** A feed straight from a job on this machine. */
public final class JobFeed implements Feed {
  private final Job job;
  private final Runnable onClose;
  private volatile @Nullable Listener listener;

  public JobFeed(Job job, Runnable onClose) {
    this.job = job;
    this.onClose = onClose;
  }

  @Override
  public Solve solve() {
    return job.solve();
  }

  @Override
  public @Nullable FoundPlan planAfter(@Nullable FoundPlan known, Duration tolerance) {
    return job.planAfter(known, tolerance);
  }

  @Override
  public void listen(Listener listener) {
    this.listener = listener;
    job.addListener(listener);
  }

  @Override
  public void close() {
    Listener listening = listener;
    if (listening != null) {
      job.removeListener(listening);
    }
    onClose.run();
  }
}
