package io.routestream.service.http;

import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.eclipse.jetty.io.Connection;

/**
 * Closes a connection on which no request's head arrives in time. Jetty's own idle timeout would
 * start anew with every byte, so a caller could hold a connection for ever by sending slowly.
 */
final class IdleConnections implements Connection.Listener {
  private static final Duration LONGEST_WAIT = Duration.ofSeconds(30);

  private final Transfers transfers;
  private final Duration wait;
  private final Map<Connection, Future<?>> timeouts = new ConcurrentHashMap<>();

  IdleConnections(Transfers transfers) {
    this.transfers = transfers;
    wait = transfers.time().compareTo(LONGEST_WAIT) < 0 ? transfers.time() : LONGEST_WAIT;
  }

  @Override
  public void onOpened(Connection connection) {
    timeouts.put(connection, closeLater(connection));
  }

  @Override
  public void onClosed(Connection connection) {
    busy(connection);
    timeouts.remove(connection);
  }

  void busy(Connection connection) {
    Future<?> timeout = timeouts.get(connection);
    if (timeout != null) {
      timeout.cancel(false);
    }
  }

  void idle(Connection connection) {
    timeouts.computeIfPresent(connection, (open, cancelled) -> closeLater(open));
  }

  private Future<?> closeLater(Connection connection) {
    return transfers
        .timer()
        .schedule(() -> connection.getEndPoint().close(), wait.toNanos(), TimeUnit.NANOSECONDS);
  }
}
