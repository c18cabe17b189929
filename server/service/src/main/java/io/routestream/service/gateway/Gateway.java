package io.routestream.service.gateway;

import io.routestream.service.access.Access;
import io.routestream.service.engine.EngineLimits;
import io.routestream.service.http.Api;
import io.routestream.service.http.BrowserGuard;
import io.routestream.service.http.Exchange;
import io.routestream.service.rpc.InProcessPort;
import java.io.IOException;
import java.util.List;
import java.util.function.BooleanSupplier;

/** Hands each request for the API to the protocol that its path belongs to. */
public final class Gateway implements Api {
  private final BrowserGuard guard;
  private final List<Protocol> protocols;

  /**
   * What the protocols need to know of the server.
   *
   * @param roads whether it has a map or a router
   */
  public record Backend(
      InProcessPort port,
      Access access,
      EngineLimits limits,
      boolean roads,
      BooleanSupplier ready) {}

  public Gateway(Backend backend, BrowserGuard guard) {
    this.guard = guard;
    MessageJson json = new MessageJson();
    protocols =
        List.of(new JsonApi(backend, json), new GrpcWeb(backend, json), new VroomExpress(backend));
  }

  @Override
  public boolean serves(String path) {
    return protocols.stream().anyMatch(protocol -> protocol.serves(path));
  }

  @Override
  public void answer(Exchange exchange) throws IOException {
    Protocol protocol =
        protocols.stream().filter(it -> it.serves(exchange.path())).findFirst().orElseThrow();
    exchange.refuseWith(refusal -> protocol.refuse(exchange, refusal));
    guard.share(exchange);
    if (exchange.method().equals("OPTIONS")) {
      BrowserGuard.answerPreflight(exchange);
    } else {
      protocol.answer(exchange);
    }
  }
}
