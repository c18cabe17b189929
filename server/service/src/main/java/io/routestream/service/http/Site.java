package io.routestream.service.http;

import io.routestream.service.access.Caller;
import java.io.IOException;

/**
 * Answers every path of the HTTP port but the probes, the metrics and the API.
 *
 * <p>A request gets here only once its caller is known and it is clear that no other website made
 * it. The response already has headers that allow nothing inline and nothing from elsewhere. The
 * site must change nothing on GET.
 */
public interface Site {
  /**
   * Answers a request, now or in a later step of the exchange. A {@link
   * io.grpc.StatusRuntimeException} becomes the matching HTTP error, in plain text.
   */
  void answer(Caller caller, Exchange exchange) throws IOException;
}
