package io.routestream.cli;

import org.jspecify.annotations.Nullable;

/** Carries Ctrl-C, or another signal to end, to the command at work. Thread-safe. */
final class Interrupt {
  private volatile @Nullable Runnable handler;

  /** From now on the process outlives the signal, and the handler must make the command return. */
  void handleWith(Runnable handler) {
    this.handler = handler;
  }

  /** Runs the handler on this thread, and tells whether there was one. */
  boolean fire() {
    Runnable current = handler;
    if (current != null) {
      current.run();
    }
    return current != null;
  }
}
