package io.routestream.service.http;

import com.google.common.net.HostAndPort;
import com.google.common.net.InetAddresses;
import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import io.routestream.service.access.Access;
import java.util.List;
import java.util.Objects;

/** Keeps other websites from using a visitor's browser to read or drive the server. */
final class BrowserGuard {
  private static final String CONTENT_POLICY =
      "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:;"
          + " font-src 'self'; connect-src 'self'; base-uri 'none'; form-action 'none';"
          + " frame-ancestors 'none'";

  private final boolean anyHost;
  private final List<String> hosts;

  /**
   * A website can point its own name at this server, and so become its origin. Then it still has no
   * token, and no certificate for that name; without those, only the Host header gives it away.
   */
  BrowserGuard(Access access, List<String> hosts) {
    this.anyHost = access.tls() != null || access.tokens() != null;
    this.hosts = List.copyOf(hosts);
  }

  static void protect(Headers response) {
    response.set("Content-Security-Policy", CONTENT_POLICY);
    response.set("X-Content-Type-Options", "nosniff");
    response.set("Cross-Origin-Resource-Policy", "same-origin");
    response.set("Cross-Origin-Opener-Policy", "same-origin");
    response.set("Referrer-Policy", "same-origin");
    response.set("Cache-Control", "no-store");
  }

  /** Throws PERMISSION_DENIED for a request that another website made. */
  void check(HttpExchange exchange) {
    Headers request = exchange.getRequestHeaders();
    String host = Objects.requireNonNullElse(request.getFirst("Host"), "");
    if (!anyHost && !isOurs(host)) {
      throw refusal("this server does not go by that host name; add it with --allowed-host");
    }
    String origin = request.getFirst("Origin");
    boolean foreignOrigin =
        origin != null
            && !origin.equalsIgnoreCase("http://" + host)
            && !origin.equalsIgnoreCase("https://" + host);
    String site = request.getFirst("Sec-Fetch-Site");
    boolean foreignSite = site != null && !site.equals("same-origin") && !site.equals("none");
    boolean followsLink =
        exchange.getRequestMethod().equals("GET")
            && "document".equals(request.getFirst("Sec-Fetch-Dest"));
    if (foreignOrigin || (foreignSite && !followsLink)) {
      throw refusal("requests from other websites are refused");
    }
  }

  private boolean isOurs(String hostHeader) {
    try {
      String name = HostAndPort.fromString(hostHeader).getHost();
      return InetAddresses.isInetAddress(name)
          || name.equalsIgnoreCase("localhost")
          || hosts.stream().anyMatch(name::equalsIgnoreCase);
    } catch (IllegalArgumentException malformed) {
      return false;
    }
  }

  private static StatusRuntimeException refusal(String why) {
    return Status.PERMISSION_DENIED.withDescription(why).asRuntimeException();
  }
}
