package io.routestream.service.http;

import io.routestream.service.access.Tls;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.io.Connection;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.util.Callback;
import org.eclipse.jetty.util.thread.QueuedThreadPool;
import org.eclipse.jetty.util.thread.ScheduledExecutorScheduler;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Listens for HTTP, and hands each request on as an {@link Exchange}. */
public final class HttpPort implements AutoCloseable {
  /** They only move bytes and answer probes. One of them accepts, and one selects. */
  private static final int NETWORK_THREADS = 8;

  private final Transfers transfers;
  private final Consumer<Exchange> content;
  private final IdleConnections idle;
  private final Server server;
  private final ServerConnector connector;
  private int open;

  /** Listens at once. {@code content} is called on a thread that it must not block. */
  public HttpPort(
      InetSocketAddress address, @Nullable Tls tls, Transfers transfers, Consumer<Exchange> content)
      throws IOException {
    this.transfers = transfers;
    this.content = content;
    idle = new IdleConnections(transfers);
    QueuedThreadPool threads = new QueuedThreadPool(NETWORK_THREADS, NETWORK_THREADS);
    threads.setName("routestream-jetty");
    threads.setDaemon(true);
    threads.setStopTimeout(0);
    server = new Server(threads, new ScheduledExecutorScheduler(transfers.timer()), null);
    connector = Connectors.add(server, address, tls, idle);
    server.setErrorHandler(this::refuseMalformed);
    server.setHandler(
        new Handler.Abstract() {
          @Override
          public boolean handle(Request request, Response response, Callback callback) {
            answer(request, response, callback);
            return true;
          }
        });
    try {
      server.start();
    } catch (Exception failure) {
      close();
      throw new IOException(failure.getMessage(), failure);
    }
  }

  public int port() {
    return connector.getLocalPort();
  }

  /** Waits until no exchange is open, or the time is up. Probes are still answered. */
  public synchronized void drain(Duration time) throws InterruptedException {
    long end = System.nanoTime() + time.toNanos();
    while (open > 0 && end - System.nanoTime() > 0) {
      TimeUnit.NANOSECONDS.timedWait(this, end - System.nanoTime());
    }
  }

  /** Cuts off whatever is still open. */
  @Override
  public void close() {
    // Jetty waits for its threads, and would stop halfway on a thread that was interrupted.
    boolean interrupted = Thread.interrupted();
    try {
      server.stop();
    } catch (Exception failure) {
      LoggerFactory.getLogger(HttpPort.class).warn("the HTTP port did not close", failure);
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  private void answer(Request request, Response response, Callback callback) {
    Connection connection = request.getConnectionMetaData().getConnection();
    Exchange exchange = exchange(request, response, callback);
    idle.busy(connection);
    count(1);
    exchange.onEnd(
        () -> {
          idle.idle(connection);
          count(-1);
        });
    exchange.attempt(exchange, content::accept);
  }

  /** In place of Jetty's page, which quotes from the request. */
  private boolean refuseMalformed(Request request, Response response, Callback callback) {
    int code = response.getStatus();
    exchange(request, response, callback).text(code, HttpStatus.getMessage(code));
    return true;
  }

  private Exchange exchange(Request request, Response response, Callback callback) {
    Exchange exchange = new Exchange(request, response, callback, transfers);
    BrowserGuard.protect(exchange);
    return exchange;
  }

  private synchronized void count(int change) {
    open += change;
    if (open == 0) {
      notifyAll();
    }
  }
}
