package io.routestream.service.http;

import java.io.IOException;

/**
 * The paths that are for programs. Unlike a {@link Site}, it applies {@link BrowserGuard#share} and
 * finds out who is calling by itself, since each of its protocols has its own way to refuse.
 */
public interface Api {
  boolean serves(String path);

  /** Answers a request, now or in a later step of the exchange. */
  void answer(Exchange exchange) throws IOException;
}
