package io.routestream.service.http;

import static java.util.concurrent.CompletableFuture.completedFuture;

import com.google.protobuf.ByteString;
import io.grpc.StatusRuntimeException;
import io.routestream.service.access.Access;
import io.routestream.service.access.Caller;
import java.io.IOException;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * What the port serves: the probes to anyone, and the rest to those who may get in.
 *
 * @param metrics in Prometheus's text format
 */
public record HttpContent(
    Access access,
    BrowserGuard guard,
    BooleanSupplier ready,
    Supplier<String> metrics,
    Api api,
    Site site)
    implements Consumer<Exchange> {
  /** Probes are answered on the spot, so that they never wait for a worker. */
  @Override
  public void accept(Exchange exchange) {
    switch (exchange.path()) {
      case "/healthz" -> exchange.text(200, "ok");
      case "/readyz" -> {
        boolean isReady = ready.getAsBoolean();
        exchange.text(isReady ? 200 : 503, isReady ? "ready" : "not ready");
      }
      default -> exchange.after(completedFuture(exchange), this::answer);
    }
  }

  private void answer(Exchange exchange) throws IOException {
    if (api.serves(exchange.path())) {
      api.answer(exchange);
      return;
    }
    Caller caller = admit(exchange);
    if (exchange.path().equals("/metrics")) {
      exchange.sendSmall(
          200, "text/plain; version=0.0.4; charset=utf-8", ByteString.copyFromUtf8(metrics.get()));
    } else {
      site.answer(caller, exchange);
    }
  }

  private Caller admit(Exchange exchange) {
    guard.check(exchange);
    try {
      return exchange.caller(access);
    } catch (StatusRuntimeException refusal) {
      if (access.tokens() == null) {
        throw refusal;
      }
      exchange.setHeader(Exchange.CHALLENGE, "Basic realm=\"RouteStream\"");
      throw refusal
          .getStatus()
          .augmentDescription(
              "In a browser, reload and give the token as the password, with any user name.")
          .asRuntimeException();
    }
  }
}
