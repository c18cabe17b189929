package io.routestream.service.http;

import com.sun.net.httpserver.HttpExchange;
import io.routestream.service.access.Caller;
import java.io.IOException;

/**
 * Answers every path of the HTTP port but the probes and the metrics.
 *
 * <p>A request gets here only once its caller is known and it is clear that no other website made
 * it. The response already has headers that allow nothing inline and nothing from elsewhere. The
 * site must change nothing on GET, and answer within a minute: a page polls rather than holding a
 * thread.
 */
public interface Site {
  /**
   * Answers a request, and need not close the exchange. A {@link io.grpc.StatusRuntimeException}
   * thrown before the response has begun becomes the matching HTTP error, in plain text.
   */
  void answer(Caller caller, HttpExchange exchange) throws IOException;
}
