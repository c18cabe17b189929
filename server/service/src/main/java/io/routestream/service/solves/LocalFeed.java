package io.routestream.service.solves;

import io.routestream.service.engine.FoundPlan;
import io.routestream.service.engine.SolveHandle;
import io.routestream.service.engine.SolveListener;
import io.routestream.v1.Solve;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** A feed straight from a solve on this machine. */
public final class LocalFeed implements Feed {
  private final SolveHandle handle;
  private final Runnable onClose;
  private volatile @Nullable SolveListener listener;

  public LocalFeed(SolveHandle handle, Runnable onClose) {
    this.handle = handle;
    this.onClose = onClose;
  }

  @Override
  public Solve solve() {
    return handle.solve();
  }

  @Override
  public @Nullable FoundPlan planAfter(@Nullable FoundPlan known, Duration tolerance) {
    return handle.planAfter(known, tolerance);
  }

  @Override
  public void listen(SolveListener listener) {
    this.listener = listener;
    handle.addListener(listener);
  }

  @Override
  public void close() {
    SolveListener listening = listener;
    if (listening != null) {
      handle.removeListener(listening);
    }
    onClose.run();
  }
}
