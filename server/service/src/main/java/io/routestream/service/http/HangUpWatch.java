package io.routestream.service.http;

import java.io.IOException;
import java.util.concurrent.CancellationException;
import org.eclipse.jetty.io.AbstractEndPoint;
import org.eclipse.jetty.io.EndPoint;
import org.eclipse.jetty.util.BufferUtil;
import org.eclipse.jetty.util.Callback;

/**
 * Notices at once that a caller has hung up. Jetty does not read an HTTP/1.1 connection while a
 * request is being answered, so by itself it would learn of that only from a failed write.
 */
final class HangUpWatch implements Callback {
  private static final int DISCARD_BYTES = 32 << 10;

  private final EndPoint socket;
  private final Runnable onHangUp;
  private boolean watching;
  private boolean discarded;

  HangUpWatch(EndPoint socket, Runnable onHangUp) {
    this.socket = socket;
    this.onHangUp = onHangUp;
  }

  /** Whatever arrives from now on is discarded. */
  synchronized void start() {
    watching = true;
    socket.tryFillInterested(this);
  }

  /** Gives the connection back to Jetty, which must happen before the response's last byte. */
  synchronized void stop() {
    if (watching) {
      watching = false;
      ((AbstractEndPoint) socket).getFillInterest().onFail(new CancellationException());
    }
  }

  /** Whether a pipelined request was lost. Closing the connection has the caller send it again. */
  synchronized boolean discardedInput() {
    return discarded;
  }

  @Override
  public void succeeded() {
    if (inputHasEnded()) {
      onHangUp.run();
    }
  }

  @Override
  public void failed(Throwable cause) {
    if (!(cause instanceof CancellationException)) {
      onHangUp.run();
    }
  }

  private synchronized boolean inputHasEnded() {
    if (!watching) {
      return false;
    }
    try {
      int read = socket.fill(BufferUtil.allocate(DISCARD_BYTES));
      discarded |= read > 0;
      if (read >= 0) {
        socket.tryFillInterested(this);
      }
      return read < 0;
    } catch (IOException reset) {
      return true;
    }
  }
}
