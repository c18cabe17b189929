package io.routestream.service.http;

import io.routestream.service.access.Tls;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.security.GeneralSecurityException;
import javax.net.ssl.KeyManager;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManager;
import org.eclipse.jetty.http.HttpCompliance;
import org.eclipse.jetty.http.UriCompliance;
import org.eclipse.jetty.server.AbstractConnectionFactory;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.NetworkConnectionLimit;
import org.eclipse.jetty.server.SecureRequestCustomizer;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.util.ssl.SslContextFactory;
import org.jspecify.annotations.Nullable;

/** Sets up Jetty's socket, with or without TLS. */
final class Connectors {
  /** No budget counts a connection, so those with the largest heads must fit in the rest. */
  private static final long HEAP_PER_CONNECTION = 128 << 10;

  private static final int MOST_CONNECTIONS =
      (int) Math.max(1024, Runtime.getRuntime().maxMemory() / HEAP_PER_CONNECTION);

  private static final int ACCEPT_QUEUE = 1024;

  /** Room for the cookies that a browser holds from other programs on the same host. */
  private static final int REQUEST_HEAD_BYTES = 16 << 10;

  /** The stale plans that the kernel may hold for a slow reader, against speed on a long link. */
  private static final int SEND_BUFFER_BYTES = 128 << 10;

  private Connectors() {}

  static ServerConnector add(
      Server server, InetSocketAddress address, @Nullable Tls tls, IdleConnections idle)
      throws IOException {
    HttpConnectionFactory http = new HttpConnectionFactory(configuration());
    http.addEventListener(idle);
    ServerConnector connector =
        new ServerConnector(
            server,
            1,
            1,
            AbstractConnectionFactory.getFactories(tls == null ? null : secure(tls), http));
    connector.setHost(address.getAddress().getHostAddress());
    connector.setPort(address.getPort());
    connector.setAcceptQueueSize(ACCEPT_QUEUE);
    connector.setAcceptedSendBufferSize(SEND_BUFFER_BYTES);
    // Every wait for the network has a time limit of its own, and a solve may be quiet for long.
    connector.setIdleTimeout(0);
    server.addConnector(connector);
    server.addBean(new NetworkConnectionLimit(MOST_CONNECTIONS, server));
    return connector;
  }

  private static HttpConfiguration configuration() {
    HttpConfiguration configuration = new HttpConfiguration();
    configuration.setSendServerVersion(false);
    configuration.setRequestHeaderSize(REQUEST_HEAD_BYTES);
    // The cache would take about 100 kB for each connection.
    configuration.setHeaderCacheSize(0);
    // BrowserGuard judges the Host header. A probe names an address that no certificate has.
    configuration.setHttpCompliance(
        configuration
            .getHttpCompliance()
            .with("any host", HttpCompliance.Violation.UNSAFE_HOST_HEADER));
    // Paths are matched against patterns and name no file, so an odd one is simply not found.
    configuration.setUriCompliance(UriCompliance.LEGACY);
    configuration.addCustomizer(new SecureRequestCustomizer(false));
    return configuration;
  }

  private static SslContextFactory.Server secure(Tls tls) throws IOException {
    SslContextFactory.Server factory = new SslContextFactory.Server();
    factory.setSslContext(context(tls));
    // Wanted rather than needed, so that probes get in. Access refuses the rest.
    factory.setWantClientAuth(tls.mutual());
    tls.onReload(
        () -> {
          try {
            SSLContext renewed = context(tls);
            factory.reload(stopped -> stopped.setSslContext(renewed));
          } catch (Exception unusable) {
            throw new IllegalStateException("the HTTP port cannot use the new files", unusable);
          }
        });
    return factory;
  }

  private static SSLContext context(Tls tls) throws IOException {
    try {
      SSLContext context = SSLContext.getInstance("TLS");
      context.init(
          tls.identity().toArray(KeyManager[]::new),
          tls.clientTrust().toArray(TrustManager[]::new),
          null);
      return context;
    } catch (GeneralSecurityException unusable) {
      throw new IOException(unusable.getMessage(), unusable);
    }
  }
}
