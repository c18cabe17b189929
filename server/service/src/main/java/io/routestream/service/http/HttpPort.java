package io.routestream.service.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsExchange;
import com.sun.net.httpserver.HttpsParameters;
import com.sun.net.httpserver.HttpsServer;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import io.routestream.service.access.Access;
import io.routestream.service.access.Caller;
import io.routestream.service.access.Tls;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.security.GeneralSecurityException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executor;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import javax.net.ssl.KeyManager;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.TrustManager;
import org.slf4j.LoggerFactory;

/** Serves the probes to anyone, and the metrics and a site to those who may get in. */
public final class HttpPort implements AutoCloseable {
  /** The JDK's server takes its limits only from system properties. Times are in seconds. */
  private static final Map<String, String> SERVER_PROPERTIES =
      Map.of(
          "sun.net.httpserver.maxReqTime", "10",
          "sun.net.httpserver.maxRspTime", "60",
          "sun.net.httpserver.nodelay", "true",
          "jdk.httpserver.maxConnections", "1024");

  private final Access access;
  private final BrowserGuard guard;
  private final HttpContent content;
  private final HttpServer server;

  /**
   * What the port serves.
   *
   * @param metrics in Prometheus's text format
   */
  public record HttpContent(BooleanSupplier ready, Supplier<String> metrics, Site site) {}

  /** Listens at once. {@code hosts} are the names it goes by besides localhost and addresses. */
  public HttpPort(
      InetSocketAddress address,
      Access access,
      List<String> hosts,
      HttpContent content,
      Executor executor)
      throws IOException {
    this.access = access;
    this.guard = new BrowserGuard(access, hosts);
    this.content = content;
    SERVER_PROPERTIES.forEach(System.getProperties()::putIfAbsent);
    Tls tls = access.tls();
    server = tls == null ? HttpServer.create(address, 0) : secure(address, tls);
    server.setExecutor(executor);
    server.createContext("/", this::handle);
    server.start();
  }

  public int port() {
    return server.getAddress().getPort();
  }

  @Override
  public void close() {
    server.stop(0);
  }

  private void handle(HttpExchange exchange) throws IOException {
    BrowserGuard.protect(exchange.getResponseHeaders());
    try {
      route(exchange);
    } catch (StatusRuntimeException refusal) {
      Status status = refusal.getStatus();
      if (status.getCode() == Status.Code.UNAUTHENTICATED && access.tokens() != null) {
        exchange.getResponseHeaders().set("WWW-Authenticate", "Basic realm=\"RouteStream\"");
        status =
            status.augmentDescription(
                "In a browser, reload and give the token as the password, with any user name.");
      }
      Replies.refusal(exchange, status);
    } catch (RuntimeException failure) {
      LoggerFactory.getLogger(HttpPort.class).error("HTTP request failed", failure);
      Replies.refusal(exchange, Status.INTERNAL);
    } finally {
      exchange.close();
    }
  }

  private void route(HttpExchange exchange) throws IOException {
    switch (exchange.getRequestURI().getPath()) {
      case "/healthz" -> Replies.text(exchange, 200, "ok");
      case "/readyz" -> {
        boolean ready = content.ready().getAsBoolean();
        Replies.text(exchange, ready ? 200 : 503, ready ? "ready" : "not ready");
      }
      case "/metrics" -> {
        admit(exchange);
        byte[] metrics = content.metrics().get().getBytes(UTF_8);
        Replies.send(exchange, 200, "text/plain; version=0.0.4; charset=utf-8", metrics);
      }
      default -> content.site().answer(admit(exchange), exchange);
    }
  }

  private Caller admit(HttpExchange exchange) {
    guard.check(exchange);
    return access.identify(
        exchange instanceof HttpsExchange secure ? secure.getSSLSession() : null,
        exchange.getRequestHeaders().getFirst("Authorization"));
  }

  private static HttpsServer secure(InetSocketAddress address, Tls tls) throws IOException {
    SSLContext context;
    try {
      context = SSLContext.getInstance("TLS");
      context.init(
          tls.identity().toArray(KeyManager[]::new),
          tls.clientTrust().toArray(TrustManager[]::new),
          null);
    } catch (GeneralSecurityException unusable) {
      throw new IOException(unusable.getMessage(), unusable);
    }
    HttpsServer server = HttpsServer.create(address, 0);
    server.setHttpsConfigurator(
        new HttpsConfigurator(context) {
          @Override
          public void configure(HttpsParameters connection) {
            SSLParameters parameters = context.getDefaultSSLParameters();
            // Wanted rather than needed, so that probes get in. Access refuses the rest.
            parameters.setWantClientAuth(tls.mutual());
            connection.setSSLParameters(parameters);
          }
        });
    return server;
  }
}
