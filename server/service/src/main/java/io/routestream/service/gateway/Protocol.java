package io.routestream.service.gateway;

import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import io.routestream.service.http.Exchange;
import java.io.IOException;

/** One way to speak to the service over HTTP. */
interface Protocol {
  boolean serves(String path);

  /** Answers a request that no other website made, unless one that the operator named. */
  void answer(Exchange exchange) throws IOException;

  /** Sends an error in the protocol's own form, whether or not the response has begun. */
  void refuse(Exchange exchange, StatusRuntimeException refusal);

  /** Whether the request has the given method. If not, it has been answered. */
  static boolean requireMethod(Exchange exchange, String allowed) {
    boolean head = allowed.equals("GET") && exchange.method().equals("HEAD");
    if (!head && !exchange.method().equals(allowed)) {
      refuseMethod(exchange, allowed);
      return false;
    }
    return true;
  }

  static void refuseMethod(Exchange exchange, String allowed) {
    exchange.setHeader("Allow", allowed);
    Status status = Status.UNIMPLEMENTED.withDescription("this path takes " + allowed);
    exchange.sendSmall(405, MessageJson.TYPE, MessageJson.status(status.asRuntimeException()));
  }
}
