package io.routestream.service.http;

import com.google.common.net.HostAndPort;
import com.google.common.net.InetAddresses;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import io.routestream.service.access.Access;
import java.util.List;
import java.util.Objects;

/** Keeps other websites from using a visitor's browser to read or drive the server. */
public final class BrowserGuard {
  private static final String CONTENT_POLICY =
      "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:%s;"
          + " font-src 'self'; connect-src 'self'; base-uri 'none'; form-action 'none';"
          + " frame-ancestors 'none'";

  private final boolean anyHost;
  private final List<String> hosts;

  /**
   * A website can point its own name at this server, and so become its origin. Then it still has no
   * token, and no certificate for that name; without those, only the Host header gives it away.
   */
  public BrowserGuard(Access access, List<String> hosts) {
    this.anyHost = access.tls() != null || access.tokens() != null;
    this.hosts = List.copyOf(hosts);
  }

  static void protect(Exchange exchange) {
    exchange.setHeader("Content-Security-Policy", CONTENT_POLICY.formatted(""));
    exchange.setHeader("X-Content-Type-Options", "nosniff");
    exchange.setHeader("Cross-Origin-Resource-Policy", "same-origin");
    exchange.setHeader("Cross-Origin-Opener-Policy", "same-origin");
    exchange.setHeader("Referrer-Policy", "same-origin");
    exchange.setHeader("Cache-Control", "no-store");
  }

  /** Lets the page in this response load images from one more origin. */
  public static void allowImages(Exchange exchange, String origin) {
    exchange.setHeader("Content-Security-Policy", CONTENT_POLICY.formatted(" " + origin));
  }

  /** Throws PERMISSION_DENIED for a request that another website made. */
  void check(Exchange exchange) {
    String host = Objects.requireNonNullElse(exchange.header("Host"), "");
    if (!anyHost && !isOurs(host)) {
      throw refusal("this server does not go by that host name; add it with --allowed-host");
    }
    String origin = exchange.header("Origin");
    boolean foreignOrigin =
        origin != null
            && !origin.equalsIgnoreCase("http://" + host)
            && !origin.equalsIgnoreCase("https://" + host);
    String site = exchange.header("Sec-Fetch-Site");
    boolean foreignSite = site != null && !site.equals("same-origin") && !site.equals("none");
    boolean followsLink =
        exchange.method().equals("GET") && "document".equals(exchange.header("Sec-Fetch-Dest"));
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
