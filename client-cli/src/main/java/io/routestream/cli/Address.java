package io.routestream.cli;

import java.net.URI;
import java.net.URISyntaxException;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Where a server listens. An IPv6 host keeps its brackets. */
record Address(String host, int port) {
  static final Address DEFAULT = new Address("127.0.0.1", 50051);

  boolean isLoopback() {
    return host.matches("localhost|127(\\.\\d+){3}|\\[::1]");
  }

  @Override
  public String toString() {
    return host + ":" + port;
  }

  static final class Parser implements ITypeConverter<Address> {
    @Override
    public Address convert(String text) {
      try {
        URI uri = new URI("//" + text);
        int port = uri.getPort() < 0 ? DEFAULT.port : uri.getPort();
        boolean bare = text.equals(uri.getRawAuthority()) && uri.getUserInfo() == null;
        if (bare && uri.getHost() != null && port >= 1 && port <= 65535) {
          return new Address(uri.getHost(), port);
        }
      } catch (URISyntaxException e) {
        throw malformed();
      }
      throw malformed();
    }

    private static TypeConversionException malformed() {
      return new TypeConversionException("expected HOST:PORT, such as " + DEFAULT);
    }
  }
}
