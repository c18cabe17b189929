package io.routestream.service.http;

import com.google.common.net.HostAndPort;
import com.google.common.net.InetAddresses;
import com.google.protobuf.ByteString;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import io.routestream.service.access.Access;
import java.util.Objects;

/** Keeps other websites from using a visitor's browser to read or drive the server. */
public final class BrowserGuard {
  private static final String CONTENT_POLICY =
      "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:%s;"
          + " font-src 'self'; connect-src 'self'; base-uri 'none'; form-action 'none';"
          + " frame-ancestors 'none'";

  private final boolean anyHost;
  private final boolean certificates;
  private final BrowserRules rules;

  /**
   * A website can point its own name at this server, and so become its origin. Then it still has no
   * token, and no certificate for that name; without those, only the Host header gives it away.
   */
  public BrowserGuard(Access access, BrowserRules rules) {
    this.anyHost = access.tls() != null || access.tokens() != null;
    this.certificates = access.tls() != null && access.tls().mutual();
    this.rules = rules;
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
    if (isForeign(exchange, checkedHost(exchange))) {
      throw refusal("requests from other websites are refused");
    }
  }

  /** Like {@link #check}, but lets in the sites that the operator named, and lets them read. */
  public void share(Exchange exchange) {
    String host = checkedHost(exchange);
    String origin = exchange.header("Origin");
    exchange.setHeader("Vary", "Origin");
    if (origin != null && rules.origins().contains(origin)) {
      exchange.setHeader("Access-Control-Allow-Origin", origin);
      exchange.setHeader("Access-Control-Expose-Headers", "Retry-After, RouteStream-Notes");
      // Only a certificate needs this. It would also lend the site a visitor's dashboard sign-in.
      if (certificates) {
        exchange.setHeader("Access-Control-Allow-Credentials", "true");
      }
    } else if (isForeign(exchange, host)) {
      throw refusal("requests from other websites are refused, unless --allow-origin names them");
    }
  }

  /** Only after {@link #share}. A browser asks this without its token. */
  public static void answerPreflight(Exchange exchange) {
    exchange.setHeader("Access-Control-Allow-Methods", "GET, POST");
    exchange.setHeader(
        "Access-Control-Allow-Headers",
        Objects.requireNonNullElse(
            exchange.header("Access-Control-Request-Headers"), "Authorization"));
    exchange.setHeader("Access-Control-Max-Age", "600");
    exchange.sendSmall(204, "text/plain", ByteString.EMPTY);
  }

  private String checkedHost(Exchange exchange) {
    String host = Objects.requireNonNullElse(exchange.header("Host"), "");
    if (!anyHost && !isOurs(host)) {
      throw refusal("this server does not go by that host name; add it with --allowed-host");
    }
    return host;
  }

  private static boolean isForeign(Exchange exchange, String host) {
    String origin = exchange.header("Origin");
    boolean foreignOrigin =
        origin != null
            && !origin.equalsIgnoreCase("http://" + host)
            && !origin.equalsIgnoreCase("https://" + host);
    String site = exchange.header("Sec-Fetch-Site");
    boolean foreignSite = site != null && !site.equals("same-origin") && !site.equals("none");
    boolean followsLink =
        exchange.method().equals("GET") && "document".equals(exchange.header("Sec-Fetch-Dest"));
    return foreignOrigin || (foreignSite && !followsLink);
  }

  private boolean isOurs(String hostHeader) {
    try {
      String name = HostAndPort.fromString(hostHeader).getHost();
      return InetAddresses.isInetAddress(name)
          || name.equalsIgnoreCase("localhost")
          || rules.hosts().stream().anyMatch(name::equalsIgnoreCase);
    } catch (IllegalArgumentException malformed) {
      return false;
    }
  }

  private static StatusRuntimeException refusal(String why) {
    return Status.PERMISSION_DENIED.withDescription(why).asRuntimeException();
  }
}
