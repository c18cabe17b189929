package io.routestream.cli;

import io.routestream.v1.Update;

/** Shows a stream's messages on standard error as they come. */
interface Progress extends AutoCloseable {
  void show(Update update);

  /** Leaves standard error ready for ordinary lines. */
  @Override
  default void close() {}
}
