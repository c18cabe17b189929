package io.routestream.service.redis;

import java.util.Locale;

/** One of the two queues. Short solves have their own, so that they never wait behind long ones. */
enum QueueKind {
  SHORT,
  LONG;

  /** As keys and metrics name it. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
